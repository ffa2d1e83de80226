"""Running cells: results, errors, variables, streams and input."""

import json
import re
import tempfile
from pathlib import Path

import pytest

from support import TIMEOUT, Kernel


def test_running_a_cell_again_keeps_what_was_computed_from_it(kernel: Kernel) -> None:
    kernel.ok("var a = identity(2);")
    kernel.ok("var b = a.times(2);")
    kernel.ok("var a = identity(3);")
    assert kernel.value("b.get(1, 1) + a.rows()") == "5.0"
    kernel.ok('var a = "now text";')
    assert kernel.value("a + b.rows()") == "now text2"


def test_redefining_a_method_keeps_what_was_computed_with_it(kernel: Kernel) -> None:
    kernel.ok("int f() { return 1; }\nvar c = f(); var d = List.of(f());")
    kernel.ok("int f() { return 2; }")
    kernel.ok("long f() { return 3; }")
    assert kernel.value('c + " " + d + " " + f()') == "1 [1] 3"


def test_declaring_a_class_again_keeps_its_instances_or_says_why_not(kernel: Kernel) -> None:
    kernel.ok("record Point(int x) {}\nvar p = new Point(7);")
    kernel.ok("record Point(int x) {}")
    assert kernel.value("p.x()") == "7"
    assert "declared again: p" in kernel.ok("record Point(int x, int y) {}").printed("stderr")


@pytest.mark.parametrize("again", ['var kept = Integer.parseInt("x");', 'var kept = "x".substring(5);'])
def test_a_failed_declaration_keeps_the_old_value(kernel: Kernel, again: str) -> None:
    kernel.ok("var kept = 5;")
    kernel.fails(again)
    assert kernel.value("kept") == "5"


def test_a_user_may_take_a_preloaded_name(kernel: Kernel) -> None:
    assert kernel.value("record Graph(int size) {}\nnew Graph(identity(2).rows()).size()") == "2"


@pytest.mark.parametrize(
    ("code", "shown"),
    [
        ("1 + 1", ["2"]),
        ("1 + 1; // why", ["2"]),
        ("int v = 3;", []),
        ("int pick(int k) { return switch (k) { case 1 -> 7; default -> throw new Error(); }; }\npick(1)", ["7"]),
        ("var picked = (switch (1) { case 1 -> 8; default -> throw new Error(); }) // bare\npicked", ["8"]),
        ('"-> throw".length()', ["8"]),
        ("int w = 3\nw = 4\nw", ["4"]),
        ('"abc"\n  .toUpperCase()\n  .length()', ["3"]),
        ("new int[][] {{1}, {2, 3}}", ["[[1], [2, 3]]"]),
        ('"""\n%who\n"""', ["%who\n"]),
        ("Nd4j.rand(1, 1).dataType()", ["DOUBLE"]),
    ],
)
def test_what_a_cell_shows(kernel: Kernel, code: str, shown: list[str]) -> None:
    assert [data["text/plain"] for data in kernel.ok(code).shown] == shown


def test_a_compile_error_points_at_its_place(kernel: Kernel) -> None:
    cell = kernel.fails("int fine = 1;\nvar wrong = fine +\n    nowhere;")
    assert cell.reply["ename"] == "CompileError"
    assert re.search(r"line 3\n {8}nowhere;\n {8}\^{7}$", cell.traceback)


def test_an_undeclared_type_is_an_error(kernel: Kernel) -> None:
    assert "Nowhere" in kernel.fails("Nowhere thing = null;").reply["evalue"]


def test_an_exception_shows_the_users_lines_and_no_internal_frame(kernel: Kernel) -> None:
    kernel.ok("Matrix product() {\n  return identity(2).times(identity(3));\n}")
    cell = kernel.fails("int first = 1;\nproduct()")
    assert cell.reply["ename"] == "SigmaxException"
    assert re.search(r"line 2\n +return identity.*\n.*line 2\n +product\(\)", cell.traceback)
    assert not re.search(r"dev\.sigmax|REPL|jshell", cell.traceback, re.IGNORECASE)
    assert cell.of("error")[0]["traceback"] == cell.reply["traceback"]


def test_text_survives_the_c_locale(kernel: Kernel) -> None:
    text = "é 行列 🙂"
    assert kernel.ok(f'System.out.print("{text}");').printed() == text
    assert kernel.ok(f'for (byte one : "{text}".getBytes()) System.out.write(one);').printed() == text
    assert kernel.value(f'Files.readString(Files.writeString(Path.of("{text}"), "{text}"))') == text


def test_output_of_other_threads_arrives_even_after_the_cell(kernel: Kernel) -> None:
    request = kernel.client.execute(
        'CompletableFuture.delayedExecutor(500, TimeUnit.MILLISECONDS).execute(() -> System.out.println("late"));'
    )
    kernel.finish(request)
    assert kernel.wait_for(request, "stream")["content"]["text"].startswith("late")


def test_output_keeps_its_order_and_outlives_a_close(kernel: Kernel) -> None:
    cell = kernel.ok('System.out.close(); System.out.print("a"); display(1); System.err.print("b"); 2')
    kinds = [message["msg_type"] for message in cell.messages]
    assert kinds == ["status", "execute_input", "stream", "display_data", "stream", "execute_result", "status"]


def test_a_million_lines_are_cut_short(kernel: Kernel) -> None:
    before = set(Path(tempfile.gettempdir()).glob("sigmax-output-*"))
    printed = kernel.ok("for (int k = 0; k < 1_000_000; k++) System.out.println(k);").printed()
    assert printed.count("\n") < 40_000
    assert printed.startswith("0\n1\n") and printed.endswith("999998\n999999\n")
    assert set(Path(tempfile.gettempdir()).glob("sigmax-output-*")) <= before


def test_the_cap_on_output_counts_bytes(kernel: Kernel) -> None:
    printed = kernel.ok('System.out.print("行".repeat(2_000_000));').printed()
    assert 1_000_000 < len(json.dumps(printed)) < 3_000_000


@pytest.mark.parametrize(
    ("code", "prompt", "value"),
    [
        ('input("Name? ")', "Name? ", "é🙂"),
        ("new Scanner(System.in).nextLine()", "", "é🙂"),
        ("{ int first = System.in.read(); System.in.skip(System.in.available()); v = first; } v", "", "195"),
    ],
)
def test_standard_input(kernel: Kernel, code: str, prompt: str, value: str) -> None:
    request = kernel.client.execute("int v;" + code, allow_stdin=True)
    assert kernel.client.get_stdin_msg(timeout=TIMEOUT)["content"]["prompt"] == prompt
    kernel.client.input("é🙂")
    assert kernel.finish(request).shown == [{"text/plain": value}]


def test_input_fails_where_nobody_can_be_asked(kernel: Kernel) -> None:
    assert "nobody to ask" in kernel.fails('input("?")', allow_stdin=False).reply["evalue"]

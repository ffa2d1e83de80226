"""What was made earlier follows an edit or refuses by name, and an edit that fails changes nothing."""

from pathlib import Path

import pytest

from support import Kernel

HALVING = 'ownMethod("own", p -> at -> new Iterate(at.x().times(%s), at.z()))'
PLAN = 'study().model("path", () -> fastestMixingChain(pathGraph(size()))).maxIterations(2).warmUp(0)'


@pytest.fixture(autouse=True)
def empty(kernel: Kernel) -> None:
    kernel.ok("%reset")


@pytest.mark.parametrize(
    ("before", "used", "after"),
    [
        ("double rate() { return 1; }", "rate()", "double rate() { return 2; }"),
        ("double rate() { return 1; }", "rate()", "int rate() { return 2; }"),
        ("int one() { return 1; } double rate() { return one(); }", "rate()", "double one() { return 2; }"),
        ("var tau = 1.0;", "tau", "var tau = 2;"),
        ("var tau = 1; double rate() { return 4 * tau; }", "rate() - 3 * Math.floor(rate() / 4)", "var tau = 0.5;"),
        ("double a = 1, b = 1;", "a * b", "double a = 4, b = 0.5;"),
        ("int n = 1; class S { static int size = n; }", "S.size", "int n = 2; class S { static int size = n; }"),
        ("class S { static int f() { return 1; } }", "S.f()", "class S { static int f() { return 2; } }"),
    ],
)
def test_a_lambda_follows_an_edit(kernel: Kernel, before: str, used: str, after: str) -> None:
    kernel.ok(f"{before}\nDoubleSupplier step = () -> {used};")
    assert kernel.value("DoubleStream.generate(step).limit(200_000).average().orElseThrow()") == "1.0"
    kernel.ok(after)
    assert kernel.value("step.getAsDouble()") == "2.0"


@pytest.mark.parametrize(
    ("before", "used", "after", "name"),
    [
        ("var tau = 1;", "tau", "var tau = 0.3;", "tau"),
        ("int rate() { return 1; }", "rate()", "double rate() { return 0.3; }", "rate"),
        ("int rate() { return 1; }", "rate()", "%drop rate", "rate"),
        ("class S { static final int N = 1; }", "S.N", "class S { static final int N = 2; }", "of S"),
        ("class H { int f() { return 1; } }", "new H().f()", "class H { int f() { return 2; } }", "of H"),
        ("int n = 1; int twice() { return 2 * n; }", "twice()", 'var n = "text";', "twice no longer compiles"),
    ],
)
def test_a_lambda_that_cannot_follow_refuses_by_name(
    kernel: Kernel, before: str, used: str, after: str, name: str
) -> None:
    kernel.ok(f"{before}\nDoubleSupplier step = () -> {used};\nstep.getAsDouble()")
    kernel.ok(after)
    assert name in kernel.fails("step.getAsDouble()").reply["evalue"]


def test_a_function_that_no_longer_compiled_recovers(kernel: Kernel) -> None:
    kernel.ok('int n = 1; int twice() { return 2 * n; } var n = "text";')
    assert kernel.value("var n = 4; twice()") == "8"


def test_instances_of_a_replaced_record(kernel: Kernel) -> None:
    kernel.ok("record Run(int n) {} var runs = List.of(new Run(1)); List<Object> mixed = List.of(new Run(1));")
    assert "declared again: runs" in kernel.ok("record Run(int n, int m) {}").printed("stderr")
    assert "runs was made with an earlier definition of Run" in kernel.fails("runs.get(0)").reply["evalue"]
    assert "earlier definition" in kernel.fails("(Run) mixed.get(0)").reply["evalue"]


@pytest.mark.parametrize(
    "typo",
    [
        "int half(int k) { return k / two; }",
        "int half(int k) { return k / ; }",
        "record Point(int x) { int y() { return z; } }",
        'var p = new Point("one");',
    ],
)
def test_a_failed_redefinition_changes_nothing(kernel: Kernel, typo: str) -> None:
    kernel.ok("record Point(int x) {} var p = new Point(8); int half(int k) { return k / 2; }")
    kernel.ok("int quarter(Point q) { return half(half(q.x())); }")
    assert kernel.fails(typo).reply["ename"] == "CompileError"
    assert kernel.value("quarter(p)") == "2"


def test_a_cell_may_use_what_it_declares_further_down(kernel: Kernel) -> None:
    kernel.ok("""
        boolean even(int n) { return n == 0 || odd(n - step); }
        boolean odd(int n) { return n != 0 && even(n - step); }
        int step = 1;
        record Box(int n) { int doubled() { return twice(this); } }
        int twice(Box box) { return 2 * box.n(); }
        IntUnaryOperator factorial = n -> n == 0 ? 1 : n * factorial.applyAsInt(n - 1);""")
    assert kernel.value('even(10) + " " + new Box(2).doubled() + " " + factorial.applyAsInt(4)') == "true 4 24"
    assert kernel.value("record Box(int n) { int doubled() { return 1 + twice(this); } }\nnew Box(2).doubled()") == "5"


def test_an_unknown_name_in_a_function_stops_the_cell_at_once(kernel: Kernel) -> None:
    cell = kernel.fails('int f() { return nowhere(); }\nSystem.out.println("went on");')
    assert ("nowhere" in cell.reply["evalue"], cell.printed()) == (True, "")


def test_an_older_overload_is_named(kernel: Kernel) -> None:
    kernel.ok("double half(int t) { return t / 2; }")
    assert "half(int) is still" in kernel.ok("double half(double t) { return t / 2; }").printed("stderr")
    assert kernel.value("%drop half\ndouble half(double t) { return t / 2; }\nhalf(1)") == "0.5"


def test_variables_of_every_type_outlive_their_cell(kernel: Kernel) -> None:
    kernel.ok(
        'var o = new Object() { int k = 2; }; var mixed = List.of(1, 2.5); int a[] = {1}, n; var m = Map.of("a", a);'
    )
    kernel.ok("var a = a.length + 1;")
    assert (
        kernel.value("o.k + mixed.get(1).doubleValue() + n + m.entrySet().iterator().next().getValue()[0] + a") == "7.5"
    )


def test_the_last_result_can_be_used(kernel: Kernel) -> None:
    kernel.ok("identity(3)")
    assert kernel.value("ans.rows()") == "3"
    kernel.ok('var ans = "mine"; 5')
    assert kernel.value("ans") == "mine"


def test_a_study_follows_its_helpers_and_files(kernel: Kernel, tmp_path: Path) -> None:
    data = tmp_path / "scale.csv"
    data.write_text("1\n")
    kernel.ok(f"""
        int size() {{ return 4; }}
        double factor() {{ return 1; }}
        var plan = {PLAN}.methods(adm()).measure("own", s -> factor() * readMatrix("{data}").get(0, 0));
        StudyRun run() {{ return plan.run("{tmp_path}/study").runs().get(0); }}""")
    first = kernel.value("run().seconds()")
    assert kernel.value("double factor() { return 1; }\nrun().seconds()") == first
    assert kernel.value('double factor() { return 2; }\nrun().get("own")') == "2.0"
    data.write_text("3\n")
    assert kernel.value('run().get("own")') == "6.0"
    assert kernel.value('int size() { return 6; }\nrun().get("size")') == "5.0"


def test_a_plan_says_that_it_holds_an_earlier_method(kernel: Kernel) -> None:
    kernel.ok(f"int size() {{ return 4; }} var own = {HALVING % 0.5}; var plan = {PLAN}.methods(own.tolerance(0.1));")
    assert kernel.ok(f"var own = {HALVING % 0.5}; plan.run()").printed("stderr") == ""
    assert "holds an earlier own" in kernel.ok(f"var own = {HALVING % 0.3}; plan.run()").printed("stderr")


def test_reset_refuses_a_name(kernel: Kernel) -> None:
    assert "%drop" in kernel.fails("int kept = 1;\n%reset kept").reply["evalue"]
    assert kernel.value("kept") == "1"

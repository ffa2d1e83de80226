"""Completion, documentation and magics."""

import random
import subprocess
import zipfile
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

import pytest

from support import Kernel, sigmax


def completed(kernel: Kernel, code: str) -> list[str]:
    """The code as each completion at the mark § would leave it."""
    position = code.index("§")
    code = code.replace("§", "")
    reply = kernel.finish(kernel.client.complete(code, position)).reply
    assert reply["status"] == "ok"
    assert 0 <= reply["cursor_start"] <= reply["cursor_end"] <= len(code)
    return [code[: reply["cursor_start"]] + match + code[reply["cursor_end"] :] for match in reply["matches"]]


def inspected(kernel: Kernel, code: str) -> str:
    reply = kernel.finish(kernel.client.inspect(code.replace("§", ""), code.index("§"))).reply
    assert reply["status"] == "ok"
    return str(reply["data"].get("text/plain", ""))


@pytest.mark.parametrize(
    ("typed", "rest"),
    [
        ("heatm§", "ap"),
        ("known.transp§", "ose"),
        ('String s = "🙂🙂"; known.transp§; // 🙂', "ose"),
        ("var fresh = known.times(2);\nvar fresher = fresh;\nfresher.colu§", "mnLabels"),
        ("%who\nfor (int k = 0; k < 2; k++) { known.transp§", "ose"),
        ("%time known.transp§", "ose"),
        ("import java.util.concurrent.atomic.AtomicBool§", "ean"),
        ("%mav§", "en"),
        ('readMatrix("data/pri§")', "ces.csv"),
        ("%load dat§", "a/"),
    ],
)
def test_completion(kernel: Kernel, typed: str, rest: str) -> None:
    kernel.ok('var known = identity(2); write(known, "data/prices.csv");')
    assert typed.replace("§", rest) in completed(kernel, typed)


def test_no_text_makes_an_editors_request_fail(kernel: Kernel) -> None:
    generator = random.Random(7)
    parts = [
        *"(){}[]<>.,;\"'\\@%\n ",
        "🙂",
        "new ",
        "class ",
        "->",
        "::",
        "/*",
        '"""',
        "\\u",
        "var x = ",
        "Math",
        "case ",
    ]
    for _ in range(60):
        code = "".join(generator.choices(parts, k=generator.randint(0, 12)))
        position = generator.randint(0, len(code))
        marked = code[:position] + "§" + code[position:]
        completed(kernel, marked)
        inspected(kernel, marked)
        assert kernel.finish(kernel.client.is_complete(code)).reply["status"] != "error"
    assert kernel.value("1") == "1"


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("heat§map(known)", "A matrix as coloured cells"),
        ('"🙂🙂" + heatmap(§', "A matrix as coloured cells"),
        ('save(heatmap(known), "a.png"§', "Saves a chart"),
        ('Table.of("t", "a").toLat§ex()', "booktabs"),
        ("Table§", "toMarkdown()"),
        ("kno§wn", "2 × 2"),
        ("Math.hypot(§", "hypot(double"),
    ],
)
def test_documentation(kernel: Kernel, code: str, expected: str) -> None:
    kernel.ok("var known = identity(2);")
    assert expected in inspected(kernel, code)


def test_help_lists_the_functions_and_its_examples_run(kernel: Kernel) -> None:
    overview = kernel.ok("help()").printed()
    assert "readMatrix" in overview.split("\nFunctions\n")[1]
    examples = overview.split("Examples\n")[1].split("\n\n")[0]
    assert "OPTIMAL" in kernel.value(examples)
    assert kernel.ok('help("heatmap")').printed() == kernel.ok("heatmap?").printed()
    assert "heatmap" in kernel.fails('help("heat")').reply["evalue"]


def test_each_topic_leads_to_a_model_that_runs(kernel: Kernel) -> None:
    topics = " ".join(kernel.ok("help()").printed().split("\nTopics\n")[1].split("\n\n")[0].split()).split(", ")
    assert {"lasso", "semidefinite"} <= set(topics)
    for topic in topics:
        example = kernel.ok(f'help("{topic}")').printed()
        assert "OPTIMAL" in str(kernel.ok(example[example.index("// ") :]).shown), topic


@pytest.mark.parametrize(
    ("name", "expected"),
    [("psd", ".psd()"), ("solve", "Model.solve("), ("warmStart", "earlier solution"), ("Adm.warmStart", "earlier")],
)
def test_help_finds_members(kernel: Kernel, name: str, expected: str) -> None:
    assert expected in kernel.ok(f'help("{name}")').printed()


def test_timing_magics(kernel: Kernel) -> None:
    cell = kernel.ok("%time var timed = 20;\n%time timed + 1")
    assert cell.printed().count("Wall time: ") == 2
    assert cell.shown == [{"text/plain": "21"}]
    assert kernel.ok("%%time\nThread.sleep(600);\nThread.sleep(600);").printed().endswith(" s\n")
    mean, unit, *_ = kernel.ok("%%timeit\nThread.sleep(20);\nThread.sleep(20);").printed().split()
    assert (float(mean) >= 40, unit) == (True, "ms")
    assert "%timeit 1 + nowhere\n                ^^^^^^^" in kernel.fails("%timeit 1 + nowhere").traceback


def test_who_and_reset(kernel: Kernel) -> None:
    assert kernel.ok("%reset\nvar m = identity(2); int n = 3; 5\n%who").printed().split()[:2] == ["m", "Matrix"]
    assert kernel.ok("%reset -f\n%who").printed() == "There are no variables.\n"
    assert kernel.fails("m").reply["ename"] == "CompileError"


def test_load(kernel: Kernel, tmp_path: Path) -> None:
    script = tmp_path / "my helpers.jsh"
    script.write_text("int twice(int k) { return 2 * k; }\ntwice(1) / 0")
    assert "my helpers.jsh, line 2" in kernel.fails(f'%load "{script}"').traceback
    assert kernel.value("twice(4)") == "8"
    script.write_text(f'%load "{script}"')
    assert "without end" in kernel.fails(f'%load "{script}"').reply["evalue"]


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("%nope", "no magic %nope"),
        ("%load", "needs a file"),
        ("%jars none/*.jar", "No file"),
        ("%maven a", "coordinates"),
    ],
)
def test_a_misused_magic_says_how_to_use_it(kernel: Kernel, code: str, words: str) -> None:
    assert words in kernel.fails(code).reply["evalue"]


def make_jar(jar: Path, name: str, answer: str) -> None:
    """A jar whose class demo.<name> has a method get()."""
    jar.parent.mkdir(parents=True, exist_ok=True)
    source = jar.parent / f"{name}.java"
    source.write_text(f'package demo; public class {name} {{ public static String get() {{ return "{answer}"; }} }}')
    done = sigmax(
        "run", "-", source, stdin="javax.tools.ToolProvider.getSystemJavaCompiler().run(null, null, null, args)"
    )
    if done.stdout != "0\n":
        raise subprocess.SubprocessError(done.stderr)
    with zipfile.ZipFile(jar, "w") as archive:
        archive.write(source.with_suffix(".class"), f"demo/{name}.class")


def test_jars(kernel: Kernel, tmp_path: Path) -> None:
    make_jar(tmp_path / "local.jar", "Local", "from a jar")
    assert kernel.value(f"%jars {tmp_path}/*.jar\nimport demo.Local;\nLocal.get()") == "from a jar"
    assert "not a jar" in kernel.fails(f"%jars {tmp_path}/Local.java").reply["evalue"]
    assert kernel.value("%reset\ndemo.Local.get()") == "from a jar"


def test_maven_follows_the_users_settings_dependencies_and_classifiers(tmp_path: Path) -> None:
    mirror = tmp_path / "mirror"
    needs = "<dependency><groupId>demo</groupId><artifactId>base</artifactId><version>1</version></dependency>"
    for artifact, jar, name, dependencies in (("base", "base-1", "Base", ""), ("top", "top-1-extra", "Top", needs)):
        make_jar(mirror / f"demo/{artifact}/1/{jar}.jar", name, artifact)
        (mirror / f"demo/{artifact}/1/{artifact}-1.pom").write_text(
            f"<project><modelVersion>4.0.0</modelVersion><groupId>demo</groupId><artifactId>{artifact}</artifactId>"
            f"<version>1</version><dependencies>{dependencies}</dependencies></project>"
        )
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=mirror))
    Thread(target=server.serve_forever, daemon=True).start()
    (tmp_path / ".m2").mkdir()
    (tmp_path / ".m2/settings.xml").write_text(
        f"<settings><localRepository>{tmp_path}/cache</localRepository><mirrors><mirror><id>own</id>"
        f"<mirrorOf>*</mirrorOf><url>http://127.0.0.1:{server.server_port}</url></mirror></mirrors></settings>"
    )
    script = "%maven demo:top:jar:extra:1\ndemo.Top.get() + demo.Base.get()\n%maven demo:missing:1"
    done = sigmax("run", "-", stdin=script, env={"SIGMAX_JAVA_OPTIONS": f"-Duser.home={tmp_path}"})
    server.shutdown()
    server.server_close()
    assert done.stdout.splitlines()[-1] == "topbase"
    assert (tmp_path / "cache/demo/base/1/base-1.jar").exists()
    assert done.stderr.startswith("SigmaxException: Maven could not fetch demo:missing:1")
    assert "Could not find artifact" in done.stderr
    down = sigmax("run", "-", stdin="%maven demo:other:1", env={"SIGMAX_JAVA_OPTIONS": f"-Duser.home={tmp_path}"})
    assert "Connection refused" in down.stderr

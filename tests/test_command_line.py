"""The launcher, scripts, notebooks without Jupyter, and the prompt."""

import json
import os
import sys
from pathlib import Path

import nbformat
import pexpect
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from support import ENDLESS_SOLVE, LAUNCHER, TIMEOUT, jdks, sigmax


def test_a_script_runs_in_the_callers_folder_with_its_arguments(tmp_path: Path) -> None:
    (tmp_path / "a script.jsh").write_text('Files.writeString(Path.of("made"), "");\nString.join("|", args)')
    (tmp_path / "link").symlink_to(LAUNCHER)
    arguments = ["--output", 'é "\\u0041"', "@x", "-h"]
    done = sigmax("run", "a script.jsh", *arguments, cwd=tmp_path, env={"LC_ALL": "C"}, launcher=tmp_path / "link")
    assert (done.returncode, done.stdout, done.stderr) == (0, "|".join(arguments) + "\n", "")
    assert (tmp_path / "made").exists()


def test_a_script_stops_at_its_first_error_and_names_the_line() -> None:
    done = sigmax("run", "-", stdin="System.out.println(1);\n\nidentity(2).plus(identity(3));\nSystem.out.println(2);")
    assert (done.returncode, done.stdout) == (1, "1\n")
    assert "line 3" in done.stderr
    assert "dev.sigmax" not in done.stderr


def test_a_script_may_exit_with_its_own_status() -> None:
    done = sigmax("run", "-", stdin="System.exit(7); System.out.println(1);")
    assert (done.returncode, done.stdout, done.stderr) == (7, "", "")


def test_threads_and_memory_are_capped() -> None:
    script = 'Runtime.getRuntime().availableProcessors() + " " + (Runtime.getRuntime().maxMemory() < 1 << 30)'
    assert sigmax("run", "-", stdin=script, env={"SIGMAX_THREADS": "1", "SIGMAX_MEMORY": "1g"}).stdout == "1 true\n"


@pytest.mark.parametrize(
    ("arguments", "env", "words"),
    [
        (["run", "missing.jsh"], {}, "There is no file"),
        (["doctor"], {"SIGMAX_MEMORY": "lots"}, "such as 4g"),
        (["doctor"], {"SIGMAX_THREADS": "0"}, "at least 1"),
        (["doctor"], {"JAVA_HOME": "/nowhere"}, "install a JDK"),
        (["run", "-"], {"SIGMAX_JAVA_OPTIONS": "--limit-modules java.se"}, "has no JShell"),
        (["install", "--user", "--sys-prefix"], {}, "only one"),
    ],
)
def test_a_wrong_setting_gets_one_sentence(arguments: list[str], env: dict[str, str], words: str) -> None:
    done = sigmax(*arguments, env=env)
    assert (done.returncode, done.stdout) == (1, "")
    assert words in done.stderr
    assert done.stderr.count("\n") == 1


@pytest.mark.parametrize("jdk", jdks().values(), ids=lambda home: home.name)
def test_doctor_and_version(jdk: Path) -> None:
    env = {"JAVA_HOME": str(jdk), "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    done = sigmax("doctor", env=env)
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.startswith(sigmax("--version", env=env).stdout)
    assert all(word in done.stdout for word in (str(jdk.resolve()), "OpenBLAS 0.3.", "threads", "JupyterLab 4"))


def write_notebook(path: Path, *last: str) -> bytes:
    cells = [
        new_markdown_cell("# Größe"),
        new_code_cell('int n = 2; double scale = 1; var name = "a";', metadata={"tags": ["parameters"]}),
        new_code_cell("System.out.println(name + scale); heatmap(identity(n))"),
        new_code_cell("1 / 0", metadata={"tags": ["raises-exception"]}),
        *map(new_code_cell, last),
    ]
    nbformat.write(new_notebook(cells=cells, metadata={"mine": [1.5, None]}), path)
    return path.read_bytes()


def test_a_notebook_runs_with_parameters_and_is_written_whole(tmp_path: Path) -> None:
    original = write_notebook(tmp_path / "in.ipynb", "n")
    parameters = ["--param", "n=010", "--param", "scale=3", "--param", 'name=x="y"']
    done = sigmax("run", "in.ipynb", "--output", "out.ipynb", *parameters, cwd=tmp_path)
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")
    assert (tmp_path / "in.ipynb").read_bytes() == original
    nbformat.validate(json.loads((tmp_path / "out.ipynb").read_text("utf-8")))
    notebook = nbformat.read(tmp_path / "out.ipynb", 4)
    assert notebook.metadata.mine == [1.5, None]
    _, _, injected, chart, failed, last = notebook.cells
    assert injected.metadata.tags == ["injected-parameters"]
    assert chart.outputs[0].text == 'x="y"3.0\n'
    assert "image/png" in chart.outputs[1].data
    assert failed.outputs[0].ename == "ArithmeticException"
    assert (last.execution_count, last.outputs[0].data["text/plain"]) == (5, "10")
    assert sigmax("run", "out.ipynb", "--param", "n=4", cwd=tmp_path).stdout.endswith("\n4\n")


def test_a_failing_notebook_is_written_up_to_its_error(tmp_path: Path) -> None:
    write_notebook(tmp_path / "in.ipynb", "nowhere", "1")
    done = sigmax("run", "in.ipynb", "--output", "out.ipynb", cwd=tmp_path)
    assert done.returncode == 1
    assert "in.ipynb, cell 4, line 1" in done.stderr
    *_, failed, unrun = nbformat.read(tmp_path / "out.ipynb", 4).cells
    assert (failed.outputs[0].ename, unrun.outputs, unrun.execution_count) == ("CompileError", [], None)


@pytest.mark.parametrize(
    ("options", "words"), [(["--output", "./in.ipynb"], "the notebook itself"), (["--param", "m=1"], "no parameter m")]
)
def test_a_refused_run_leaves_the_notebook_alone(tmp_path: Path, options: list[str], words: str) -> None:
    original = write_notebook(tmp_path / "in.ipynb")
    done = sigmax("run", "in.ipynb", *options, cwd=tmp_path)
    assert done.returncode == 1
    assert words in done.stderr
    assert (tmp_path / "in.ipynb").read_bytes() == original


@pytest.mark.parametrize("text", ["", "{", "[]", '{"nbformat": 3}', '{"nbformat": 4, "cells": [1]}'])
def test_a_broken_notebook_gets_one_sentence(tmp_path: Path, text: str) -> None:
    (tmp_path / "in.ipynb").write_text(text)
    assert sigmax("run", "in.ipynb", cwd=tmp_path).stderr.startswith("sigmax: in.ipynb is not a notebook")


def in_terminal(tmp_path: Path, *arguments: str) -> pexpect.spawn:
    env = os.environ | {"TERM": "xterm", "XDG_CACHE_HOME": str(tmp_path)}
    return pexpect.spawn(str(LAUNCHER), list(arguments), cwd=tmp_path, env=env, encoding="utf-8", timeout=TIMEOUT)


def test_the_prompt_completes_continues_interrupts_and_remembers(tmp_path: Path) -> None:
    with in_terminal(tmp_path, "repl") as repl:
        for typed, answer in [
            ("int thrice(int k) {\rreturn 3 * k; } thrice(111)\r", "333"),
            ('{ System.out.println("run" + "ning"); while (true) {} }\r', "running"),
        ]:
            repl.expect_exact("sigmax> ")
            repl.send(typed)
            repl.expect_exact(answer)
        repl.sendintr()
        repl.expect("(?s)Interrupted.*sigmax> ")
        repl.send("1000 + thric\t(identit\t(77).rows())\r")
        repl.expect("(?s)1231.*sigmax> ")
        repl.sendeof()
        repl.expect(pexpect.EOF)
    assert repl.exitstatus == 0
    with in_terminal(tmp_path, "repl") as repl:
        repl.expect_exact("sigmax> ")
        repl.sendcontrol("p")
        repl.expect_exact("thrice(identity(77)")


def test_a_long_solve_shows_a_bar_and_ctrl_c_gives_its_best_point(tmp_path: Path) -> None:
    (tmp_path / "long.jsh").write_text(ENDLESS_SOLVE)
    with in_terminal(tmp_path, "run", "long.jsh") as script:
        script.expect("[█░]+ ADM: iteration")
        script.sendintr()
        script.expect_exact("INTERRUPTED")
        script.expect(pexpect.EOF)
    assert script.exitstatus == 130


def test_a_skipped_cell_keeps_its_outputs(tmp_path: Path) -> None:
    kept = nbformat.v4.new_output("stream", name="stdout", text="from a long run")
    cell = nbformat.v4.new_code_cell("1 / 0", outputs=[kept], execution_count=7, metadata={"tags": ["skip-execution"]})
    nbformat.write(nbformat.v4.new_notebook(cells=[cell]), tmp_path / "in.ipynb")
    assert sigmax("run", "in.ipynb", "--output", "out.ipynb", cwd=tmp_path).returncode == 0
    assert nbformat.read(tmp_path / "out.ipynb", 4).cells[0].outputs == [kept]

"""The study command: resuming, shards, jobs, stale rows, and methods that misbehave."""

import os
import resource
import signal
from pathlib import Path

import pytest

from studies import (
    PDHG,
    RUNS,
    Row,
    at_the_gate,
    is_running,
    rows,
    started,
    stored,
    study,
    timeless,
    unbroken,
    wait_until,
)
from support import Kernel, sigmax

SMALL = 'study().model("path", () -> fastestMixingChain(pathGraph(5))).warmUp(0)'

# Each process waits for the other, so both are sure to build the model.
UNSEEDED = """study().model("m", () -> {
    try {
        Files.createTempFile(Path.of("."), "here", "");
        while (new File(".").list((folder, name) -> name.startsWith("here")).length < 2) Thread.sleep(50);
    } catch (Exception e) { throw new RuntimeException(e); }
    return randomNormApproximation(2, 3, 3, System.nanoTime());
}).methods(adm(), sndppa()).warmUp(0)"""


@pytest.fixture(scope="module")
def expected(tmp_path_factory: pytest.TempPathFactory) -> list[Row]:
    return unbroken(tmp_path_factory.mktemp("unbroken"))


def test_a_killed_study_resumes(tmp_path: Path, expected: list[Row]) -> None:
    with started(tmp_path) as process:
        at_the_gate(tmp_path, process)
    before = stored(tmp_path)
    assert len(before) == 8
    assert len(study(tmp_path)) == RUNS - 8
    assert before.items() <= stored(tmp_path).items()
    assert timeless(tmp_path) == expected
    assert study(tmp_path) == []


def test_two_killed_shards_resume_and_merge(tmp_path: Path, expected: list[Row]) -> None:
    with started(tmp_path, "--shard", "1/2") as first, started(tmp_path, "--shard", "2/2"):
        at_the_gate(tmp_path, first, count=2)
    before = stored(tmp_path)
    one = study(tmp_path, "--shard", "1/2")
    assert len(rows(tmp_path)) == len(before) + len(one) < RUNS
    two = study(tmp_path, "--shard", "2/2")
    assert len(one) == len(two) == (RUNS - len(before)) / 2 == 6
    assert before.items() <= stored(tmp_path).items()
    assert timeless(tmp_path) == expected


@pytest.mark.skipif(not hasattr(resource, "prlimit"), reason="needs Linux, to limit a running process")
def test_a_study_that_cannot_write_loses_nothing(tmp_path: Path, expected: list[Row]) -> None:
    with started(tmp_path) as process:
        at_the_gate(tmp_path, process)
        # As on a full disk, a file can be made, but the write fails partway.
        resource.prlimit(process.pid, resource.RLIMIT_FSIZE, (100, 100))
        (tmp_path / "gate").unlink()
        assert process.wait(60) == 1
    assert len(stored(tmp_path)) == len(list(tmp_path.glob("out/runs/*"))) == 8
    assert len(study(tmp_path)) == RUNS - 8
    assert timeless(tmp_path) == expected


def test_an_interrupted_study_leaves_its_table(tmp_path: Path, expected: list[Row]) -> None:
    with started(tmp_path) as process:
        at_the_gate(tmp_path, process)
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 130
    assert timeless(tmp_path) == expected[:8]


def test_jobs_survive_a_worker_and_do_not_outlive_the_study(tmp_path: Path, expected: list[Row]) -> None:
    with started(tmp_path, "--jobs", "2") as process:
        victim = at_the_gate(tmp_path, process, count=2)[0]
        os.kill(victim, signal.SIGKILL)
        workers = at_the_gate(tmp_path, process, count=3)
        process.kill()
        wait_until(lambda: not any(is_running(pid) for pid in workers))
    assert len(study(tmp_path, "--jobs", "2", env={"SIGMAX_THREADS": "2"})) == RUNS - 8
    assert timeless(tmp_path) == expected
    assert {row["threads"] for row in rows(tmp_path)[8:]} == {"1"}
    assert len(list(tmp_path.glob("out/histories/*.csv"))) == RUNS


def test_a_change_in_a_methods_code_is_noticed(tmp_path: Path) -> None:
    script = PDHG + SMALL + ".methods(adm(), pdhg)"
    assert len(study(tmp_path, script=script)) == 2
    assert study(tmp_path, script="int unrelated = 1; // shifts all that follows\n" + script) == []
    for old, new in [("margin = 0.95", "margin = 0.9"), ("next.times(2)", "next.times(1.9)"), ("v, step", "v, 1")]:
        assert study(tmp_path, script=script.replace(old, new)) == ["path, PDHG, repeat 1"]
        assert len(rows(tmp_path)) == 2


def test_a_notebook_shows_progress_and_resumes_after_an_interruption(kernel: Kernel) -> None:
    kernel.ok(PDHG)
    endless = 'ownMethod("endless", p -> at -> { while (true) p.apply(at.x()); })'
    request = kernel.client.execute(f'{SMALL}.methods(pdhg, {endless}).run("out")')
    kernel.wait_for(request, "update_display_data", "[##########----------] 1 of 2, about")
    kernel.manager.interrupt_kernel()
    assert "Still to do: 1 of 2 runs" in str(kernel.finish(request).shown)
    seconds = f'{SMALL}.methods(pdhg).run("out").runs().get(0).get("seconds")'
    first = kernel.value(seconds)
    kernel.ok(PDHG)
    assert kernel.value(seconds) == first
    kernel.ok("margin = 0.9;")
    assert kernel.value(seconds) != first


def test_methods_that_misbehave_are_rows(tmp_path: Path) -> None:
    methods = """.methods(
        ownMethod("spins", p -> at -> { while (true) {} }).timeLimit(0.5),
        ownMethod("sleeps", p -> at -> { try { Thread.sleep(999_999); } catch (Exception e) {} return at; })
            .timeLimit(0.5),
        ownMethod("exits", p -> at -> { System.exit(3); return at; }),
        ownMethod("hoards", p -> at -> new Iterate(Vec.zeros(Integer.MAX_VALUE), at.z())),
        sndppa())"""
    study(tmp_path, script=SMALL + methods, status=1)
    assert [row["status"] for row in rows(tmp_path)] == ["TIME_LIMIT", "TIME_LIMIT", "FAILED", "FAILED", "OPTIMAL"]
    assert "OutOfMemory" in rows(tmp_path)[3]["note"]
    assert study(tmp_path, script=SMALL + methods, status=1) == []
    assert study(tmp_path, "--shard", "5/5", script=SMALL + methods) == []


def test_a_run_that_kills_its_process_is_a_row(tmp_path: Path) -> None:
    crash = """ownMethod("crashes", p -> at -> {
        try { new ProcessBuilder("kill", "-9", "" + ProcessHandle.current().pid()).start().waitFor(); }
        catch (Exception e) {}
        return at;
    })"""
    study(tmp_path, "--jobs", "2", script=f"{SMALL}.methods({crash}, adm())", status=1)
    assert [row["status"] for row in rows(tmp_path)] == ["FAILED", "OPTIMAL"]
    assert "crashed" in rows(tmp_path)[0]["note"]


@pytest.mark.parametrize(
    ("script", "options", "message"),
    [
        ("1 + 1", [], "does not end in a study"),
        (SMALL + ".methods(adm()).run()", [], "remove the call of run"),
        (SMALL, [], "has no method"),
        (SMALL, ["--shard", "0/2"], "K from 1 to N"),
        (SMALL, ["--jobs", "0"], "at least 1"),
        (UNSEEDED, ["--jobs", "2"], "not the same in every process"),
    ],
    ids=["no study", "already run", "no method", "shard", "jobs", "unseeded"],
)
def test_bad_input(script: str, options: list[str], message: str, tmp_path: Path) -> None:
    done = sigmax("study", "-", "--out", "out", *options, stdin=script, cwd=tmp_path)
    assert done.returncode == 1
    assert message in done.stderr

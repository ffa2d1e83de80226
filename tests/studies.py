"""What the tests of studies share: a script with a method of its own, and ways to start it and read its rows."""

import csv
import math
import os
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import pytest

from support import LAUNCHER, sigmax

PDHG = """
double margin = 0.95;
Vec ahead(Vec next, Vec last) { return next.times(2).minus(last); }
var pdhg = ownMethod("PDHG", p -> {
    double step = margin / p.norm();
    var dual = p.function().conjugate();
    return at -> {
        var x = at.x().minus(p.cost().plus(p.adjoint(at.z())).times(step));
        var v = at.z().plus(p.apply(ahead(x, at.x())).minus(p.offset()).times(step));
        return new Iterate(x, dual.prox(v, step).point());
    };
});
"""

# While a file "gate" exists, building path-8 leaves a file named after its process, and waits.
SCRIPT = (
    PDHG
    + """
Model path(int n) {
    try {
        while (n == 8 && Files.exists(Path.of("gate"))) {
            Files.writeString(Path.of("waiting-" + ProcessHandle.current().pid()), "");
            Thread.sleep(50);
        }
    } catch (Exception e) { throw new RuntimeException(e); }
    return fastestMixingChain(pathGraph(n));
}
study().models("path", new int[] {5, 6, 8, 9}, n -> path(n))
       .model("random", seed -> randomNormApproximation(3, 5, 6, seed))
       .methods(sndppa(), pdhg).repeats(2).warmUp(0.05)
"""
)
RUNS = 5 * 2 * 2
PATIENCE = 300

Row = dict[str, str]


def study(
    folder: Path, *options: str, script: str = SCRIPT, env: dict[str, str] | None = None, status: int = 0
) -> list[str]:
    """Runs a study to its end in a folder, and gives the runs that it made."""
    (folder / "study.jsh").write_text(script, "utf-8")
    done = sigmax("study", "study.jsh", "--out", "out", *options, cwd=folder, env=env)
    assert done.returncode == status, done.stderr
    return [line.split(" | ")[1].split(":")[0] for line in done.stderr.splitlines() if line.startswith("[")]


@contextmanager
def started(folder: Path, *options: str, env: dict[str, str] | None = None) -> Iterator[subprocess.Popen[bytes]]:
    """The study, running behind a closed gate."""
    (folder / "study.jsh").write_text(SCRIPT, "utf-8")
    (folder / "gate").touch()
    with (folder / "log").open("w") as log:
        command = [str(LAUNCHER), "study", "study.jsh", "--out", "out", *options]
        process = subprocess.Popen(command, cwd=folder, env=os.environ | (env or {}), stdout=log, stderr=log)
    try:
        yield process
    finally:
        process.kill()
        process.wait()
        (folder / "gate").unlink(missing_ok=True)


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.1)


def at_the_gate(folder: Path, process: subprocess.Popen[bytes], count: int = 1) -> list[int]:
    """The processes that wait at the gate, once there are so many."""
    wait_until(lambda: len(list(folder.glob("waiting-*"))) >= count or process.poll() is not None)
    assert process.poll() is None, (folder / "log").read_text()
    return [int(path.name.split("-")[1]) for path in folder.glob("waiting-*")]


def is_running(pid: int) -> bool:
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True).stdout.strip()
    return bool(state) and not state.startswith("Z")


def stored(folder: Path) -> dict[str, str]:
    return {path.name: path.read_text("utf-8") for path in folder.glob("out/runs/*.run")}


def rows(folder: Path) -> list[Row]:
    with (folder / "out/results.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def timeless(folder: Path) -> list[Row]:
    return [{k: v for k, v in row.items() if not k.endswith("seconds") and k != "threads"} for row in rows(folder)]


def unbroken(folder: Path) -> list[Row]:
    """The rows of a run in one process, checked against the known optimum of a path."""
    assert len(study(folder)) == RUNS
    found = timeless(folder)
    assert len({(row["model"], row["method"], row["repeat"]) for row in found}) == len(found) == RUNS
    for row in found:
        assert row["status"] == "OPTIMAL"
        if row["model"].startswith("path"):
            assert float(row["objective"]) == pytest.approx(math.cos(math.pi / int(row["size"])), rel=1e-6)
    return found

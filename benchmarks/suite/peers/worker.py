"""How a peer that is written in Python reports from its own process, and how that process is run."""

import sys
import time
from collections.abc import Callable, Iterable
from typing import TypeVar

from .. import process, sdp
from ..bench import Bench
from ..problems import Problem
from .result import Result

Answer = TypeVar("Answer")


def timed(solve: Callable[[], Answer]) -> Answer:
    print("@start now", flush=True)
    wall, cpu = time.perf_counter(), time.process_time()
    answer = solve()
    print(f"@wall {time.perf_counter() - wall}\n@cpu {time.process_time() - cpu}", flush=True)
    return answer


def report(objectives: Iterable[float], converged: bool) -> None:
    print("@objectives", *objectives)
    print("@converged", converged)


def run(bench: Bench, peer: str, module: str, arguments: list[str], limit: float) -> Result:
    command = [sys.executable, "-m", f"{__package__}.{module}", *arguments]
    done = process.run(command, bench.environment(peer.lower()), bench.folder, limit, start="@start")
    fields = done.fields()
    if done.timed_out:
        # The limit may have come after a solve was over, and that solve's time is then the honest one.
        return Result(peer, min(limit, float(fields.get("wall", limit))), done.cpu, stopped=True)
    if done.code != 0:
        print(f"{peer} failed with {done.last_words()}", file=sys.stderr)
        return Result(peer, done.wall, done.cpu)
    objectives = [float(text) for text in fields["objectives"].split()]
    return Result(
        peer, float(fields["wall"]), float(fields["cpu"]), objectives, converged=fields["converged"] == "True"
    )


def scs(bench: Bench, problem: Problem, limit: float) -> Result:
    source = problem.source if problem.kind == "correlation" else str(sdp.file_for(problem, bench.folder))
    return run(bench, "SCS", "splitting", [source], limit)


def numpy(bench: Bench, problem: Problem, limit: float) -> Result:
    return run(bench, "NumPy", "dual_newton", [problem.source], limit)

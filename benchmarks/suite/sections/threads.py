"""Two threads against one, on large dense problems."""

import os
from collections.abc import Callable

from .. import markdown, problems, sigmax
from ..bench import AGREEMENT, Bench
from ..problems import Problem

TITLE = "Two threads against one"
TARGET = 1.5

ROWS: dict[str, Callable[[Bench], Problem]] = {
    "norm": lambda bench: problems.norm(bench.folder, *((10, 30, 30) if bench.quick else (100, 500, 500))),
    "correlation": lambda bench: problems.correlation(bench.folder, 60 if bench.quick else 2000),
}


def run(bench: Bench, names: list[str]) -> None:
    if len(os.sched_getaffinity(0)) < 2:
        print("Skipped: there is only one processor.")
        return
    print(f"The target is {TARGET} times faster. LAPACK's own gain, on one decomposition, stands beside it.\n")
    table = markdown.Table("Problem", "One thread", "Two threads", "Measured", "Met", "One decomposition", "Method")
    for name in names:
        problem = ROWS[name](bench)
        one = sigmax.solve(bench, problem)
        two = one and sigmax.solve(bench, problem, threads=2)
        if one is None or two is None:
            table.add(problem.title, "**failed**")
            continue
        agree = abs(one.objectives[0] - two.objectives[0]) <= AGREEMENT * (1 + abs(one.objectives[0]))
        if not agree:
            bench.faults.append(f"{problem.title}: the objective depends on the number of threads.")
        ratio = one.wall / two.wall
        met = markdown.verdict(one.optimal and two.optimal and agree and ratio >= TARGET, bench.quick)
        lapack = markdown.speedup(one.unit_seconds / two.unit_seconds)
        table.add(problem.title, one.timing(), two.timing(), markdown.speedup(ratio), met, lapack, two.outcome())

"""Problems of order 5,000 and more at a loose tolerance, with their peak memory."""

from collections.abc import Callable

from .. import markdown, problems, sigmax
from ..bench import Bench
from ..problems import Problem

TITLE = "Large problems"
TOLERANCE = 1e-4
DENSE_MEMORY = 4e9
FACTORED_MEMORY = 2e9

ROWS: dict[str, Callable[[Bench], Problem]] = {
    "cut": lambda bench: problems.torus(15 if bench.quick else 315),
    "completion": lambda bench: problems.completion(800 if bench.quick else 10_000),
    "graph": lambda bench: problems.random_mixing(bench.folder, *((40, 200) if bench.quick else (5000, 100_000))),
    "correlation": lambda bench: problems.correlation(bench.folder, 80 if bench.quick else 5000),
}


def run(bench: Bench, names: list[str]) -> None:
    print(
        f"One solve each, to {TOLERANCE:g}. The target for the whole process is under {FACTORED_MEMORY / 1e9:g} GB",
        f"in factors, and else under {DENSE_MEMORY / 1e9:g} GB.\n",
    )
    table = markdown.Table(
        *("Problem", "Sigmax", "Objective", "Peak resident memory", "Met"),
        *("Method", "Iterations", "Cost in decompositions", "In BLAS and LAPACK"),
    )
    for name in names:
        problem = ROWS[name](bench)
        if (ours := sigmax.solve(bench, problem, solves=1, tolerance=TOLERANCE)) is None:
            table.add(problem.title, "**failed**")
            continue
        memory = DENSE_MEMORY if all(problem.shape) else FACTORED_MEMORY
        met = markdown.verdict(ours.optimal and ours.peak_bytes < memory, bench.quick)
        table.add(
            *(problem.title, ours.timing(), f"{ours.objectives[0]:.6g}", markdown.memory(ours.peak_bytes), met),
            *(ours.outcome(), ours.iterations, ours.cost(), ours.native_share()),
        )

"""Wang and Tang's random entropy problem, with its cost and its memory."""

from .. import markdown, problems, sigmax
from ..bench import Bench

TITLE = "Von Neumann entropy"
ROWS = ("P0",)

# The paper's draw gave −5.26285, and other draws at its size lie within this spread.
OBJECTIVE, SPREAD = -5.263, 0.006
MEMORY = 2e9


def run(bench: Bench, _names: list[str]) -> None:
    print(f"The target is an objective of {OBJECTIVE} ± {SPREAD} in under {MEMORY / 1e9:g} GB.\n")
    table = markdown.Table(
        *("Problem", "Constraints", "Sigmax", "First solve", "Objective", "Peak resident memory", "Met"),
        *("Method", "Cost in eigendecompositions", "In BLAS and LAPACK"),
    )
    n, k = (30, 20) if bench.quick else (500, 425)
    problem, constraints = problems.entropy(n, k), f"{1 + k * n - k * (k + 1) // 2:,}"
    if (ours := sigmax.solve(bench, problem)) is None:
        table.add(problem.title, constraints, "**failed**")
        return
    right = abs(ours.objectives[0] - OBJECTIVE) <= SPREAD
    if not right and not bench.quick:
        bench.faults.append(f"{problem.title}: the objective is {ours.objectives[0]}, not {OBJECTIVE} ± {SPREAD}.")
    met = markdown.verdict(ours.optimal and right and ours.peak_bytes < MEMORY, bench.quick)
    table.add(
        *(problem.title, constraints, ours.timing(), ours.first_timing(), f"{ours.objectives[0]:.6f}"),
        *(markdown.memory(ours.peak_bytes), met, ours.outcome(), ours.cost(), ours.native_share()),
    )

"""Dense conic programs beside Clarabel, and a large mixing chain, each with both bounds proved."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .. import markdown, repeats, verdicts
from ..bench import AGREEMENT, TOLERANCE, Bench
from ..peers import worker
from ..problems import SEED
from ..verdicts import Job, Verdict

TITLE = "Conic programs with proved bounds"

# A short solve is repeated in one process, and the median of the later ones is taken, as a notebook would see them.
WARM_UP_SOLVES = 3


def saved(bench: Bench, kind: str, *arrays: np.ndarray) -> Job:
    paths = [bench.folder / f"{kind}-{number}.npy" for number in range(len(arrays))]
    for path, array in zip(paths, arrays, strict=True):
        np.save(path, array)
    return (kind, *map(str, paths))


def lyapunov(bench: Bench) -> tuple[str, Job]:
    """min tr P with AᵀP + PA ⪯ −I and P ⪰ 0, for a Gaussian A that is shifted until its slowest mode decays at 1/2."""
    n = 6 if bench.quick else 30
    a = np.random.default_rng(SEED).normal(size=(n, n)) / np.sqrt(n)
    a -= (np.linalg.eigvals(a).real.max() + 0.5) * np.eye(n)
    return f"Lyapunov inequality, order {n}", saved(bench, "lyapunov", a)


def linear(bench: Bench) -> tuple[str, Job]:
    """min cᵀx with Ax ≤ b, for a Gaussian A. The origin is strictly feasible, and c has positive multipliers."""
    m, n = (50, 10) if bench.quick else (1000, 200)
    random = np.random.default_rng(SEED)
    a = random.normal(size=(m, n))
    b, c = 1 + random.random((m, 1)), -a.T @ random.random((m, 1))
    return f"Dense linear program, {m:,} × {n}", saved(bench, "linear", a, b, c)


def logistic(bench: Bench) -> tuple[str, Job]:
    """min Σ log(1 + exp(−yᵢaᵢᵀw)) + λ‖w‖₁, where a tenth of the features matter and λ is a tenth of what zeroes w."""
    m, n = (100, 10) if bench.quick else (5000, 100)
    random = np.random.default_rng(SEED)
    a = random.normal(size=(m, n))
    margins = a * np.sign(a[:, : n // 10].sum(axis=1) + random.normal(size=m))[:, None]
    penalty = np.array([[np.abs(margins.sum(axis=0)).max() / 20]])
    return f"Sparse logistic regression, {m:,} × {n}", saved(bench, "logistic", margins, penalty)


def mixing(bench: Bench) -> tuple[str, Job]:
    nodes, edges = (40, 70) if bench.quick else (1000, 3960)
    return f"Fastest mixing, random graph ({nodes:,} nodes, {edges:,} edges)", ("mixing", str(nodes), str(edges))


@dataclass(frozen=True)
class Row:
    make: Callable[[Bench], tuple[str, Job]]
    target: float | None
    """The least ratio of Clarabel's time to Sigmax's. Without one, Sigmax runs alone, and once."""


ROWS = {
    "lyapunov": Row(lyapunov, 3),
    "linear": Row(linear, 8),
    "logistic": Row(logistic, 5),
    "mixing": Row(mixing, None),
}


def proved(ours: Verdict) -> bool:
    return ours.status == "OPTIMAL" and ours.upper - ours.lower <= TOLERANCE * (1 + abs(ours.objective))


def beside_clarabel(bench: Bench, title: str, job: Job, ours: Verdict, target: float) -> list[str]:
    """The cells for Clarabel's time, the ratio, the target and the verdict."""
    cells = [markdown.NOTHING, markdown.NOTHING, f"{target:g} times faster", markdown.NOTHING]
    if "clarabel" not in bench.peers:
        return cells
    theirs = repeats.median_if_short(
        bench,
        lambda: worker.run(bench, "Clarabel", "homogeneous", list(job), bench.limit),
        lambda run: run.wall if run.converged else None,
    )
    if not theirs.converged:
        bench.faults.append(f"{title}: Clarabel did not solve it.")
        return cells
    right = abs(theirs.objectives[0] - ours.objective) <= AGREEMENT * (1 + abs(ours.objective))
    if not right:
        bench.faults.append(f"{title}: Clarabel's objective is {theirs.objectives[0]}, and Sigmax's {ours.objective}.")
    met = markdown.verdict(right and proved(ours) and theirs.wall / ours.wall >= target, bench.quick)
    return [markdown.seconds(theirs.wall), markdown.speedup(theirs.wall / ours.wall), cells[2], met]


def run(bench: Bench, names: list[str]) -> None:
    print(
        f"Beside Clarabel, Sigmax's time is the median of {repeats.PROCESSES} solves after {WARM_UP_SOLVES} others in",
        "one process, with building the model and proving both bounds. Clarabel's is the solve time that it reports.\n",
    )
    table = markdown.Table(
        *("Problem", "Status", "Proved bounds", "Method", "Sigmax", "First solve"),
        *("Clarabel", "Measured", "Target", "Met"),
    )
    for name in names:
        title, job = ROWS[name].make(bench)
        target = ROWS[name].target
        runs = verdicts.solve(bench, [job] * (WARM_UP_SOLVES + repeats.PROCESSES if target else 1), bench.sigmax_limit)
        later = sorted(runs[-repeats.PROCESSES :], key=lambda one: one.wall)
        ours = next((one for one in runs if not proved(one)), later[len(later) // 2])
        if not proved(ours):
            bench.faults.append(f"{title}: Sigmax ended with {ours.status}, and bounds {ours.lower} and {ours.upper}.")
        alone = [markdown.NOTHING, markdown.NOTHING, "both bounds proved", markdown.verdict(proved(ours), bench.quick)]
        table.add(
            *(title, ours.outcome(), f"{ours.lower:.9g} to {ours.upper:.9g}", ours.method),
            *(markdown.timing(ours.wall, ours.cpu), markdown.timing(runs[0].wall, runs[0].cpu)),
            *(beside_clarabel(bench, title, job, ours, target) if target else alone),
        )

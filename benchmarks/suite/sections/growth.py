"""How a step's time and the memory grow with ten times the columns, terms or edges."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from .. import markdown, problems, sigmax
from ..bench import Bench
from ..problems import Problem

TITLE = "Growth"

# Three sizes, a factor of ten from first to last.
FACTORS = (1, 3, 10)
# Of the size that stays, in a quick run and in the warm-up.
QUICK_DIVISOR = 10
# No solve may end before its steps are timed.
OUT_OF_REACH = 1e-13
# A small nursery keeps uncollected garbage from hiding the growth of the memory.
JAVA_OPTIONS = "-XX:MaxNewSize=32m"


@dataclass(frozen=True)
class Formula:
    """A cost, with its exponent in the size that grows."""

    text: str
    exponent: int


@dataclass(frozen=True)
class Step:
    title: str
    method: str
    iterations: int
    time: Formula
    memory: Formula


@dataclass(frozen=True)
class Row:
    title: str
    make: Callable[[Path, int, int], Problem]
    """From a folder, the size that grows, and the one that stays."""
    fixed: int
    smallest: int
    smallest_quick: int
    steps: tuple[Step, ...]


def steps(adm: tuple[Formula, Formula], newton: tuple[Formula, Formula]) -> tuple[Step, ...]:
    return Step("ADM iteration", "adm", 20, *adm), Step("SNDPPA Newton step", "sndppa", 4, *newton)


ROWS = {
    "columns": Row(
        "Columns n, with p = m = {}",
        lambda folder, n, m: problems.norm(folder, m, m, n),
        fixed=50,
        smallest=1000,
        smallest_quick=50,
        steps=steps(
            (Formula("pmn + m²n", 1), Formula("pmn + p²", 1)),
            (Formula("kpmn + kp²n", 1), Formula("pmn + p²", 1)),
        ),
    ),
    "terms": Row(
        "Terms p, with m = n = {}",
        lambda folder, p, n: problems.norm(folder, p, n, n),
        fixed=150,
        smallest=100,
        smallest_quick=4,
        steps=steps(
            (Formula("pmn + m²n", 1), Formula("pmn + p²", 1)),
            (Formula("kpmn + kp²n", 2), Formula("pmn + p²", 1)),
        ),
    ),
    "edges": Row(
        "Edges e, with n = {}",
        lambda folder, e, n: problems.random_mixing(folder, n, e),
        fixed=500,
        smallest=5000,
        smallest_quick=80,
        steps=steps(
            (Formula("n³ + e", 1), Formula("n² + e", 1)),
            (Formula("n³ + c(kn² + ke)", 1), Formula("n² + e", 1)),
        ),
    ),
}


def exponent(sizes: Sequence[int], values: Sequence[float]) -> float:
    """The least-squares slope on logarithmic axes, or NaN where a value could not be measured."""
    return float(np.polyfit(np.log(sizes), np.log(values), 1)[0]) if all(v > 0 for v in values) else math.nan


def fitted(sizes: Sequence[int], values: Sequence[float], show: Callable[[float], str], formula: Formula) -> list[str]:
    slope = exponent(sizes, values)
    measured = markdown.NOTHING if math.isnan(slope) else f"{slope:.2f}"
    return [" / ".join(map(show, values)), measured, f"{formula.exponent}, from {formula.text}"]


def measure(bench: Bench, problem: Problem, small: Problem, step: Step) -> sigmax.Measured | None:
    return sigmax.solve(
        bench,
        problem,
        method=step.method,
        tolerance=OUT_OF_REACH,
        iterations=step.iterations,
        warm_up=small,
        java_options=JAVA_OPTIONS,
    )


def run(bench: Bench, names: list[str]) -> None:
    print(
        "For p terms of m × n, or a graph of n nodes and e edges, with k active singular values and c steps of",
        "conjugate gradients. A formula's exponent is that of its fastest-growing part, given p ≤ mn. Memory is the",
        "peak resident memory, less what the process held before it read the problem.\n",
    )
    table = markdown.Table(
        *("What grows", "Sizes", "Step", "Time of a step", "Fitted exponent", "Formula's"),
        *("Memory", "Fitted exponent", "Formula's"),
    )
    for name in names:
        row = ROWS[name]
        shrink = QUICK_DIVISOR if bench.quick else 1
        sizes = [(row.smallest_quick if bench.quick else row.smallest) * factor for factor in FACTORS]
        family = [row.make(bench.folder, size, row.fixed // shrink) for size in sizes]
        small = row.make(bench.folder, row.smallest_quick, row.fixed // QUICK_DIVISOR)
        for step in row.steps:
            start = [row.title.format(row.fixed // shrink), " / ".join(f"{size:,}" for size in sizes), step.title]
            runs = [measure(bench, problem, small, step) for problem in family]
            done = [measured for measured in runs if measured is not None]
            if len(done) < len(runs):
                table.add(*start, "**failed**")
                continue
            time = fitted(sizes, [m.step_seconds for m in done], markdown.seconds, step.time)
            memory = fitted(sizes, [m.peak_bytes - m.baseline_bytes for m in done], markdown.memory, step.memory)
            table.add(*start, *time, *memory)

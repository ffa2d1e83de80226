"""Runs the peers on a problem, checks their answers against Sigmax's, and finds the fastest."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from .. import markdown, repeats
from ..bench import AGREEMENT, Bench
from ..problems import Problem
from ..sigmax import Measured
from . import interior, worker
from .result import Result

PEERS: dict[str, Callable[[Bench, Problem, float], Result]] = {
    "csdp": interior.csdp,
    "sdpa": interior.sdpa,
    "scs": worker.scs,
    "numpy": worker.numpy,
}

# A peer is stopped once it is plainly behind the best so far: by this factor, and by these seconds.
BEHIND_FACTOR = 1.25
BEHIND_SECONDS = 2


@dataclass(frozen=True)
class Entry:
    result: Result
    difference: float
    """The largest |a − b| / (1 + |a|) between its objectives a and Sigmax's b. NaN if it has none."""

    @property
    def counts(self) -> bool:
        """Whether its time stands: it claims the tolerance, has the right answer anyway, or ran out of time."""
        return self.result.converged or self.difference <= AGREEMENT or self.result.stopped

    @property
    def disagrees(self) -> bool:
        return self.result.converged and not self.difference <= AGREEMENT

    def timing(self) -> str:
        result = self.result
        if result.stopped:
            return f"{result.peer}, more than {markdown.seconds(result.wall)}"
        return f"{result.peer}, {markdown.timing(result.wall, result.cpu) if self.counts else 'failed'}"

    def agreement(self) -> str:
        if math.isnan(self.difference):
            return "not checked"
        return f"{self.difference:.0e}" if self.difference <= AGREEMENT else f"**{self.difference:.0e}**"

    def speedup(self, ours: Measured) -> str:
        return markdown.speedup(self.result.wall / ours.wall, self.result.stopped) if self.counts else markdown.NOTHING


def enter(bench: Bench, name: str, problem: Problem, ours: Measured, limit: float) -> Entry:
    def attempt() -> Entry:
        result = PEERS[name](bench, problem, limit)
        theirs = np.array(result.objectives)
        difference = float(np.max(abs(theirs - ours.objectives) / (1 + abs(theirs)))) if theirs.size else math.nan
        return Entry(result, difference)

    entry = repeats.median_if_short(
        bench, attempt, lambda run: run.result.wall if run.counts and not run.disagrees else None
    )
    result = entry.result
    if entry.disagrees:
        bench.faults.append(
            f"{problem.title}: the objectives of {result.peer} and Sigmax differ by {entry.difference:.1e}."
        )
    elif not entry.counts:
        bench.faults.append(f"{problem.title}: {result.peer} did not solve it.")
    return entry


def race(bench: Bench, names: Sequence[str], problem: Problem, ours: Measured) -> list[Entry]:
    """The entries of those peers that the user allows, fastest first and failures last."""
    entries, limit = [], bench.limit
    for name in names:
        if name in bench.peers:
            entries.append(entry := enter(bench, name, problem, ours, limit))
            if entry.counts and not bench.patient:
                limit = min(limit, BEHIND_FACTOR * entry.result.wall + BEHIND_SECONDS)
    return sorted(entries, key=lambda entry: (not entry.counts, entry.result.wall))

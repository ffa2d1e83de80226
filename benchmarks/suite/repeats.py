"""Repeats short measurements, which one pause of the machine would otherwise decide."""

from collections.abc import Callable
from typing import TypeVar

from .bench import Bench

SHORT_SECONDS = 4
PROCESSES = 5

Measurement = TypeVar("Measurement")


def median_if_short(
    bench: Bench, measure: Callable[[], Measurement], seconds: Callable[[Measurement], float | None]
) -> Measurement:
    """`seconds` gives None for a measurement that failed. The first such is returned, so that no median hides it."""
    runs: list[tuple[float, Measurement]] = []
    while not runs or (not bench.quick and len(runs) < PROCESSES and runs[0][0] < SHORT_SECONDS):
        run = measure()
        if (taken := seconds(run)) is None:
            return run
        runs.append((taken, run))
    return sorted(runs, key=lambda timed: timed[0])[len(runs) // 2][1]

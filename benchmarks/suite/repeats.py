"""Repeats short measurements, which one pause of the machine would otherwise decide."""

from collections.abc import Callable
from typing import TypeVar

from .bench import Bench

SHORT_SECONDS = 4
PROCESSES = 5

Measurement = TypeVar("Measurement")


def median_if_short(
    bench: Bench, measure: Callable[[], Measurement], seconds: Callable[[Measurement], float]
) -> Measurement:
    """`seconds` is infinite for a measurement that failed, which is then returned as it is."""
    runs = [measure()]
    while not bench.quick and len(runs) < PROCESSES and seconds(runs[0]) < SHORT_SECONDS:
        runs.append(measure())
    runs.sort(key=seconds)
    return runs[-1] if seconds(runs[-1]) == float("inf") else runs[len(runs) // 2]

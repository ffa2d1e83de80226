"""How the benchmark turns repeated runs into one figure."""

from pathlib import Path

from suite.bench import Bench
from suite.repeats import median_if_short

BENCH = Bench(Path(), data=None, quick=False, limit=1, sigmax_limit=1, peers=[], patient=False)


def reported(*runs):
    return median_if_short(BENCH, iter(runs).__next__, lambda run: None if run == "failed" else run)


def test_a_short_time_is_the_median_of_five():
    assert reported(0.9, 0.1, 0.2, 3.0, 0.4) == 0.4


def test_a_long_time_is_measured_once():
    assert reported(60.0, 1.0, 1.0) == 60.0


def test_the_median_does_not_hide_a_failure():
    assert reported(0.1, 0.2, 0.3, "failed", 0.4) == "failed"

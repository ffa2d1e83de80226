"""The Jupyter kernel beside ipykernel, which kernel_speed.py measures."""

import subprocess
import sys
from importlib.util import find_spec

from ..bench import HOME, Bench

TITLE = "The kernel"
ROWS = ("speed",)


def run(bench: Bench, _names: list[str]) -> None:
    if find_spec("ipykernel") is None:
        print("Skipped: this Python has no ipykernel. Install it, or unset BENCHMARK_PYTHON.")
        return
    command = [sys.executable, str(HOME / "kernel_speed.py"), *(["--repeats", "1"] if bench.quick else [])]
    done = subprocess.run(command, stdout=subprocess.PIPE, text=True)
    print(done.stdout, end="", flush=True)
    # It also exits with 1 for a missed target, but then it has printed its table.
    if done.returncode != 0 and not done.stdout:
        bench.faults.append("kernel_speed.py failed: see its message above.")

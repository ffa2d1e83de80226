"""Times the Sigmax kernel beside ipykernel, in turns, through the same client.

Run it with a Python that has ipykernel and CVXPY:

    python benchmarks/kernel_speed.py [--repeats N]

It prints medians, and exits with 1 if a target is missed.
"""

import argparse
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.manager import KernelManager

NODES = 10
TRIVIAL_CELLS = 30
LONG_NOTEBOOK = 1000
TIMEOUT = 120

JAVA_SOLVE = f"System.out.println(fastestMixingChain(pathGraph({NODES})).solve().objective());"
PYTHON_SOLVE = f"""
import cvxpy as cp
import numpy as np
n = {NODES}
incidence = np.eye(n, n - 1) - np.eye(n, n - 1, -1)
w = cp.Variable(n - 1, nonneg=True)
P = np.eye(n) - incidence @ cp.diag(w) @ incidence.T
print(cp.Problem(cp.Minimize(cp.sigma_max(P - 1 / n)), [cp.diag(P) >= 0]).solve())
"""
DATA = 'var A = identity(4); var b = column(1, 2, 3, 4); var x = vector("x", 4); var P = symmetric("P", 4);'
OPERATORS = """
var fit = minimize(leastSquares(A * x - b) + 0.5 * l1Norm(x)).subjectTo(x >= 0, x[0] == 1);
var stable = A.transpose() * P + P * A << 0;
"""
PLAIN_CALLS = """
var fit = minimize(leastSquares(product(A, x).minus(b)).plus(l1Norm(x).times(0.5)))
    .subjectTo(x.ge(0), x.entry(0).eq(1));
var stable = product(A.transpose(), P).plus(product(P, A)).negate().psd();
"""


@dataclass
class Contender:
    kernel: str
    solve: str
    first_reply: list[float] = field(default_factory=list)
    first_solve: list[float] = field(default_factory=list)
    trivial: list[float] = field(default_factory=list)


@contextmanager
def launched(kernel: str) -> Iterator[BlockingKernelClient]:
    manager = KernelManager(kernel_name=kernel)
    manager.start_kernel()
    client = manager.blocking_client()
    client.start_channels()
    try:
        yield client
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def run(client: BlockingKernelClient, code: str) -> str:
    """Runs a cell to its end, and gives what it printed."""
    printed: list[str] = []
    reply = client.execute_interactive(
        code, timeout=TIMEOUT, output_hook=lambda message: printed.append(message["content"].get("text", ""))
    )
    if reply["content"]["status"] != "ok":
        sys.exit(f"The cell failed: {reply['content']}")
    return "".join(printed)


def measure(contender: Contender) -> None:
    start = time.perf_counter()
    with launched(contender.kernel) as client:
        client.kernel_info(reply=True, timeout=TIMEOUT)
        contender.first_reply.append(time.perf_counter() - start)
        client.wait_for_ready(timeout=TIMEOUT)
        answer = run(client, contender.solve)
        contender.first_solve.append(time.perf_counter() - start)
        if not math.isclose(float(answer), math.cos(math.pi / NODES), rel_tol=1e-3):
            sys.exit(f"{contender.kernel} gave {answer}, which is not the optimum.")
        contender.trivial += [seconds(client, f"{k} + 1") for k in range(TRIVIAL_CELLS)]


def seconds(client: BlockingKernelClient, code: str) -> float:
    start = time.perf_counter()
    run(client, code)
    return time.perf_counter() - start


def after_a_long_notebook(kernel: str, cells: list[str]) -> list[float]:
    """The times of trivial cells after many declarations, in which # stands for the cell's number."""
    with launched(kernel) as client:
        client.wait_for_ready(timeout=TIMEOUT)
        for k in range(LONG_NOTEBOOK):
            run(client, cells[k % len(cells)].replace("#", str(k)))
        return [seconds(client, f"{k} + 1") for k in range(TRIVIAL_CELLS)]


def with_and_without_operators() -> tuple[list[float], list[float]]:
    with launched("sigmax") as client:
        client.wait_for_ready(timeout=TIMEOUT)
        run(client, DATA)
        pairs = [(seconds(client, OPERATORS), seconds(client, PLAIN_CALLS)) for _ in range(TRIVIAL_CELLS)]
    return [pair[0] for pair in pairs], [pair[1] for pair in pairs]


def report(name: str, ours: list[float], theirs: list[float], factor: float) -> bool:
    own, other = statistics.median(ours), statistics.median(theirs)
    limit = factor * other
    print(f"| {name} | {own:.3f} | {other:.3f} | {limit:.3f} | {'yes' if own <= limit else 'no'} |")
    return own <= limit


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--repeats", type=int, default=7, help="launches of each kernel, after one that is not counted")
    repeats = parser.parse_args().repeats
    sigmax, python = Contender("sigmax", JAVA_SOLVE), Contender("python3", PYTHON_SOLVE)
    with tempfile.TemporaryDirectory() as prefix:
        launcher = Path(__file__).resolve().parent.parent / "sigmax"
        subprocess.run([launcher, "install", "--prefix", prefix], check=True, stdout=subprocess.DEVNULL)
        os.environ["JUPYTER_PATH"] = f"{prefix}/share/jupyter"
        for contender in (sigmax, python):
            measure(Contender(contender.kernel, contender.solve))
        for _ in range(repeats):
            measure(sigmax)
            measure(python)
        java_late = after_a_long_notebook("sigmax", ["var v# = #;", "int f#() { return #; }", "# + 1"])
        python_late = after_a_long_notebook("python3", ["v# = #", "def f#(): return #", "# + 1"])
        operators, plain = with_and_without_operators()
    print("| Seconds | Sigmax | ipykernel | Target | Met |\n| --- | ---: | ---: | ---: | --- |")
    met = [
        report("Launch to first reply", sigmax.first_reply, python.first_reply, 2),
        report("Launch to first small solve", sigmax.first_solve, python.first_solve, 2),
        report("A trivial cell", sigmax.trivial, python.trivial, 5),
        report(f"The same after {LONG_NOTEBOOK:,} cells", java_late, python_late, 5),
        report("A cell with operators, beside Sigmax's plain calls", operators, plain, 1.5),
    ]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())

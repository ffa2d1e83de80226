"""The command line: chooses sections and rows, and runs them."""

import argparse
import signal
import sys
import tempfile
from pathlib import Path
from types import ModuleType

from . import machine
from .bench import Bench, BenchmarkError
from .peers.race import PEERS
from .sections import (
    batch,
    compiling,
    conic,
    entropy,
    growth,
    kernel,
    large,
    prices,
    sdplib,
    targets,
    threads,
    tomography,
    tracking,
)

SECTIONS: dict[str, ModuleType] = {
    "targets": targets,
    "sdplib": sdplib,
    "conic": conic,
    "compile": compiling,
    "entropy": entropy,
    "tomography": tomography,
    "batch": batch,
    "threads": threads,
    "growth": growth,
    "large": large,
    "prices": prices,
    "tracking": tracking,
    "kernel": kernel,
}

ANY_FILE = "the name of any .dat-s file under --data, without its extension"


def seconds(text: str) -> float:
    if not float(text) > 0:
        raise ValueError(text)
    return float(text)


def parser() -> argparse.ArgumentParser:
    listing = "\n".join(f"  {name:12}{' '.join(section.ROWS) or ANY_FILE}" for name, section in SECTIONS.items())
    peers = [*PEERS, "clarabel"]
    result = argparse.ArgumentParser(
        prog="benchmarks/run",
        description="Runs Sigmax beside its peers, and prints Markdown tables.",
        epilog=f"sections and their rows:\n{listing}\n\n"
        "BENCHMARK_PYTHON names a Python with NumPy, SciPy, CVXPY, SCS and Clarabel, in place of a private one.\n"
        "The exit status is 1 if a solve fails or answers disagree. A missed target is only reported.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = result.add_argument
    add("names", nargs="*", metavar="SECTION[:ROW,...]", help="what to run (default: everything)")
    add("--data", type=Path, metavar="DIR", help="where G15.txt, G43.txt and SDPLIB's .dat-s files lie")
    add("--quick", action="store_true", help="small generated problems, to try the benchmark itself")
    add("--limit", type=seconds, default=600, metavar="SECONDS", help="for peers, and all in sdplib (default: 600)")
    add("--sigmax-limit", type=seconds, default=3600, metavar="SECONDS", help="for each Sigmax process (default: 3600)")
    add("--peers", nargs="*", choices=peers, default=peers, help="run only these peers, or none")
    add("--patient", action="store_true", help="let a peer finish even when another has already beaten it")
    add("--blas-kernel", metavar="NAME", help="OPENBLAS_CORETYPE for all solvers (default: what suits the processor)")
    return result


def selection(names: list[str]) -> list[tuple[ModuleType, list[str]]]:
    chosen = []
    for name in names or SECTIONS:
        title, _, listed = name.partition(":")
        if title not in SECTIONS:
            raise BenchmarkError(f'there is no section "{title}": choose from {", ".join(SECTIONS)}.')
        known = list(SECTIONS[title].ROWS)
        rows = listed.split(",") if listed else known
        for row in rows:
            if known and row not in known:
                raise BenchmarkError(f'{title} has no row "{row}": choose from {", ".join(known)}.')
        chosen.append((SECTIONS[title], rows))
    return chosen


def main() -> int:
    options = parser().parse_intermixed_args()
    chosen = selection(options.names)
    if options.data and not options.data.is_dir():
        raise BenchmarkError(f"{options.data} is not a folder: give --data the one that holds the public files.")
    with tempfile.TemporaryDirectory(prefix="sigmax-benchmark-") as folder:
        bench = Bench(
            Path(folder),
            options.data,
            options.quick,
            options.limit,
            options.sigmax_limit,
            options.peers,
            options.patient,
        )
        machine.prepare(bench, options.blas_kernel)
        for section, rows in chosen:
            print(f"\n## {section.TITLE}\n", flush=True)
            section.run(bench, rows)
    for fault in bench.faults:
        print(f"benchmark: {fault}", file=sys.stderr)
    return 1 if bench.faults else 0


if __name__ == "__main__":
    # Leaving by an exception ends the running solver and removes the generated files.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        sys.exit(main())
    except BenchmarkError as error:
        print(f"benchmark: {error}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)

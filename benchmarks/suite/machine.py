"""Installs what is missing, gives each solver a BLAS kernel that suits the processor, and records both."""

import os
import platform
import re
import shutil
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

from . import markdown, process, repeats
from .bench import HOME, LAUNCHER, TOLERANCE, Bench, BenchmarkError

DEBIAN_PACKAGES = {"csdp": "coinor-csdp", "sdpa": "sdpa"}

# For each instruction set, widest first, the OpenBLAS kernels that use it. Every version can be set to the first.
SUITABLE_KERNELS = {
    "avx512bw": ("SkylakeX", "Cooperlake", "SapphireRapids"),
    "avx2": ("Haswell", "Zen"),
}

PROBE_SECONDS = 120


def described(file: str, name: str) -> str:
    found = re.search(rf"^{name}\s*: *(.*)$", Path("/proc", file).read_text(), re.MULTILINE)
    return found[1] if found else ""


def install(peers: list[str]) -> None:
    missing = [package for name, package in DEBIAN_PACKAGES.items() if name in peers and not shutil.which(name)]
    if not missing:
        return
    apt = [*([] if os.geteuid() == 0 else ["sudo"]), "apt-get"]
    command = [*apt, "install", "--yes", *missing, "libopenblas0-pthread"]
    print(f"Installing peers: {' '.join(command)}", file=sys.stderr)
    try:
        subprocess.run([*apt, "update"], stdout=sys.stderr, check=True)
        subprocess.run(command, stdout=sys.stderr, check=True)
    except (OSError, subprocess.CalledProcessError) as error:
        raise BenchmarkError(
            f"{' and '.join(missing)} could not be installed: put them on the PATH, or leave them out with --peers."
        ) from error


def probe(bench: Bench, solver: str, command: list[str | Path]) -> tuple[process.Finished, str]:
    """The command's output and the solver's kernel, which is set if OpenBLAS falls back to a narrower one."""
    done = process.run(command, bench.environment(solver) | {"OPENBLAS_VERBOSE": "2"}, bench.folder, PROBE_SECONDS)
    kernels = re.findall(r"^Core: (\w+)", done.output, re.MULTILINE)
    if not kernels:
        return done, "unknown: not an OpenBLAS that picks its kernel"
    if solver in bench.kernels:
        return done, f"{kernels[-1]}, set"
    flags = described("cpuinfo", "flags").split()
    suitable = next((names for flag, names in SUITABLE_KERNELS.items() if flag in flags), None)
    if suitable is None or kernels[-1] in suitable:
        return done, f"{kernels[-1]}, detected"
    bench.kernels[solver] = suitable[0]
    done, kernel = probe(bench, solver, command)
    return done, f"{kernel} in place of {kernels[-1]}"


def output_of(*command: str | Path) -> str:
    """What an optional tool prints, or nothing."""
    try:
        return subprocess.run(command, capture_output=True, text=True).stdout.strip()
    except OSError:
        return ""


def debian_version(package: str) -> str:
    return output_of("dpkg-query", "--show", "--showformat=${Version}", package) or "unknown"


def prepare(bench: Bench, kernel: str | None) -> None:
    """Builds Sigmax, settles the kernels and prints the report's first section."""
    if sys.platform != "linux":
        raise BenchmarkError("the benchmark reads times and memory from /proc: run it on Linux.")
    install(bench.peers)
    built = subprocess.run([LAUNCHER, "--version"], stdout=subprocess.PIPE, text=True)
    if built.returncode != 0:
        raise BenchmarkError("Sigmax could not be built: see the message above.")
    if kernel:
        bench.kernels = dict.fromkeys(["sigmax", *bench.peers], kernel)

    size = markdown.memory(1024 * int(described("meminfo", "MemTotal").split()[0]))
    processor = described("cpuinfo", "model name") or platform.machine()
    settings = [
        f"`{name}={os.environ[name]}`" for name in ("SIGMAX_MEMORY", "SIGMAX_JAVA_OPTIONS") if name in os.environ
    ]
    print("## Hardware and versions\n")
    print(
        f"{processor}, {len(os.sched_getaffinity(0))} processors, {size} of memory,",
        f"{platform.freedesktop_os_release()['PRETTY_NAME']}, load {os.getloadavg()[0]:.1f} at the start.",
        f"One thread and tolerance {TOLERANCE:g} unless a table says otherwise.",
        "Times are wall time, with CPU time in brackets, and leave out reading files.",
        f"Beside a peer, a time under {repeats.SHORT_SECONDS} s is the median of {repeats.PROCESSES} processes.",
        *([f"Sigmax ran with {' and '.join(settings)}."] if settings else []),
        *(["**This is a quick run on small problems: its figures mean little.**"] if bench.quick else []),
        end="\n\n",
    )

    table = markdown.Table("Solver", "Version", "BLAS kernel")
    done, chosen = probe(bench, "sigmax", [LAUNCHER, "run", HOME / "scripts/versions.jsh"])
    if done.code != 0:
        raise BenchmarkError(f"Sigmax does not run, {done.last_words()}")
    fields, commit = done.fields(), output_of("git", "-C", HOME, "describe", "--always", "--dirty")
    release = f"{built.stdout.split()[-1]} {commit}".strip()
    table.add("Sigmax", f"{release}, JDK {fields['java']}, OpenBLAS {fields['blas'].split('-')[0]}", chosen)
    for name in bench.peers:
        if name in DEBIAN_PACKAGES:
            table.add(name.upper(), debian_version(DEBIAN_PACKAGES[name]), probe(bench, name, [name])[1])
        elif name == "scs":
            chosen = probe(bench, name, [sys.executable, "-c", "import scs"])[1]
            table.add("SCS", f"{version('scs')}, through CVXPY {version('cvxpy')}", chosen)
        elif name == "clarabel":
            chosen = probe(bench, name, [sys.executable, "-c", "import scipy.linalg"])[1]
            table.add("Clarabel", f"{version('clarabel')}, through CVXPY {version('cvxpy')}", chosen)
        else:
            chosen = probe(bench, name, [sys.executable, "-c", "import numpy"])[1]
            table.add("NumPy", f"{version('numpy')}, Python {platform.python_version()}", chosen)

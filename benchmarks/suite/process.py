"""Runs a solver's process under a time limit."""

import os
import re
import signal
import subprocess
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Finished:
    output: str
    code: int
    wall: float
    cpu: float
    timed_out: bool

    def fields(self) -> dict[str, str]:
        """The lines of the form "@name value". A later one replaces an earlier one."""
        return dict(re.findall(r"^@(\w+) (.*)$", self.output, re.MULTILINE))

    def last_words(self) -> str:
        lines = [line.strip() for line in self.output.splitlines() if line.strip() and not line.startswith("@")]
        return f"exit status {self.code}: {' '.join(lines[-4:])}"


def cpu_so_far(pid: int) -> float:
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def run(
    command: Sequence[str | Path], variables: dict[str, str], folder: Path, limit: float, start: str | None = None
) -> Finished:
    """Runs the command. With a `start` pattern, the clocks and the limit start at the first line that matches."""
    child = subprocess.Popen(
        command,
        env=variables,
        cwd=folder,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
        start_new_session=True,
    )
    assert child.stdout is not None
    expired = threading.Event()

    def stop() -> None:
        expired.set()
        with suppress(ProcessLookupError):
            os.killpg(child.pid, signal.SIGKILL)

    timer = threading.Timer(min(limit, threading.TIMEOUT_MAX), stop)
    began, cpu_before, lines = time.perf_counter(), 0.0, []
    try:
        if start is None:
            timer.start()
        for line in child.stdout:
            lines.append(line)
            if start is not None and re.match(start, line):
                began, cpu_before, start = time.perf_counter(), cpu_so_far(child.pid), None
                timer.start()
        wall = time.perf_counter() - began
    except BaseException:
        stop()
        raise
    finally:
        timer.cancel()
        child.stdout.close()
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
    cpu = usage.ru_utime + usage.ru_stime - cpu_before
    return Finished("".join(lines), child.returncode, wall, cpu, expired.is_set() and child.returncode != 0)

"""Sigmax's verdicts and proved bounds on many problems, by running scripts/verdicts.jsh in one process."""

import math
import re
from dataclasses import dataclass

from . import markdown, process
from .bench import HOME, LAUNCHER, Bench

Job = tuple[str, ...]
"""A kind of problem that the script knows, and its sources."""

PROVED = ("OPTIMAL", "INFEASIBLE", "UNBOUNDED")

# A solve may overrun its limit to finish an iteration and its certificate. Past this much the process counts as hung.
OVERRUN_FACTOR = 2
OVERRUN_SECONDS = 60


@dataclass(frozen=True)
class Verdict:
    """One default solve. Its time includes building the model, and leaves out reading its file."""

    status: str
    objective: float = math.nan
    lower: float = -math.inf
    upper: float = math.inf
    wall: float = math.nan
    cpu: float = math.nan
    method: str = markdown.NOTHING

    @property
    def bracketed(self) -> bool:
        return math.isfinite(self.lower) and math.isfinite(self.upper)

    def outcome(self) -> str:
        return self.status if self.status in PROVED else f"**{self.status}**"

    def bounds(self) -> str:
        if self.bracketed:
            return "both"
        return "lower" if math.isfinite(self.lower) else "upper" if math.isfinite(self.upper) else "none"


def parse(line: str) -> Verdict:
    status, *numbers, method = line.split(" ", 6)
    objective, lower, upper, wall, cpu = map(float, numbers)
    return Verdict(status, objective, lower, upper, wall, cpu, method)


def solve(bench: Bench, jobs: list[Job], limit: float) -> list[Verdict]:
    """A verdict for each job. One that ends the process is a fault, and a new process takes the rest."""
    verdicts: list[Verdict] = []
    listing = bench.folder / "jobs.txt"
    variables = bench.environment("sigmax") | {"BENCHMARK_JOBS": str(listing), "BENCHMARK_LIMIT": str(limit)}
    while waiting := jobs[len(verdicts) :]:
        listing.write_text("".join("\t".join(job) + "\n" for job in waiting))
        patience = min(bench.sigmax_limit, OVERRUN_FACTOR * limit + OVERRUN_SECONDS) * len(waiting)
        done = process.run([LAUNCHER, "run", HOME / "scripts/verdicts.jsh"], variables, bench.folder, patience)
        verdicts += map(parse, re.findall(r"^@result (.*)$", done.output, re.MULTILINE))
        if len(verdicts) < len(jobs):
            why = f"stopped after {patience:g} s" if done.timed_out else done.last_words()
            bench.faults.append(f"{' '.join(jobs[len(verdicts)])}: Sigmax failed, {why}")
            verdicts.append(Verdict("FAILED"))
    return verdicts

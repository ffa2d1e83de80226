"""Measures Sigmax, by running scripts/solve.jsh in a new process."""

from dataclasses import dataclass

from . import markdown, process, repeats
from .bench import HOME, LAUNCHER, Bench
from .problems import Problem


@dataclass(frozen=True)
class Measured:
    """The last solve in a process. Times include building the model, and leave out reading its file."""

    wall: float
    cpu: float
    first_wall: float
    first_cpu: float
    status: str
    method: str
    iterations: int
    objectives: list[float]
    decompositions: int
    native_seconds: float
    step_seconds: float
    unit_seconds: float
    """Of one full LAPACK decomposition of the problem's shape."""
    baseline_bytes: int
    """Resident before the problem was read."""
    peak_bytes: int
    """The most that was resident up to the end of the first solve."""

    @property
    def optimal(self) -> bool:
        return self.status == "OPTIMAL"

    def timing(self) -> str:
        return markdown.timing(self.wall, self.cpu)

    def first_timing(self) -> str:
        return markdown.timing(self.first_wall, self.first_cpu)

    def outcome(self) -> str:
        return self.method if self.optimal else f"{self.method}, **{self.status}**"

    def cost(self) -> str:
        return f"{markdown.number(self.wall / self.unit_seconds)} ({self.decompositions:,})"

    def native_share(self) -> str:
        return f"{self.native_seconds / self.wall:.0%}"


def solve(
    bench: Bench,
    problem: Problem,
    *,
    solves: int = 2,
    threads: int = 1,
    method: str = "",
    tolerance: float | None = None,
    iterations: int | None = None,
    warm_up: Problem | None = None,
    java_options: str = "",
) -> Measured | None:
    """Runs the automatic method, unless one is named. A failure is recorded as a fault and gives None."""
    settings = {
        "KIND": problem.kind,
        "SOURCE": problem.source,
        "SHAPE": "" if iterations or not all(problem.shape) else f"{problem.shape[0]} {problem.shape[1]}",
        "SOLVES": solves,
        "METHOD": method,
        "TOLERANCE": tolerance or "",
        "ITERATIONS": iterations or "",
        "WARM_UP": warm_up.source if warm_up else "",
    }
    variables = bench.environment("sigmax", threads) | {f"BENCHMARK_{key}": str(v) for key, v in settings.items()}
    variables["SIGMAX_JAVA_OPTIONS"] = f"{variables.get('SIGMAX_JAVA_OPTIONS', '')} {java_options}"
    done = process.run([LAUNCHER, "run", HOME / "scripts/solve.jsh"], variables, bench.folder, bench.sigmax_limit)
    if done.code != 0:
        why = f"stopped after {bench.sigmax_limit:g} s" if done.timed_out else done.last_words()
        bench.faults.append(f"{problem.title}: Sigmax failed, {why}")
        return None
    fields, last = done.fields(), "second" if solves == 2 else "first"
    measured = Measured(
        wall=float(fields[f"{last}_wall"]),
        cpu=float(fields[f"{last}_cpu"]),
        first_wall=float(fields["first_wall"]),
        first_cpu=float(fields["first_cpu"]),
        status=fields["status"],
        method=fields["method"],
        iterations=int(fields["iterations"]),
        objectives=[float(text) for text in fields["objectives"].split()],
        decompositions=int(fields["decompositions"]),
        native_seconds=float(fields["native"]),
        step_seconds=float(fields["step"]),
        unit_seconds=float(fields.get("unit", "nan")),
        baseline_bytes=int(fields["baseline"]),
        peak_bytes=int(fields["first_peak"]),
    )
    if not measured.optimal and not (iterations and measured.status in ("ITERATION_LIMIT", "STALLED")):
        bench.faults.append(f"{problem.title}: Sigmax ended with {measured.status}.")
    return measured


def typical(bench: Bench, problem: Problem) -> Measured | None:
    """The second solve() in a process, as the median over several processes if it is short."""
    return repeats.median_if_short(
        bench, lambda: solve(bench, problem), lambda run: run.wall if run and run.optimal else None
    )

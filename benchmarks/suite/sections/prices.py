"""From a table of prices with gaps to pairwise correlations: beside pandas, and with ten times the rows."""

import sys
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

import numpy as np

from .. import markdown, process
from ..bench import HOME, LAUNCHER, Bench

TITLE = "Prices to correlations"
ROWS = ("pandas", "growth")
SPEEDUP = 5
GROWTH = 12
AGREEMENT = 1e-10
COMMANDS: dict[str, list[str | Path]] = {
    "sigmax": [LAUNCHER, "run", HOME / "scripts/prices.jsh"],
    "pandas": [sys.executable, "-P", HOME / "suite/peers/data_frame.py"],
}


@dataclass(frozen=True)
class Measured:
    """The first call in a process. `wall` and `cpu` leave out reading the file."""

    wall: float
    cpu: float
    read_wall: float
    read_cpu: float
    peak: float
    answer: np.ndarray

    def cells(self) -> tuple[str, ...]:
        reading = markdown.timing(self.read_wall, self.read_cpu)
        return reading, markdown.timing(self.wall, self.cpu), markdown.memory(self.peak)


def generated(folder: Path, days: int, assets: int) -> Path:
    """Prices in cents that follow one market. Each asset is listed in the first third, and misses 2% of the days."""
    path = folder / f"prices-{days}.csv"
    if path.exists():
        return path
    random = np.random.default_rng(1)
    listed = random.integers(0, days // 3, assets)
    level = np.zeros(assets)
    with path.open("w") as out:
        print("Date", *(f"A{j}" for j in range(assets)), sep=",", file=out)
        for day in range(days):
            level = 0.999 * level + 0.01 * (random.standard_normal() + random.standard_normal(assets))
            prices = np.where((day < listed) | (random.random(assets) < 0.02), np.nan, np.round(100 * np.exp(level), 2))
            print(
                np.datetime64("1880-01-01") + day,
                str(prices.tolist())[1:-1].replace(" ", "").replace("nan", ""),
                sep=",",
                file=out,
            )
    return path


def measure(bench: Bench, program: str, source: Path) -> Measured | None:
    answer = bench.folder / "correlations.npy"
    variables = bench.environment(program) | {"BENCHMARK_SOURCE": str(source), "BENCHMARK_ANSWER": str(answer)}
    done = process.run(COMMANDS[program], variables, bench.folder, bench.sigmax_limit)
    if done.code != 0:
        bench.faults.append(f"{TITLE}: {program} failed, {done.last_words()}")
        return None
    fields = {name: float(value) for name, value in done.fields().items()}
    return Measured(**fields, answer=np.load(answer))


def beside_pandas(bench: Bench, ours: Measured, theirs: Measured) -> str:
    if not np.allclose(ours.answer, theirs.answer, rtol=0, atol=AGREEMENT, equal_nan=True):
        bench.faults.append(f"{TITLE}: Sigmax and pandas differ by more than {AGREEMENT:g}.")
    ratio = theirs.wall / ours.wall
    with_reading = (theirs.read_wall + theirs.wall) / (ours.read_wall + ours.wall)
    return (
        f"Sigmax is {markdown.speedup(ratio)}, and {markdown.speedup(with_reading)} with the reading. "
        f"At least {SPEEDUP} times without it: {markdown.verdict(ratio >= SPEEDUP, bench.quick)}"
    )


def growth(bench: Bench, short: Measured, long: Measured) -> str:
    ratios = long.read_wall / short.read_wall, long.wall / short.wall, long.peak / short.peak
    reading, time, memory = map(markdown.number, ratios)
    return (
        f"Ten times the rows take {reading} times as long to read, {time} times as long to correlate, and {memory} "
        f"times the memory. At most {GROWTH} times: {markdown.verdict(max(ratios) <= GROWTH, bench.quick)}"
    )


def run(bench: Bench, names: list[str]) -> None:
    days, assets = (200, 20) if bench.quick else (5000, 2000)
    print(f"A CSV file of {assets:,} assets with gaps. The first call in a process, on one thread.\n")
    table = markdown.Table("Program", "Days", "Reading", "Returns and correlations", "Peak resident memory")

    def row(program: str, title: str, count: int) -> Measured | None:
        measured = measure(bench, program, generated(bench.folder, count, assets))
        table.add(title, f"{count:,}", *(measured.cells() if measured else ["**failed**"]))
        return measured

    if (ours := row("sigmax", "Sigmax", days)) is None:
        return
    verdicts = []
    if "pandas" in names and find_spec("pandas") is None:
        verdicts.append("pandas was skipped: install it, or unset BENCHMARK_PYTHON.")
    elif "pandas" in names and (theirs := row("pandas", "pandas", days)):
        verdicts.append(beside_pandas(bench, ours, theirs))
    if "growth" in names and (long := row("sigmax", "Sigmax", 10 * days)):
        verdicts.append(growth(bench, ours, long))
    print("", *verdicts, sep="\n", flush=True)

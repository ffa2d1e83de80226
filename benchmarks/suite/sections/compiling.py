"""How the time to state and compile a model that is built in a loop grows with its size."""

from .. import markdown, process
from ..bench import HOME, LAUNCHER, Bench

TITLE = "Stating and compiling"

ROWS = {
    "constraints": ("One constraint at a time", 20_000),
    "sum": ("A sum of single entries", 20_000),
    "scalars": ("Scalar variables", 4_000),
    "shared": ("A subexpression used twice at each step", 2_000),
}

# Linear growth gives 10 for ten times the size, and the rest allows for caches and garbage collection.
TARGET = 15
REPEATS = 5
QUICK_DIVISOR = 100


def run(bench: Bench, names: list[str]) -> None:
    print(f"Each time is the best of {REPEATS} in one process. The target is a ratio of at most {TARGET}.\n")
    table = markdown.Table("Model", "Size", "Time", "At ten times the size", "Ratio", "Met")
    for name in names:
        title, size = ROWS[name]
        size //= QUICK_DIVISOR if bench.quick else 1
        settings = {"BENCHMARK_KIND": name, "BENCHMARK_SIZE": str(size), "BENCHMARK_REPEATS": str(REPEATS)}
        command = [str(LAUNCHER), "run", str(HOME / "scripts/compile.jsh")]
        done = process.run(command, bench.environment("sigmax") | settings, bench.folder, bench.sigmax_limit)
        if done.code != 0:
            bench.faults.append(f"{title}: Sigmax failed, {done.last_words()}")
            table.add(title, f"{size:,}", "**failed**")
            continue
        small, large = (float(done.fields()[field]) for field in ("small", "large"))
        times = (markdown.seconds(small), markdown.seconds(large), markdown.number(large / small))
        table.add(title, f"{size:,}", *times, markdown.verdict(large / small <= TARGET, bench.quick))

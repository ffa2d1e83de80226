"""What a solve pays for being open to trackers, on a problem with many cheap steps."""

from statistics import median

from .. import markdown, process
from ..bench import HOME, LAUNCHER, Bench

TITLE = "Tracking nothing costs nothing"
ROWS = {"adm": "ADM", "sndppa": "SNDPPA"}
WAYS = ("unrecorded", "untracked", "tracked")

# The margin is for noise, and for the history and the solution that every solve makes.
TARGET = 1.03


def ratio(times: list[float], baseline: list[float]) -> float:
    """Times of one round are paired, so that a change in the machine's speed cancels."""
    return median(own / other for own, other in zip(times, baseline, strict=True))


def run(bench: Bench, names: list[str]) -> None:
    nodes, rounds = (5, 1) if bench.quick else (20, 33)
    print(
        f"The fastest mixing chain on a path of {nodes} nodes: the solving thread's CPU time, as the median of "
        f"{rounds} rounds. The baseline runs the method with no history and no tracker. The target is at most "
        f"{TARGET} times that.\n"
    )
    table = markdown.Table("Method", "Iterations", "Baseline", "Tracking nothing", "Met", "Tracking the iterate's norm")
    for name in names:
        title = ROWS[name]
        settings = {"BENCHMARK_METHOD": name, "BENCHMARK_SIZE": str(nodes), "BENCHMARK_ROUNDS": str(rounds)}
        command = [str(LAUNCHER), "run", str(HOME / "scripts/tracking.jsh")]
        done = process.run(command, bench.environment("sigmax") | settings, bench.folder, bench.sigmax_limit)
        if done.code != 0:
            bench.faults.append(f"Tracking {title}: Sigmax failed, {done.last_words()}")
            table.add(title, "**failed**")
            continue
        fields = done.fields()
        counts = {int(fields[f"{way}_iterations"]) for way in WAYS}
        if len(counts) > 1:
            bench.faults.append(f"Tracking {title}: the runs took different numbers of iterations, {sorted(counts)}.")
            table.add(title, "**differ**")
            continue
        baseline, untracked, tracked = ([float(text) for text in fields[way].split()] for way in WAYS)
        table.add(
            title,
            f"{counts.pop():,}",
            markdown.seconds(median(baseline)),
            f"{ratio(untracked, baseline):.3f} times",
            markdown.verdict(ratio(untracked, baseline) <= TARGET, bench.quick),
            f"{ratio(tracked, baseline):.3f} times",
        )

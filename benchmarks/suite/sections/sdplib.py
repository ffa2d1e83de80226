"""Every SDPA file in the user's folder, by default settings, beside CSDP and SDPA."""

import math
from pathlib import Path

from .. import markdown, problems, sdp, verdicts
from ..bench import Bench, BenchmarkError
from ..peers.race import PEERS
from ..peers.result import Result
from ..problems import Problem
from ..scoring import SHIFT_SECONDS, disagrees, shifted_mean

TITLE = "SDPLIB"
ROWS = ()
"""The rows are the files' names, which are known only when the section runs."""

RIVALS = ("csdp", "sdpa")
TARGET = 1.5


def files(bench: Bench, names: list[str]) -> list[Path]:
    if bench.quick:
        graph = problems.read_graph(problems.random_mixing(bench.folder, 30, 100).source)
        return [make(*graph).write(bench.folder / f"{make.__name__}.dat-s") for make in (sdp.max_cut, sdp.theta)]
    found = sorted(bench.data.resolve().rglob("*.dat-s"), key=lambda path: path.name) if bench.data else []
    if missing := set(names) - {path.stem for path in found}:
        raise BenchmarkError(f"there is no {min(missing)}.dat-s: give --data a folder that holds it.")
    return [path for path in found if not names or path.stem in names]


def cell(theirs: Result, differs: bool) -> str:
    if theirs.stopped:
        return "**out of time**"
    if not (theirs.converged or theirs.infeasible):
        return f"**failed** after {markdown.seconds(theirs.wall)}"
    answer = "infeasible" if theirs.infeasible else f"{theirs.objectives[0]:.8g}"
    return markdown.seconds(theirs.wall) + (f", **{answer}**" if differs else "")


def summary(bench: Bench, times: dict[str, list[float | None]]) -> None:
    solved = {name: sum(time is not None for time in own) for name, own in times.items()}
    means = {name: shifted_mean(own, bench.limit) for name, own in times.items()}
    print(f"\nThe geometric mean has a shift of {SHIFT_SECONDS} s, and charges the limit for a failure.\n")
    table = markdown.Table("Solver", "Solved", "Shifted geometric mean")
    for name, own in times.items():
        table.add(name, f"{solved[name]} of {len(own)}", markdown.seconds(means[name]))
    if rivals := [name for name in times if name != "Sigmax"]:
        fastest = min(rivals, key=lambda name: means[name])
        ratio = means[fastest] / means["Sigmax"]
        met = ratio >= TARGET and solved["Sigmax"] == max(solved.values())
        print(
            f"\nSigmax is {markdown.speedup(ratio)} than {fastest}. The target is to solve as many as either peer,",
            f"and {TARGET:g} times faster. Met: {markdown.verdict(met, bench.quick)}",
        )


def run(bench: Bench, names: list[str]) -> None:
    paths = files(bench, names)
    if not paths:
        print("Skipped: give --data a folder that holds .dat-s files.")
        return
    print(
        f"Each solver has {bench.limit:g} s for each file, and solves it once. One Sigmax process takes all files, so",
        "the first times include Java's warming up. A file is solved if the solver claims an optimum or infeasibility",
        "in time. A peer's answer is shown where it differs from Sigmax's.\n",
    )
    rivals = [name for name in RIVALS if name in bench.peers]
    times: dict[str, list[float | None]] = {name: [] for name in ("Sigmax", *map(str.upper, rivals))}
    table = markdown.Table("Problem", "Status", "Objective", "Bounds proved", "Method", *times)
    all_ours = verdicts.solve(bench, [("file", str(path)) for path in paths], bench.limit)
    for path, ours in zip(paths, all_ours, strict=True):
        times["Sigmax"].append(ours.wall if ours.status in verdicts.PROVED and ours.wall <= bench.limit else None)
        results = [PEERS[name](bench, Problem(path.stem, "sdpa", str(path), (0, 0)), bench.limit) for name in rivals]
        for theirs in results:
            times[theirs.peer].append(theirs.wall if theirs.converged or theirs.infeasible else None)
            if disagrees(ours, theirs):
                bench.faults.append(f"{path.stem}: the answers of {theirs.peer} and Sigmax differ.")
        objective = f"{ours.objective:.8g}" if math.isfinite(ours.objective) else markdown.NOTHING
        table.add(
            *(path.stem, ours.outcome(), objective, ours.bounds(), ours.method, markdown.seconds(ours.wall)),
            *(cell(theirs, disagrees(ours, theirs)) for theirs in results),
        )
    summary(bench, times)

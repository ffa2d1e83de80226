"""Sigmax's solve() against the fastest peer, on nine problems with a target each."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .. import markdown, problems, sdp, sigmax
from ..bench import Bench
from ..peers.race import Entry, race
from ..problems import Problem

TITLE = "Against the fastest peer"

Maker = Callable[[Bench], Problem | str]
"""Gives the problem, or the name of the public file that is missing."""


@dataclass(frozen=True)
class Row:
    make: Maker
    target: float
    """The least ratio of the fastest peer's time to Sigmax's."""
    peers: tuple[str, ...]
    """The likely winner comes first, so that the others can be stopped early."""
    beside: tuple[str, ...] = ()
    """Peers that are shown although the target does not refer to them."""


def norm(full: tuple[int, int, int], quick: tuple[int, int, int]) -> Maker:
    return lambda bench: problems.norm(bench.folder, *(quick if bench.quick else full))


def correlation(full: int, quick: int) -> Maker:
    return lambda bench: problems.correlation(bench.folder, quick if bench.quick else full)


def gset(name: str, quick: tuple[int, int]) -> Maker:
    def make(bench: Bench) -> Problem | str:
        if bench.quick:
            return problems.random_mixing(bench.folder, *quick)
        path = bench.public_file(f"{name}.txt")
        return problems.mixing(path, name) if path else f"{name}.txt"

    return make


def random_graph(full: tuple[int, int], quick: tuple[int, int]) -> Maker:
    return lambda bench: problems.random_mixing(bench.folder, *(quick if bench.quick else full))


def sdplib(name: str, stand_in: Callable[[int, np.ndarray], sdp.Sdp]) -> Maker:
    def make(bench: Bench) -> Problem | str:
        if bench.quick:
            graph = problems.read_graph(problems.random_mixing(bench.folder, 30, 100).source)
            return sdp.from_file(stand_in(*graph).write(bench.folder / f"{name}.dat-s"), f"A small problem like {name}")
        path = bench.public_file(f"{name}.dat-s")
        return sdp.from_file(path, f"SDPLIB {name}") if path else f"{name}.dat-s"

    return make


# An interior point method needs n²/2 constraints for a nearest correlation matrix, which is out of its reach.
ROWS = {
    "square": Row(norm((100, 100, 100), (10, 15, 15)), 20, ("sdpa", "csdp", "scs")),
    "wide": Row(norm((50, 20, 1000), (5, 4, 40)), 1000, ("csdp",)),
    "G15": Row(gset("G15", (20, 50)), 3, ("sdpa", "csdp")),
    "G43": Row(gset("G43", (30, 120)), 5, ("sdpa", "csdp")),
    "random": Row(random_graph((1000, 3960), (30, 70)), 2, ("sdpa", "csdp")),
    "correlation300": Row(correlation(300, 30), 1.2, ("numpy",), beside=("scs",)),
    "correlation1000": Row(correlation(1000, 60), 3, ("numpy",)),
    "theta6": Row(sdplib("theta6", sdp.theta), 20, ("csdp", "sdpa"), beside=("scs",)),
    "mcp500-1": Row(sdplib("mcp500-1", sdp.max_cut), 2, ("csdp", "sdpa")),
}


def comparison(bench: Bench, row: Row, ours: sigmax.Measured, entries: list[Entry]) -> list[str]:
    """The cells for the fastest peer, the ratio, the target and the verdict."""
    target = f"{row.target:g} times faster"
    if not entries or not entries[0].counts:
        return [markdown.NOTHING, markdown.NOTHING, target, markdown.NOTHING]
    best = entries[0]
    fast = best.result.wall / ours.wall >= row.target
    right = ours.optimal and not any(entry.disagrees for entry in entries)
    undecided = right and not fast and best.result.stopped
    return [best.timing(), best.speedup(ours), target, markdown.verdict(fast and right, bench.quick or undecided)]


def run(bench: Bench, names: list[str]) -> None:
    print(
        "Sigmax's time is that of its second `solve()` in a process. A peer is stopped at",
        f"{bench.limit:g} s{'' if bench.patient else ', or once another has plainly beaten it'}.",
        "The cost is Sigmax's time over that of one full LAPACK decomposition of the problem's size, with the",
        "number of decompositions that it made in brackets.\n",
    )
    table = markdown.Table(
        *("Problem", "Sigmax", "First solve", "Fastest peer", "Measured", "Target", "Met"),
        *("Method", "Cost in decompositions", "In BLAS and LAPACK"),
    )
    checks = []
    for name in names:
        row = ROWS[name]
        problem = row.make(bench)
        if isinstance(problem, str):
            table.add(name, f"skipped: give --data a folder that holds {problem}")
        elif (ours := sigmax.typical(bench, problem)) is None:
            table.add(problem.title, "**failed**")
        else:
            entries = race(bench, row.peers, problem, ours)
            versus = comparison(bench, row, ours, entries)
            profile = [ours.outcome(), ours.cost(), ours.native_share()]
            table.add(problem.title, ours.timing(), ours.first_timing(), *versus, *profile)
            checks += [(problem, ours, entry) for entry in entries + race(bench, row.beside, problem, ours)]
    if checks:
        print("\nEvery peer, with the difference between its objective and Sigmax's, over 1 + its size:\n")
        table = markdown.Table("Problem", "Sigmax's objective", "Peer", "Sigmax is", "Difference")
        for problem, ours, entry in checks:
            table.add(
                problem.title, f"{ours.objectives[0]:.8g}", entry.timing(), entry.speedup(ours), entry.agreement()
            )

"""A loop over many small nearest correlation matrices, beside the NumPy yardstick."""

from .. import markdown, problems, sigmax
from ..bench import Bench
from ..peers.race import race

TITLE = "Many small problems"
ROWS = ("correlations",)
TARGET = 2


def run(bench: Bench, _names: list[str]) -> None:
    print(f"The target is a loop that is {TARGET} times as fast as NumPy's. Every answer is compared.\n")
    table = markdown.Table("Problem", "Sigmax", "First loop", "Method", "Peer", "Measured", "Met", "Largest difference")
    problem = problems.correlation(bench.folder, 10, 20 if bench.quick else 1000)
    if (ours := sigmax.typical(bench, problem)) is None:
        table.add(problem.title, "**failed**")
        return
    versus = []
    for peer in race(bench, ["numpy"], problem, ours):
        met = ours.optimal and peer.counts and not peer.disagrees and TARGET * ours.wall <= peer.result.wall
        versus = [peer.timing(), peer.speedup(ours), markdown.verdict(met, bench.quick), peer.agreement()]
    table.add(problem.title, ours.timing(), ours.first_timing(), ours.outcome(), *versus)

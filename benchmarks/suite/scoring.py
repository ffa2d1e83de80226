"""How the solvers' results on a whole set of problems are compared."""

import statistics

from .bench import AGREEMENT
from .peers.result import Result
from .verdicts import PROVED, Verdict

SHIFT_SECONDS = 1


def shifted_mean(times: list[float | None], limit: float) -> float:
    """The shifted geometric mean, which charges the limit for a failure."""
    charged = [limit if time is None else time for time in times]
    return statistics.geometric_mean(time + SHIFT_SECONDS for time in charged) - SHIFT_SECONDS


def disagrees(ours: Verdict, theirs: Result) -> bool:
    """Whether both claim an answer, and the two are not the same."""
    if ours.status not in PROVED or not (theirs.converged or theirs.infeasible):
        return False
    if ours.status != "OPTIMAL" or theirs.infeasible:
        return (ours.status == "OPTIMAL") == theirs.infeasible
    return abs(theirs.objectives[0] - ours.objective) > AGREEMENT * (1 + abs(ours.objective))

"""SCS through CVXPY. The clock covers SCS's set-up and iterations, and leaves out CVXPY's compilation."""

import sys

import cvxpy as cp
import numpy as np
import scipy.sparse

from .. import sdp
from ..bench import TOLERANCE
from .worker import report, timed


def nearest_correlation(g: np.ndarray) -> cp.Problem:
    """The unknowns are the entries above the diagonal, so SCS gets a diagonal quadratic and one cone, and no more."""
    given = g[np.triu_indices(len(g), 1)]
    x = cp.Variable(len(given))
    upper = cp.vec_to_upper_tri(x, strict=True)
    distance = cp.sum_squares(x) - 2 * given @ x + given @ given
    return cp.Problem(cp.Minimize(distance), [upper + upper.T + np.eye(len(g)) >> 0])


def semidefinite(program: sdp.Sdp) -> cp.Problem:
    x = cp.Variable(len(program.cost))
    constraints = []
    for block, size in enumerate(program.blocks, 1):
        rows = program.entries[program.entries[:, 1] == block]
        k, i, j = rows[:, 0].astype(int), rows[:, 2].astype(int) - 1, rows[:, 3].astype(int) - 1
        # CVXPY constrains a matrix's symmetric part, so twice the upper triangle stands for both triangles.
        places, values = (i, rows[:, 4]) if size < 0 else (i * size + j, rows[:, 4] * np.where(i == j, 1, 2))
        f = scipy.sparse.csc_array((values, (places, k)), shape=(-size if size < 0 else size * size, x.size + 1))
        slack = f[:, 1:] @ x - f[:, [0]].toarray().ravel()
        constraints.append(slack >= 0 if size < 0 else cp.reshape(slack, (size, size), order="C") >> 0)
    return cp.Problem(cp.Minimize(program.cost @ x), constraints)


def main(path: str) -> None:
    problem = nearest_correlation(np.load(path)[0]) if path.endswith(".npy") else semidefinite(sdp.read(path))
    data, chain, inverse = problem.get_problem_data(cp.SCS)
    options = {"eps_abs": TOLERANCE, "eps_rel": TOLERANCE, "max_iters": 10**9}
    answer = timed(lambda: chain.solve_via_data(problem, data, solver_opts=options))
    problem.unpack_results(answer, chain, inverse)
    report([problem.value], problem.status == cp.OPTIMAL)


if __name__ == "__main__":
    main(sys.argv[1])

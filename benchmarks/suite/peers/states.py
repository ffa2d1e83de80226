"""State tomography through CVXPY. The clock covers the solver's set-up and iterations, and not CVXPY's compilation."""

import sys

import cvxpy as cp
import numpy as np
import scipy.sparse

from ..bench import TOLERANCE
from .worker import report, timed

OPTIONS = {
    "SCS": {"eps_abs": TOLERANCE, "eps_rel": TOLERANCE},
    "Clarabel": {"tol_gap_abs": TOLERANCE, "tol_gap_rel": TOLERANCE, "tol_feas": TOLERANCE, "max_threads": 1},
}


def main(solver: str, operators: str, means: str) -> None:
    a = scipy.sparse.load_npz(operators)
    order = round(a.shape[1] ** 0.5)
    state = cp.Variable((order, order), hermitian=True)
    misfit = cp.real(a @ cp.vec(state, order="C")) - np.load(means)
    problem = cp.Problem(cp.Minimize(cp.sum_squares(misfit) / 2), [state >> 0, cp.real(cp.trace(state)) == 1])
    options = dict(OPTIONS[solver])
    data, chain, inverse = problem.get_problem_data(solver.upper(), solver_opts=options)
    answer = timed(lambda: chain.solve_via_data(problem, data, solver_opts=options))
    problem.unpack_results(answer, chain, inverse)
    report([problem.value], problem.status == cp.OPTIMAL)


if __name__ == "__main__":
    main(*sys.argv[1:])

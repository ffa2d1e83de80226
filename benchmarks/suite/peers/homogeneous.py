"""Clarabel through CVXPY. The time is the one that Clarabel reports, which leaves out CVXPY's compilation."""

import math
import sys
from collections.abc import Callable

import cvxpy as cp
import numpy as np

from ..bench import TOLERANCE
from .worker import report


def lyapunov(a: np.ndarray) -> cp.Problem:
    p = cp.Variable(a.shape, symmetric=True)
    return cp.Problem(cp.Minimize(cp.trace(p)), [a.T @ p + p @ a << -np.eye(len(a)), p >> 0])


def linear(a: np.ndarray, b: np.ndarray, c: np.ndarray) -> cp.Problem:
    x = cp.Variable(a.shape[1])
    return cp.Problem(cp.Minimize(c.ravel() @ x), [a @ x <= b.ravel()])


def logistic(margins: np.ndarray, penalty: np.ndarray) -> cp.Problem:
    w = cp.Variable(margins.shape[1])
    return cp.Problem(cp.Minimize(cp.sum(cp.logistic(-margins @ w)) + penalty.item() * cp.norm1(w)))


MODELS: dict[str, Callable[..., cp.Problem]] = {"lyapunov": lyapunov, "linear": linear, "logistic": logistic}


def main(kind: str, *paths: str) -> None:
    arrays = [np.load(path) for path in paths]
    problem = MODELS[kind](*arrays)
    print("@start now", flush=True)
    problem.solve(cp.CLARABEL, tol_gap_abs=TOLERANCE, tol_gap_rel=TOLERANCE, tol_feas=TOLERANCE, max_threads=1)
    print(f"@wall {problem.solver_stats.solve_time}\n@cpu {math.nan}")
    report([problem.value], problem.status == cp.OPTIMAL)


if __name__ == "__main__":
    main(*sys.argv[1:])

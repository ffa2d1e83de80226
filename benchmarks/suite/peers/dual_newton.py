"""Qi and Sun's dual Newton method for the nearest correlation matrix, in NumPy.

It solves diag((G + Diag y)₊) = 1 by full Newton steps, with no line search and no certificate, to be a hard yardstick.
"""

import sys
from collections.abc import Callable

import numpy as np

from ..bench import TOLERANCE
from .worker import report, timed

Operator = Callable[[np.ndarray], np.ndarray]

MAX_NEWTON_STEPS = 50
MAX_CG_STEPS = 200
CG_TOLERANCE = 1e-2
# Keeps the Jacobian definite far from the solution.
SHIFT = 1e-10


def jacobian(values: np.ndarray, vectors: np.ndarray, split: int) -> Operator:
    """h ↦ diag(Q (Ω ∘ Qᵀ Diag(h) Q) Qᵀ), through the smaller side of the spectrum, in 4kn² flops for k eigenvalues."""
    positive = 2 * split >= len(values)
    side, rest = slice(split, None), slice(split)
    if not positive:
        side, rest = rest, side
    few = np.ascontiguousarray(vectors[:, side])
    omega = np.ones((len(values), few.shape[1]))
    omega[rest] = 2 * values[side] / (values[side] - values[rest, None])

    def product(h: np.ndarray) -> np.ndarray:
        part = np.einsum("ij,ij->i", vectors @ (omega * (vectors.T @ (h[:, None] * few))), few)
        return part + SHIFT * h if positive else (1 + SHIFT) * h - part

    return product


def conjugate_gradients(product: Operator, right_side: np.ndarray) -> np.ndarray:
    x, residual, direction = np.zeros_like(right_side), right_side, right_side
    size = residual @ residual
    goal = CG_TOLERANCE**2 * size
    for _ in range(MAX_CG_STEPS):
        image = product(direction)
        step = size / (direction @ image)
        x += step * direction
        residual = residual - step * image
        size, before = residual @ residual, size
        if size <= goal:
            break
        direction = residual + size / before * direction
    return x


def nearest_correlation(g: np.ndarray) -> tuple[float, bool]:
    """Half the squared distance from G to its nearest correlation matrix, and whether the tolerance was met."""
    shifted = g.copy()
    diagonal = shifted.reshape(-1)[:: len(g) + 1]
    diagonal[:] = 1
    for _ in range(MAX_NEWTON_STEPS):
        values, vectors = np.linalg.eigh(shifted)
        split = int(values.searchsorted(0, "right"))
        factor = vectors[:, split:] * np.sqrt(values[split:])
        shortfall = 1 - np.einsum("ij,ij->i", factor, factor)
        converged = bool(shortfall @ shortfall <= TOLERANCE**2 * len(g))
        if converged:
            break
        diagonal += conjugate_gradients(jacobian(values, vectors, split), shortfall)
    change = (factor @ factor.T - g).ravel()
    return float(change @ change / 2), converged


def main(path: str) -> None:
    matrices = np.load(path)
    # Like Sigmax, it is timed on its second pass.
    for _ in range(2):
        answers = timed(lambda: [nearest_correlation(g) for g in matrices])
    report([objective for objective, _ in answers], all(converged for _, converged in answers))


if __name__ == "__main__":
    main(sys.argv[1])

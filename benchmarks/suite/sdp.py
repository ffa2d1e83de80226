"""Semidefinite programs in SDPA's form, and each problem's cheapest statement as one."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from .problems import Problem, read_graph


@dataclass(frozen=True)
class Sdp:
    """min cᵀx with Σ x_k F_k − F_0 ⪰ 0."""

    cost: np.ndarray
    blocks: list[int]
    """The blocks' orders, negative for a diagonal block."""
    entries: np.ndarray
    """Rows of k, block, i, j and value, for upper triangles. As in the file, blocks, i and j count from 1."""

    def write(self, path: Path) -> Path:
        sizes, cost = " ".join(map(str, self.blocks)), " ".join(map(str, self.cost.tolist()))
        header = f"{len(self.cost)}\n{len(self.blocks)}\n{sizes}\n{cost}"
        np.savetxt(path, self.entries, "%d %d %d %d %.17g", header=header, comments="")
        return path


def read(path: str | Path) -> Sdp:
    lines = [line for line in Path(path).read_text().splitlines() if line.strip() and line[0] not in '"*']
    sizes, cost = (re.sub(r"[{}(),]", " ", line).split() for line in lines[2:4])
    blocks = [int(size) for size in sizes[: int(lines[1].split()[0])]]
    return Sdp(np.array(cost, dtype=float), blocks, np.loadtxt(lines[4:], ndmin=2))


def from_file(path: Path, title: str) -> Problem:
    order = max(read(path).blocks)
    return Problem(title, "sdpa", str(path), (order, order))


def entries(*columns: ArrayLike) -> np.ndarray:
    """Rows of k, block, i, j and value, from columns that broadcast together."""
    return np.stack([column.ravel() for column in np.broadcast_arrays(*columns)], axis=1)


def last_variable(count: int) -> np.ndarray:
    """The cost that minimizes the last of `count` variables."""
    return np.append(np.zeros(count - 1), 1)


def spectral_norm(matrices: np.ndarray) -> Sdp:
    """min t with [tI, R; Rᵀ, tI] ⪰ 0 for R = Σ y_k A_k − A0: one constraint for each term, and one for t."""
    count, rows, columns = matrices.shape
    k, i, j = np.indices(matrices.shape)
    diagonal = np.arange(1, rows + columns + 1)
    parts = [entries(k, 1, i + 1, rows + j + 1, matrices), entries(count, 1, diagonal, diagonal, 1)]
    return Sdp(last_variable(count), [rows + columns], np.vstack(parts))


def fastest_mixing(nodes: int, edges: np.ndarray) -> Sdp:
    """min s with −sI ⪯ I − L(w) − 11ᵀ/n ⪯ sI, w ≥ 0, and at most 1 on the edges of each node.

    The lower bound holds along 1 with or without 11ᵀ/n, so its block leaves that out and stays sparse.
    """
    count = len(edges)
    k, every = np.arange(count) + 1, np.arange(nodes) + 1
    a, b = edges.T + 1
    i, j = np.triu_indices(nodes)
    parts = [entries(0, 1, i + 1, j + 1, (i == j) - 1 / nodes), entries(0, 2, every, every, -1)]
    for block, sign in ((1, 1), (2, -1)):
        parts += [entries(k, block, a, a, sign), entries(k, block, b, b, sign), entries(k, block, a, b, -sign)]
        parts.append(entries(count + 1, block, every, every, 1))
    parts.append(entries(k, 3, k, k, 1))
    parts += [entries(who, 3, count + node, count + node, -1) for who, node in ((k, a), (k, b), (0, every))]
    rows = np.vstack(parts)
    return Sdp(last_variable(count + 1), [nodes, nodes, -(count + nodes)], rows[np.lexsort(rows[:, 3::-1].T)])


def max_cut(nodes: int, edges: np.ndarray) -> Sdp:
    """The max-cut relaxation, min Σ x_i with Diag(x) ⪰ L/4, which stands in for SDPLIB in a quick run."""
    every, degrees = np.arange(nodes) + 1, np.bincount(edges.ravel(), minlength=nodes)
    parts = [entries(0, 1, every, every, degrees / 4), entries(0, 1, *(edges.T + 1), -1 / 4)]
    return Sdp(np.ones(nodes), [nodes], np.vstack([*parts, entries(every, 1, every, every, 1)]))


def theta(nodes: int, edges: np.ndarray) -> Sdp:
    """Lovász's theta, min t with tI + Σ x_e E_e ⪰ 11ᵀ, which stands in for SDPLIB in a quick run."""
    every, count = np.arange(nodes) + 1, len(edges)
    i, j = np.triu_indices(nodes)
    parts = [entries(0, 1, i + 1, j + 1, 1), entries(np.arange(count) + 1, 1, *(edges.T + 1), 1)]
    return Sdp(last_variable(count + 1), [nodes], np.vstack([*parts, entries(count + 1, 1, every, every, 1)]))


def file_for(problem: Problem, folder: Path) -> Path:
    """The problem as a .dat-s file, written on the first call."""
    if problem.kind == "sdpa":
        return Path(problem.source)
    path = folder / f"{Path(problem.source).stem}.dat-s"
    if path.exists():
        return path
    if problem.kind == "norm":
        return spectral_norm(np.load(problem.source)).write(path)
    return fastest_mixing(*read_graph(problem.source)).write(path)

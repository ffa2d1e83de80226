"""The benchmark's problems. Each lies in one file that Sigmax and the peers both read."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

SEED = 2026


@dataclass(frozen=True)
class Problem:
    title: str
    kind: str
    """norm, mixing, correlation, sdpa, entropy, torus or completion."""
    source: str
    """The file, or the sizes of a problem that the script generates."""
    shape: tuple[int, int]
    """Of the matrix that an iteration decomposes; zeros if it decomposes none."""


def norm(folder: Path, terms: int, rows: int, columns: int) -> Problem:
    """min ‖A0 − Σ y_k A_k‖₂, with entries uniform in [0, 1]. A0 comes first in the file."""
    path = folder / f"norm-{terms}-{rows}-{columns}.npy"
    np.save(path, np.random.default_rng(SEED).random((terms + 1, rows, columns)))
    return Problem(f"{terms:,} random terms, {rows} × {columns}", "norm", str(path), (rows, columns))


def correlation(folder: Path, order: int, count: int = 1) -> Problem:
    """Nearest correlation matrices, to symmetric ones with a unit diagonal and other entries uniform in ±1."""
    upper = np.triu(np.random.default_rng(SEED).uniform(-1, 1, (count, order, order)), 1)
    path = folder / f"correlation-{count}-{order}.npy"
    np.save(path, upper + upper.transpose(0, 2, 1) + np.eye(order))
    title = "Nearest correlation" if count == 1 else f"{count:,} nearest correlations"
    return Problem(f"{title}, n = {order}", "correlation", str(path), (order, order))


def entropy(order: int, zeros_per_row: int) -> Problem:
    """Wang and Tang's random problem (P0) at μ = 1, which Sigmax's gallery generates."""
    title = f"Entropy (P0), n = {order}, k = {zeros_per_row}, μ = 1"
    return Problem(title, "entropy", f"{order} {zeros_per_row}", (order, order))


def torus(side: int) -> Problem:
    """The max-cut relaxation on a square grid whose opposite sides are joined."""
    return Problem(f"Max-cut, a torus of {side * side:,} nodes", "torus", str(side), (0, 0))


def completion(order: int) -> Problem:
    """A Gaussian matrix of rank 3, from 100 entries to a row."""
    return Problem(f"Completion of rank 3, n = {order:,}, {100 * order:,} entries", "completion", str(order), (0, 0))


def read_graph(path: str | Path) -> tuple[int, np.ndarray]:
    """A Gset file's number of nodes, and its edges as rows i < j that count from 0."""
    with open(path) as file:
        nodes = int(file.readline().split()[0])
        return nodes, np.sort(np.loadtxt(file, dtype=int, usecols=(0, 1), ndmin=2), axis=1) - 1


def mixing(path: Path, name: str) -> Problem:
    """The fastest mixing chain on the graph in a Gset file."""
    nodes, edges = read_graph(path)
    title = f"Fastest mixing, {name} ({nodes:,} nodes, {len(edges):,} edges)"
    return Problem(title, "mixing", str(path), (nodes, nodes))


def random_mixing(folder: Path, nodes: int, edges: int) -> Problem:
    """The fastest mixing chain on a ring, which keeps the graph connected, with uniformly random chords."""
    random = np.random.default_rng(SEED)
    pairs = {(i, i + 1) for i in range(nodes - 1)} | {(0, nodes - 1)}
    while len(pairs) < edges:
        drawn = np.sort(random.integers(nodes, size=(edges - len(pairs), 2)), axis=1).tolist()
        pairs |= {(i, j) for i, j in drawn if i != j}
    path = folder / f"graph-{nodes}-{edges}.txt"
    path.write_text(f"{nodes} {edges}\n" + "".join(f"{i + 1} {j + 1} 1\n" for i, j in sorted(pairs)))
    return mixing(path, "random graph")

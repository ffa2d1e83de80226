"""Least-squares tomography of a quantum state from Pauli measurements, beside CVXPY's SCS and Clarabel."""

import itertools
from functools import partial, reduce

import numpy as np
import scipy.sparse

from .. import markdown, repeats, verdicts
from ..bench import AGREEMENT, Bench
from ..peers import worker
from ..peers.race import BEHIND_FACTOR, BEHIND_SECONDS
from ..peers.result import Result
from ..problems import SEED
from ..verdicts import Job
from .conic import WARM_UP_SOLVES, proved

TITLE = "State tomography"

# The share of the Pauli operators that is measured.
ROWS = {"complete": 1.0, "compressed": 0.25}

TARGET = 10
SHOTS = 1000
RANK = 2
PAULIS = [np.eye(2), np.array([[0, 1], [1, 0]]), np.array([[0, -1j], [1j, 0]]), np.diag([1, -1])]


def measured(bench: Bench, share: float) -> tuple[str, Job]:
    """A matrix whose rows take ρ, read row by row, to tr(Pρ), and the means of ±1 outcomes on a random state."""
    qubits = 3 if bench.quick else 6
    random = np.random.default_rng(SEED)
    words = list(itertools.product(PAULIS, repeat=qubits))[1:]
    chosen = np.sort(random.permutation(len(words))[: round(share * len(words))])
    a = scipy.sparse.vstack([scipy.sparse.csr_array(reduce(np.kron, words[k]).conj().reshape(1, -1)) for k in chosen])
    root = random.normal(size=(2**qubits, RANK)) + 1j * random.normal(size=(2**qubits, RANK))
    state = root @ root.conj().T / np.linalg.norm(root) ** 2
    means = 2 * random.binomial(SHOTS, (1 + (a @ state.ravel()).real) / 2) / SHOTS - 1
    paths = bench.folder / "paulis.npz", bench.folder / "means.npy"
    scipy.sparse.save_npz(paths[0], a.tocsr())
    np.save(paths[1], means)
    return f"{qubits} qubits, {len(chosen):,} Pauli operators", ("tomography", *map(str, paths))


def race(bench: Bench, title: str, job: Job, objective: float) -> dict[str, Result]:
    """The peers that solved it or ran out of time. The second is stopped once it is plainly behind the first."""
    results, limit = {}, bench.limit
    for peer in ("SCS", "Clarabel"):
        if peer.lower() not in bench.peers:
            continue
        result = repeats.median_if_short(
            bench,
            partial(worker.run, bench, peer, "states", [peer, *job[1:]], limit),
            lambda run: run.wall if run.converged else None,
        )
        if result.stopped or (
            result.converged and abs(result.objectives[0] - objective) <= AGREEMENT * (1 + objective)
        ):
            results[peer] = result
            limit = limit if bench.patient else min(limit, BEHIND_FACTOR * result.wall + BEHIND_SECONDS)
        else:
            bench.faults.append(f"{title}: {peer} gave {result.objectives or 'no answer'}, and Sigmax {objective}.")
    return results


def cell(result: Result | None) -> str:
    if result is None:
        return markdown.NOTHING
    return f"more than {markdown.seconds(result.wall)}" if result.stopped else markdown.timing(result.wall, result.cpu)


def run(bench: Bench, names: list[str]) -> None:
    print(
        f"Each minimizes ½Σ(tr Pρ − mean)² over density matrices, with {SHOTS:,} shots for each mean,",
        f"of a random state of rank {RANK}. Sigmax's time is the median of {repeats.PROCESSES} solves after",
        f"{WARM_UP_SOLVES} others in one process, with building the model and proving both bounds.",
        "The peers' times leave out CVXPY's compilation.",
        f"The target is {TARGET} times as fast as the faster peer.\n",
    )
    table = markdown.Table("Problem", "Status", "Method", "Sigmax", "First solve", "SCS", "Clarabel", "Measured", "Met")
    for name in names:
        title, job = measured(bench, ROWS[name])
        runs = verdicts.solve(bench, [job] * (WARM_UP_SOLVES + repeats.PROCESSES), bench.sigmax_limit)
        later = sorted(runs[-repeats.PROCESSES :], key=lambda one: one.wall)
        ours = next((one for one in runs if not proved(one)), later[len(later) // 2])
        if not proved(ours):
            bench.faults.append(f"{title}: Sigmax ended with {ours.status}, and bounds {ours.lower} and {ours.upper}.")
        peers = race(bench, title, job, ours.objective)
        verdict = [markdown.NOTHING] * 2
        if best := min(peers.values(), key=lambda result: result.wall, default=None):
            ratio = best.wall / ours.wall
            verdict = [
                markdown.speedup(ratio, best.stopped),
                markdown.verdict(proved(ours) and ratio >= TARGET, bench.quick),
            ]
        table.add(
            *(title, ours.outcome(), ours.method),
            *(markdown.timing(ours.wall, ours.cpu), markdown.timing(runs[0].wall, runs[0].cpu)),
            *(cell(peers.get("SCS")), cell(peers.get("Clarabel")), *verdict),
        )

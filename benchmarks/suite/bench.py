"""What one run of the benchmark shares: its settings, its folder and its faults."""

import os
from dataclasses import dataclass, field
from pathlib import Path

HOME = Path(__file__).resolve().parent.parent
LAUNCHER = HOME.parent / "sigmax"
TOLERANCE = 1e-6

# Each solver measures its tolerance in its own way, so two right answers can differ by several times the tolerance.
AGREEMENT = 10 * TOLERANCE


class BenchmarkError(Exception):
    """Something that the user must put right before the benchmark can run."""


@dataclass
class Bench:
    folder: Path
    data: Path | None
    quick: bool
    limit: float
    sigmax_limit: float
    peers: list[str]
    patient: bool
    kernels: dict[str, str] = field(default_factory=dict)
    """OPENBLAS_CORETYPE for each solver that does not find a good kernel by itself."""
    faults: list[str] = field(default_factory=list)

    def environment(self, solver: str, threads: int = 1) -> dict[str, str]:
        """A solver's variables. An inherited kernel is dropped, because it may not be the processor's best."""
        variables = {name: value for name, value in os.environ.items() if name != "OPENBLAS_CORETYPE"}
        for name in ("SIGMAX_THREADS", "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
            variables[name] = str(threads)
        if solver in self.kernels:
            variables["OPENBLAS_CORETYPE"] = self.kernels[solver]
        return variables

    def public_file(self, name: str) -> Path | None:
        """The file of this name in the user's folder, at any depth."""
        return min(self.data.resolve().rglob(name), default=None) if self.data else None

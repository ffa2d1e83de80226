"""What a peer's run gives."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Result:
    peer: str
    wall: float
    cpu: float
    objectives: list[float] = field(default_factory=list)
    """Empty if it was stopped or failed."""
    stopped: bool = False
    """Whether it ran out of time. Then `wall` is its limit."""
    converged: bool = False
    """Whether it claims to have met the tolerance."""
    infeasible: bool = False
    """Whether it claims that the problem or its dual has no feasible point."""

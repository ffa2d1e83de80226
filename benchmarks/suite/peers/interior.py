"""CSDP and SDPA. Their clocks start at the first line of the iteration log, after reading and set-up."""

import re

from .. import process, sdp
from ..bench import TOLERANCE, Bench
from ..problems import Problem
from .result import Result

# A pipe would hold back the line that starts the clock.
UNBUFFERED = ["stdbuf", "--output=L"]

CSDP_PARAMETERS = f"axtol={TOLERANCE}\natytol={TOLERANCE}\nobjtol={TOLERANCE}\n"

# SDPA's defaults, but for the two tolerances and for printing no matrices. It reads one value from each line.
SDPA_PARAMETERS = f"100 {TOLERANCE} 1e2 2 -1e5 1e5 0.1 0.2 0.9 {TOLERANCE} NOPRINT NOPRINT NOPRINT %+10.16e"


def result(peer: str, done: process.Finished, limit: float, objective: str, success: str, infeasible: str) -> Result:
    if done.timed_out:
        return Result(peer, limit, done.cpu, stopped=True)
    objectives = [float(text) for text in re.findall(objective, done.output)]
    solved, refuted = (bool(re.search(claim, done.output)) for claim in (success, infeasible))
    return Result(peer, done.wall, done.cpu, objectives, converged=solved, infeasible=refuted)


def csdp(bench: Bench, problem: Problem, limit: float) -> Result:
    (bench.folder / "param.csdp").write_text(CSDP_PARAMETERS)
    command = [*UNBUFFERED, "csdp", str(sdp.file_for(problem, bench.folder))]
    done = process.run(command, bench.environment("csdp"), bench.folder, limit, start="Iter:")
    # What SDPA's format calls the primal is CSDP's dual.
    return result(
        "CSDP", done, limit, r"Dual objective value: (\S+)", r"(?m)^Success: SDP solved", r"SDP is \w+ infeasible"
    )


def sdpa(bench: Bench, problem: Problem, limit: float) -> Result:
    (bench.folder / "param.sdpa").write_text("".join(f"{value} value\n" for value in SDPA_PARAMETERS.split()))
    options = ["-o", "sdpa.out", "-p", "param.sdpa", "-numThreads", "1"]
    command = [*UNBUFFERED, "sdpa", "-ds", str(sdp.file_for(problem, bench.folder)), *options]
    done = process.run(command, bench.environment("sdpa"), bench.folder, limit, start=r"\s*mu\s+thetaP")
    refuted = r"phase.value\s*= (pINF_dFEAS|pFEAS_dINF|pUNBD|dUNBD)"
    return result("SDPA", done, limit, r"objValPrimal = (\S+)", r"phase.value\s*= pdOPT", refuted)

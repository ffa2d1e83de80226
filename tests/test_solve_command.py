"""Solving a problem's file from the command line."""

import gzip
from pathlib import Path

import pytest

from support import sigmax

# Minimize x subject to [x 3; 3 x] ⪰ 0, in SDPA's format.
SOLVABLE = "1\n1\n2\n1\n0 1 1 2 -3\n1 1 1 1 1\n1 1 2 2 1\n"
INFEASIBLE = "VER\n3\nOBJSENSE\nMIN\nVAR\n2 1\nL+ 2\nCON\n1 1\nL= 1\nACOORD\n2\n0 0 1\n0 1 1\nBCOORD\n1\n0 1\n"


def test_a_gzipped_file_is_solved_and_its_solution_saved(tmp_path: Path) -> None:
    (tmp_path / "p.dat-s.gz").write_bytes(gzip.compress(SOLVABLE.encode()))
    options = ["--method", "smoothing-newton", "--tolerance", "1e-8", "--output", "p.solution"]
    done = sigmax("solve", "p.dat-s.gz", *options, cwd=tmp_path)
    assert (done.returncode, done.stderr) == (0, "")
    assert "optimal" in done.stdout.lower()
    assert "smoothing Newton" in done.stdout
    saved = sigmax("run", "-", stdin='readSolution("p.solution").objective()', cwd=tmp_path)
    assert float(saved.stdout) == pytest.approx(3, abs=1e-6)


def test_proved_infeasibility_is_a_verdict(tmp_path: Path) -> None:
    (tmp_path / "p.cbf").write_text(INFEASIBLE)
    done = sigmax("solve", tmp_path / "p.cbf")
    assert done.returncode == 0
    assert "infeasible" in done.stdout.lower()


def test_a_solve_that_runs_out_of_time_is_no_verdict(tmp_path: Path) -> None:
    (tmp_path / "p.dat-s").write_text(SOLVABLE)
    done = sigmax("solve", tmp_path / "p.dat-s", "--method", "adm", "--time-limit", "1e-9")
    assert done.returncode == 3
    assert "time limit" in done.stdout.lower().replace("_", " ")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ([], "line 8: the *INTEGER section"),
        (["--method", "simplex"], "choose from adm, "),
        (["--tolerance", "0"], "The tolerance"),
        (["--output", "p.txt"], "end the name in .solution"),
    ],
)
def test_an_error_says_what_to_do(tmp_path: Path, options: list[str], words: str) -> None:
    (tmp_path / "p.dat-s").write_text(SOLVABLE + "*INTEGER\n*1\n")
    done = sigmax("solve", "p.dat-s", *options, cwd=tmp_path)
    assert (done.returncode, done.stdout) == (1, "")
    assert words in done.stderr

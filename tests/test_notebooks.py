"""Every notebook runs. The first two are quick, and their values and pictures are checked."""

import base64
import math
import random
import re
import struct
from pathlib import Path

import nbformat
import pytest
from nbconvert import HTMLExporter
from stored_outputs import assert_current, code_digest

from notebook_runs import FOLDER, NAMES, executed
from support import PNG, sigmax

QUICK = ["tour.ipynb", "norm-approximation.ipynb"]


def text(notebook: nbformat.NotebookNode, code: str) -> str:
    """The plain result of the first cell that holds some code."""
    cell = next(cell for cell in notebook.cells if cell.cell_type == "code" and code in cell.source)
    return str(next(output for output in cell.outputs if output.output_type == "execute_result").data["text/plain"])


def last_column(table: str, rows: int) -> list[float]:
    return [float(line.split()[-1]) for line in table.splitlines()[-rows:]]


def pictures(notebook: nbformat.NotebookNode) -> int:
    """How many pictures there are, none of them small or blank."""
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    images = [base64.b64decode(output.data["image/png"]) for output in outputs if "image/png" in output.get("data", {})]
    for image in images:
        assert image.startswith(PNG)
        assert min(struct.unpack(">II", image[16:24])) > 400
        assert len(image) > 10_000
    return len(images)


def test_the_tour(tmp_path: Path) -> None:
    notebook = executed("tour.ipynb", tmp_path)
    card = text(notebook, "model.solve()")
    objective = re.search(r"objective +(\S+)", card)
    assert objective
    assert "OPTIMAL" in card
    assert float(objective[1]) == pytest.approx(math.cos(math.pi / 20), rel=1e-5)
    assert text(notebook, "compare(").count("OPTIMAL") == 3
    assert last_column(text(notebook, 'value("y")'), 5) == pytest.approx([0.7, 0, 0, 0.3, 0], abs=0.03)
    assert pictures(notebook) == 3
    assert_current("tour.ipynb", notebook)
    page, _ = HTMLExporter().from_notebook_node(nbformat.read(FOLDER / "tour.ipynb", 4))
    assert page.count('src="data:image/png') == 3
    assert all(part in page for part in ("<table", "OPTIMAL", "\\displaystyle"))


def test_norm_approximation(tmp_path: Path) -> None:
    notebook = executed("norm-approximation.ipynb", tmp_path)
    assert text(notebook, "compare(").count("OPTIMAL") == 3
    recomputed, objective, bound = last_column(text(notebook, "The certificate"), 3)
    assert [recomputed, bound] == pytest.approx([objective, objective], rel=1e-7)
    prices = last_column(text(notebook, "The price"), 4)
    assert prices == sorted(prices)
    ends = [float(end) for end in re.findall(r"\(150, (\S+)\)", text(notebook, "Reaching agreement"))]
    assert ends[0] > ends[1] > ends[2] > 0
    assert pictures(notebook) == 4
    assert_current("norm-approximation.ipynb", notebook)


@pytest.mark.parametrize("name", NAMES)
def test_a_notebook_is_stored_with_the_outputs_of_its_code(name: str) -> None:
    notebook = nbformat.read(FOLDER / name, 4)
    assert notebook.metadata.get("sigmax") == {"outputs_of": code_digest(notebook)}, "run tests/stored_outputs.py"
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert outputs
    assert "error" not in [output.output_type for output in outputs]
    prose = " ".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    assert all(((FOLDER / name).parent / link).exists() for link in re.findall(r"]\(([^):#]+)[)#]", prose))


def test_the_correlation_notebook_takes_a_users_file(tmp_path: Path) -> None:
    """32 assets, of which the first two never trade on the same day."""
    generator = random.Random(1)
    days = [["" if asset == day % 2 else f"{generator.gauss():.4f}" for asset in range(32)] for day in range(20)]
    names = [f"share{asset}" for asset in range(32)]
    (tmp_path / "returns.csv").write_text("\n".join(",".join(row) for row in [names, *days]))
    arguments = ["--param", "file=returns.csv", "--output", "out.ipynb"]
    done = sigmax("run", FOLDER / "correlation.ipynb", *arguments, cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    notebook = nbformat.read(tmp_path / "out.ipynb", 4)
    given = text(notebook, "Correlations as given")
    assert all(part in given for part in ("32 × 32", "share31", "NaN"))
    assert "missing" in text(notebook, "changeReport(G, plain)")
    assert "Banks" not in str([cell.get("outputs") for cell in notebook.cells])


@pytest.mark.slow
def test_a_papers_figures_need_only_the_stored_study(tmp_path: Path) -> None:
    first = executed("own-method.ipynb", tmp_path)
    folder = tmp_path / "notebooks/own-method-study"
    exports = [folder / name for name in ("convergence.pdf", "profile.pdf", "decompositions.tex")]
    table = exports[-1].read_text()
    for export in exports:
        export.unlink()
    stored = {path: path.stat().st_mtime_ns for path in folder.rglob("*.*")}

    # A new kernel gets the notebook's parameters and its last section, which hold no model and no method.
    start = next(k for k, cell in enumerate(first.cells) if cell.source.startswith("## For the paper"))
    nbformat.write(nbformat.v4.new_notebook(cells=[first.cells[1], *first.cells[start:]]), tmp_path / "later.ipynb")
    done = sigmax("run", tmp_path / "later.ipynb", "--output", "again.ipynb", cwd=folder.parent)
    assert done.returncode == 0, done.stderr
    again = nbformat.read(folder.parent / "again.ipynb", 4)
    assert "rate 0." in text(again, "withRates")
    assert [text(again, code) for code in ("withRates", ".profile(")] == [
        text(first, code) for code in ("withRates", ".profile(")
    ]
    assert pictures(again) == 2
    assert exports[-1].read_text() == table
    assert all(export.read_bytes().startswith(b"%PDF") for export in exports[:2])
    assert {path: path.stat().st_mtime_ns for path in folder.rglob("*.*") if path not in exports} == stored


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in NAMES if name not in QUICK])
def test_the_notebook_shows_what_is_stored(name: str, tmp_path: Path) -> None:
    assert_current(name, executed(name, tmp_path))

"""Every notebook runs. The first two are quick, and their values and pictures are checked."""

import base64
import math
import re
import struct
from pathlib import Path

import nbformat
import pytest
from nbconvert import HTMLExporter

from notebook_runs import NAMES, executed
from support import PNG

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
    assert pictures(notebook) == 2
    page, _ = HTMLExporter().from_notebook_node(notebook)
    assert page.count('src="data:image/png') == 2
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


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in NAMES if name not in QUICK])
def test_the_notebook_runs_and_shows_something(name: str, tmp_path: Path) -> None:
    assert any(cell.get("outputs") for cell in executed(name, tmp_path).cells)

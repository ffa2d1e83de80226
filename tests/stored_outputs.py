"""The outputs that the notebooks are shipped with. As a script, it makes them anew.

.sigmax/test-tools/bin/python tests/stored_outputs.py [tour.ipynb ...]
"""

import hashlib
import re
import shutil
import sys
import tempfile
from pathlib import Path

import nbformat
import pytest

from notebook_runs import FOLDER, NAMES
from support import sigmax

CARD = re.compile(r"\A.*?\b(OPTIMAL|STATIONARY|INFEASIBLE|UNBOUNDED)\b.*(?:\n +objective +(\S+))?")
KINDS = ["image/png", "text/latex", "text/html", "text/plain"]


def code_digest(notebook: nbformat.NotebookNode) -> str:
    code = "\0".join(cell.source for cell in notebook.cells if cell.cell_type == "code")
    return hashlib.sha256(code.encode()).hexdigest()[:16]


def gist(cell: nbformat.NotebookNode) -> list[object]:
    """What a cell shows, whatever the machine and the method: the kinds of its outputs, and each solve's verdict."""
    found: list[object] = []
    for data in (output.data for output in cell.get("outputs", []) if output.get("data", {}).get("text/plain")):
        found.append(next(kind for kind in KINDS if kind in data))
        if card := CARD.match(data["text/plain"]):
            found.append(card[1])
            if card[1] == "OPTIMAL" and card[2]:
                found.append(float(card[2]))
    return found


def assert_current(name: str, fresh: nbformat.NotebookNode) -> None:
    for stored, cell in zip(nbformat.read(FOLDER / name, 4).cells, fresh.cells, strict=True):
        assert gist(cell) == pytest.approx(gist(stored), rel=1e-4, abs=1e-6), f"{name} is stale at: {cell.source}"


def refresh(name: str) -> None:
    """Runs a copy without Jupyter, so that it leaves no files and a slider is stored as its first result."""
    with tempfile.TemporaryDirectory() as scratch:
        copy = shutil.copytree(FOLDER, Path(scratch) / "notebooks") / name
        done = sigmax("run", copy.name, "--output", "fresh.ipynb", cwd=copy.parent)
        if done.returncode != 0:
            sys.exit(done.stderr)
        notebook = nbformat.read(copy.with_name("fresh.ipynb"), 4)
    notebook.metadata["sigmax"] = {"outputs_of": code_digest(notebook)}
    nbformat.write(notebook, FOLDER / name)


if __name__ == "__main__":
    for chosen in sys.argv[1:] or NAMES:
        print(chosen, flush=True)
        refresh(chosen)

"""Runs the project's notebooks as Jupyter does, through nbclient."""

import shutil
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from support import ROOT

FOLDER = ROOT / "notebooks"
NAMES = sorted(
    str(path.relative_to(FOLDER)) for path in FOLDER.rglob("*.ipynb") if ".ipynb_checkpoints" not in path.parts
)


def executed(name: str, scratch: Path) -> nbformat.NotebookNode:
    """A notebook with fresh outputs, run in a copy of its folder."""
    path = shutil.copytree(FOLDER, scratch / "notebooks") / name
    notebook = nbformat.read(path, 4)
    nbformat.validate(notebook)
    assert notebook.metadata.kernelspec.name == "sigmax"
    return NotebookClient(notebook, timeout=1800, resources={"metadata": {"path": path.parent}}).execute()

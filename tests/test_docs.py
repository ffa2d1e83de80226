"""The Java in the documentation runs: a page's blocks in order, as one script, in an empty folder."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

from support import ROOT, sigmax

BLOCK = re.compile(r"^ *```java\n(.*?)^ *```", re.MULTILINE | re.DOTALL)
PAGES = [
    page for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))] if BLOCK.search(page.read_text("utf-8"))
]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_run(page: Path, tmp_path: Path) -> None:
    # A block may end in an expression without a semicolon, as a cell may.
    done = sigmax("run", "-", stdin=";\n".join(BLOCK.findall(page.read_text("utf-8"))), cwd=tmp_path)
    assert done.returncode == 0, done.stderr


def test_the_speed_chart_shows_the_measured_table() -> None:
    drawn = subprocess.run([sys.executable, ROOT / "benchmarks/speed_chart.py"], capture_output=True, check=True)
    assert drawn.stdout == (ROOT / "docs/speed.svg").read_bytes(), "run benchmarks/speed_chart.py"

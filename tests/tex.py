"""A real pdflatex: the machine's, or else Debian's, unpacked under .sigmax/ without being installed."""

import os
import shutil
import subprocess
from pathlib import Path

from support import ROOT

HOME = ROOT / ".sigmax/tex"

# The program comes with the libraries that the machine lacks. The rest is LaTeX, booktabs and the dollar sign's font.
PROGRAMS = "texlive-binaries"
MACROS = ["texlive-base", "texlive-latex-base", "texlive-latex-recommended", "cm-super-minimal"]


def run(*command: str | Path, cwd: Path, env: dict[str, str] | None = None) -> None:
    done = subprocess.run(
        command, cwd=cwd, env=env, stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace"
    )
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]


def private_environment() -> dict[str, str]:
    tree = HOME / "usr/share/texlive/texmf-dist"
    return os.environ | {
        "LD_LIBRARY_PATH": os.pathsep.join(str(path) for path in HOME.glob("usr/lib/*-linux-*")),
        "TEXMFCNF": str(tree / "web2c"),
        "TEXMF": f"{{{tree},{HOME / 'usr/share/texmf'}}}",
        "TEXFORMATS": str(HOME),
    }


def unpack() -> None:
    """Fetches the packages with lists and a cache of its own, so it needs no root, and makes the one format."""
    assert shutil.which("apt-get"), "This test needs pdflatex and booktabs: install TeX Live."
    shutil.rmtree(HOME, ignore_errors=True)
    fetched = HOME / "apt"
    for folder in ("lists/partial", "archives/partial"):
        (fetched / folder).mkdir(parents=True)
    apt = ["apt-get", "--quiet", "--yes", "-oDebug::NoLocking=1"]
    apt += [f"-oDir::State::Lists={fetched}/lists", f"-oDir::Cache={fetched}"]
    run(*apt, "update", cwd=fetched)
    run(*apt, "install", "--download-only", "--reinstall", "--no-install-recommends", PROGRAMS, cwd=fetched)
    run(*apt, "download", *MACROS, cwd=fetched / "archives")
    for package in fetched.glob("archives/*.deb"):
        run("dpkg-deb", "--extract", package, HOME, cwd=fetched)
    shutil.rmtree(fetched)

    # Installing would generate these two: the list of hyphenation patterns, and the map of fonts.
    tree = HOME / "usr/share/texlive/texmf-dist"
    for link in tree.rglob("*"):
        if link.is_symlink() and not link.exists():
            link.unlink()
    (tree / "tex/generic/config/language.dat").write_text("english hyphen.tex\n")
    maps = [*tree.glob("fonts/map/dvips/amsfonts/*.map"), *HOME.glob("usr/share/texmf/fonts/map/**/*ts1.map")]
    (tree / "fonts/map/pdftex.map").write_text("".join(path.read_text() for path in maps))
    pdftex = HOME / "usr/bin/pdftex"
    run(pdftex, "-ini", "-etex", "-progname=pdflatex", "pdflatex.ini", cwd=HOME, env=private_environment())


def pdflatex(document: Path) -> None:
    """Compiles a document, and fails at its first error."""
    options = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", document.name]
    if shutil.which("pdflatex"):
        run("pdflatex", *options, cwd=document.parent)
        return
    if not (HOME / "pdflatex.fmt").exists():
        unpack()
    pdftex = HOME / "usr/bin/pdftex"
    run(pdftex, "-fmt=pdflatex", "-progname=pdflatex", *options, cwd=document.parent, env=private_environment())

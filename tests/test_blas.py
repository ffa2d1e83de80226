"""Sigmax solves with an installed BLAS where the user names one or the bundled one does not load."""

import math
import sys
import zipfile
from pathlib import Path

import pytest

from support import ROOT, sigmax

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="The libraries are named as on Linux")

# The archive holds no library for this platform, so the bundled one fails as it does on an old system.
NO_BUNDLED = {"SIGMAX_JAVA_OPTIONS": "-Dorg.bytedeco.javacpp.platform=linux-none"}

SOLVES = """
for (var method : List.of(adm(), sndppa(), interiorPoint())) {
    var s = fastestMixingChain(pathGraph(6)).solve(method);
    System.out.println(s.status() + " " + s.objective());
}
System.out.println(dev.sigmax.internal.linalg.NativeLibrary.origin());
"""


@pytest.fixture(scope="module")
def prefix(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """An environment whose OpenBLAS is a copy of the bundled one, without the glue that binds it to Java."""
    folder = tmp_path_factory.mktemp("environment")
    (folder / "lib").mkdir()
    with zipfile.ZipFile(max(ROOT.glob(".sigmax/builds/*/lib/openblas-*-linux-*.jar"))) as jar:
        for name in jar.namelist():
            if ".so" in name and "jni" not in name:
                (folder / "lib" / Path(name).name).write_bytes(jar.read(name))
    return folder


def test_an_environments_library_takes_the_place_of_one_that_does_not_load(prefix: Path) -> None:
    done = sigmax("run", "-", stdin=SOLVES, env=NO_BUNDLED | {"CONDA_PREFIX": str(prefix), "SIGMAX_BLAS": ""})
    assert done.returncode == 0, done.stderr
    *solves, origin = done.stdout.splitlines()
    assert [line.split()[0] for line in solves] == ["OPTIMAL"] * 3
    assert [float(line.split()[1]) for line in solves] == pytest.approx([math.cos(math.pi / 6)] * 3, rel=1e-5)
    assert origin.startswith(f"{prefix}/lib/libopenblas.so.0, because the bundled OpenBLAS did not load")


def test_doctor_names_the_chosen_library(prefix: Path) -> None:
    done = sigmax("doctor", env={"SIGMAX_BLAS": str(prefix)})
    assert f"{prefix}/lib/libopenblas.so.0, named by SIGMAX_BLAS" in done.stdout


def test_a_file_that_is_no_library_is_refused(tmp_path: Path) -> None:
    wrong = tmp_path / "libopenblas.so.0"
    wrong.write_text("text")
    done = sigmax("run", "-", stdin=SOLVES, env={"SIGMAX_BLAS": str(wrong)})
    assert (done.returncode, done.stdout) == (1, "")
    assert all(words in done.stderr for words in (str(wrong), "gives no usable library", "Set it to openblas"))

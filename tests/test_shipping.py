"""The ways in which Sigmax reaches a user: a clone, Binder, the archive and a Maven dependency."""

import math
import os
import re
import shutil
import subprocess
import sys
import urllib.error
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from notebook_runs import NAMES
from support import ROOT, Server, running_lab, sigmax

pytestmark = pytest.mark.slow

SOLVE = "fastestMixingChain(pathGraph(5)).solve().objective()"
OPTIMUM = pytest.approx(math.cos(math.pi / 5), rel=1e-5)
BINDER_KILOBYTES = 2_000_000_000 // 1024

# Runs a notebook, and prints the peak resident memory of this process and of its kernel together, in kB.
MEASURED_RUN = """
import os, re, sys, nbclient, nbformat
def peak(pid): return int(re.search(r"VmHWM:\\s+(\\d+)", open(f"/proc/{pid}/status").read())[1])
client = nbclient.NotebookClient(nbformat.read(sys.argv[1], 4), timeout=1800)
with client.setup_kernel():
    client.execute(cleanup_kc=False)
    print(peak(os.getpid()) + peak(client.km.provisioner.pid))
"""


def run(*command: str | Path, cwd: Path, env: dict[str, str] | None = None) -> str:
    done = subprocess.run(command, cwd=cwd, env=env, capture_output=True, encoding="utf-8", stdin=subprocess.DEVNULL)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def maven(*arguments: str, cwd: Path) -> str:
    return run("mvn", "--batch-mode", "--quiet", "-Dmaven.test.skip", *arguments, cwd=cwd)


def without(tmp_path: Path, pattern: str) -> dict[str, str]:
    """This environment, on a machine that lacks the programs whose names match a pattern."""
    folder = tmp_path / "programs"
    folder.mkdir()
    for entry in os.environ["PATH"].split(os.pathsep):
        for program in Path(entry).glob("*"):
            if not re.fullmatch(pattern, program.name) and not (folder / program.name).is_symlink():
                (folder / program.name).symlink_to(program.absolute())
    own = {"PATH": str(folder), "JAVA_HOME": "", "JUPYTER_PATH": "", "JUPYTER_DATA_DIR": str(tmp_path / "jupyter")}
    return os.environ | own


def assert_serves_the_notebooks(server: Server, launcher: Path) -> None:
    assert server.url.startswith("http://127.0.0.1:")
    assert server.get("api/kernelspecs")["kernelspecs"]["sigmax"]["spec"]["argv"][0] == str(launcher)
    assert "tour.ipynb" in [entry["name"] for entry in server.get("api/contents/notebooks")["content"]]
    assert server.get("api/contents/docs/language.md")["type"] == "file"
    with pytest.raises(urllib.error.HTTPError, match="403"):
        server.get("api/contents", token="")


@pytest.fixture
def clone(tmp_path: Path) -> Path:
    """A clone of the last commit."""
    run("git", "clone", "--quiet", ROOT.as_uri(), "clone", cwd=tmp_path)
    return tmp_path / "clone"


def test_a_clone_provides_its_tools_and_builds_only_when_it_must(clone: Path, tmp_path: Path) -> None:
    env = without(tmp_path, r"java|javac|mvn|jupyter.*")
    with ThreadPoolExecutor() as pool:
        both = list(pool.map(lambda _: sigmax("run", "-", stdin=SOLVE, env=env, launcher=clone / "sigmax"), range(2)))
    assert [float(done.stdout) for done in both] == [OPTIMUM, OPTIMUM]
    assert sum(done.stderr.count("Building Sigmax") for done in both) == 1
    (clone / "pom.xml").touch()
    assert sigmax("--version", env=env, launcher=clone / "sigmax").stderr == ""
    with running_lab(clone / "sigmax", tmp_path, env) as server:
        assert_serves_the_notebooks(server, clone / "sigmax")
    (clone / "kernel/src/main/java/Broken.java").write_text("class")
    broken = sigmax("--version", env=env, launcher=clone / "sigmax")
    assert (broken.returncode, broken.stdout, "the build failed" in broken.stderr) == (1, "", True)


def test_a_machine_with_nothing_is_told_what_to_install(clone: Path, tmp_path: Path) -> None:
    done = sigmax("lab", env=without(tmp_path, r"java|javac|mvn|.*mamba|conda"), launcher=clone / "sigmax")
    assert done.returncode == 1
    assert "needs a JDK (17 or later) and Maven" in done.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="Binder runs Linux")
def test_binder_runs_every_notebook_within_its_memory(clone: Path, tmp_path: Path) -> None:
    prefix = tmp_path / "environment"
    installer = shutil.which("micromamba") or shutil.which("mamba")
    assert installer, "This test needs micromamba or mamba."
    run(installer, "create", "--yes", "--quiet", "--prefix", prefix, "--file", "binder/environment.yml", cwd=clone)
    env = without(tmp_path, r"java|javac|mvn|jupyter.*|python.*")
    env["PATH"] = f"{prefix / 'bin'}{os.pathsep}{env['PATH']}"
    run("binder/postBuild", cwd=clone, env=env)

    # From here on nothing can be built, and the memory is limited as on Binder.
    (prefix / "bin/mvn").unlink()
    builds = list((clone / ".sigmax/builds").iterdir())
    env["MEM_LIMIT"] = str(2 << 30)
    peaks = {}
    for name in NAMES:
        path = clone / "notebooks" / name
        peaks[name] = int(run(prefix / "bin/python", "-c", MEASURED_RUN, path, cwd=path.parent, env=env))
    print("Peak resident memory in kB:", peaks)
    assert max(peaks.values()) < BINDER_KILOBYTES, peaks
    assert list((clone / ".sigmax/builds").iterdir()) == builds
    assert not (clone / ".sigmax/tools").exists()


def test_the_archive_works_alone_from_a_path_with_spaces(clone: Path, tmp_path: Path) -> None:
    maven("-Pdist", "package", cwd=clone)
    (archive,) = clone.glob("kernel/target/sigmax-*.tar.gz")
    shutil.unpack_archive(archive, tmp_path / "my programs", filter="data")
    shutil.rmtree(clone)
    (launcher,) = tmp_path.glob("my programs/*/sigmax")
    assert len(list(launcher.parent.glob("lib/openblas-*-*-*-*.jar"))) == 1
    env = without(tmp_path, "mvn")
    env["PATH"] += f"{os.pathsep}{Path(sys.executable).parent}"
    assert float(sigmax("run", "-", stdin=SOLVE, cwd=tmp_path, env=env, launcher=launcher).stdout) == OPTIMUM
    run(launcher, "install", cwd=tmp_path, env=env)
    run(sys.executable, "-m", "jupyter", "execute", launcher.parent / "notebooks/tour.ipynb", cwd=tmp_path, env=env)
    with running_lab(launcher, tmp_path, env) as server:
        assert_serves_the_notebooks(server, launcher)


@pytest.mark.parametrize("platform", ["windows-x86_64", "macosx-arm64"])
def test_an_archive_for_another_platform_holds_only_its_libraries(clone: Path, platform: str) -> None:
    maven("-Pdist", f"-Dnative.platform={platform}", "-Ddist.format=zip", "package", cwd=clone)
    (archive,) = clone.glob(f"kernel/target/sigmax-*-{platform}.zip")
    names = [Path(name).name for name in zipfile.ZipFile(archive).namelist()]
    native = [name for name in names if re.search(r"-(linux|macosx|windows)-.*\.jar", name)]
    assert sorted(name.split("-")[0] for name in native) == ["javacpp", "nd4j", "openblas"]
    assert all(name.endswith(f"-{platform}.jar") for name in native)
    assert {"sigmax", "sigmax.cmd"} <= set(names)


def test_a_separate_maven_project_solves_with_the_library(clone: Path, tmp_path: Path) -> None:
    repository = f"-Dmaven.repo.local={tmp_path / 'repository'}"
    maven(repository, "--projects", "solvers", "--also-make", "install", cwd=clone)
    project = shutil.copytree(ROOT / "tests/library-user", tmp_path / "project")
    maven(repository, "compile", "dependency:build-classpath", "-Dmdep.outputFile=classpath", cwd=project)
    libraries = (project / "classpath").read_text()
    assert not re.search("jjava|xchart|picocli", libraries)
    assert float(run("java", "-cp", f"target/classes{os.pathsep}{libraries}", "Example", cwd=project)) == OPTIMUM

"""A checkout's launcher builds once, however many nodes of a cluster start it together."""

import os
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest

from studies import PATIENCE, wait_until
from support import ROOT

# It notes each build, and ends one only when there is no file "gate".
MAVEN = """#!/usr/bin/env bash
echo >>builds.log
while [ -e gate ]; do sleep 0.1; done
mkdir -p kernel/target/sigmax-1/sigmax-1
printf '#!/bin/sh\\necho built\\n' >kernel/target/sigmax-1/sigmax-1/sigmax
chmod +x kernel/target/sigmax-1/sigmax-1/sigmax
"""


@pytest.fixture
def checkout(tmp_path: Path) -> Path:
    """The real launcher, with empty sources and a stand-in for Maven."""
    for folder in ("solvers/src/main", "kernel/src/main", "kernel/src/dist", "bin"):
        (tmp_path / folder).mkdir(parents=True)
    for file in ("pom.xml", "solvers/pom.xml", "kernel/pom.xml", "builds.log"):
        (tmp_path / file).touch()
    shutil.copy(ROOT / "sigmax", tmp_path)
    (tmp_path / "bin/mvn").write_text(MAVEN)
    (tmp_path / "bin/mvn").chmod(0o755)
    return tmp_path


def start(checkout: Path) -> subprocess.Popen[str]:
    env = os.environ | {"PATH": f"{checkout / 'bin'}{os.pathsep}{os.environ['PATH']}"}
    return subprocess.Popen([checkout / "sigmax"], env=env, stdout=subprocess.PIPE, text=True, start_new_session=True)


def builds(checkout: Path) -> int:
    return len((checkout / "builds.log").read_text())


def assert_one_more_build_serves(launchers: list[subprocess.Popen[str]], checkout: Path, earlier: int) -> None:
    assert [one.communicate(timeout=PATIENCE)[0] for one in launchers] == ["built\n"] * len(launchers)
    assert builds(checkout) == earlier + 1
    assert [path.name for path in (checkout / ".sigmax").iterdir()] == ["builds"]


@pytest.mark.parametrize("seconds", [1, pytest.param(35, marks=pytest.mark.slow)])
def test_the_lock_of_another_node_is_respected(checkout: Path, seconds: int) -> None:
    lock = checkout / ".sigmax/building"
    lock.mkdir(parents=True)
    launchers = [start(checkout) for _ in range(4)]
    for beat in range(seconds):
        (lock / "pulse").write_text(f"node-7 99999999 {beat}")
        time.sleep(1)
    assert builds(checkout) == 0
    shutil.rmtree(lock)
    assert_one_more_build_serves(launchers, checkout, 0)


@pytest.mark.parametrize("how", [signal.SIGTERM, pytest.param(signal.SIGKILL, marks=pytest.mark.slow)])
def test_one_launcher_takes_over_from_a_builder_that_was_ended(checkout: Path, how: signal.Signals) -> None:
    (checkout / "gate").touch()
    with start(checkout) as first:
        wait_until(lambda: builds(checkout) == 1)
        launchers = [start(checkout) for _ in range(4)]
        os.killpg(first.pid, how)
    (checkout / "gate").unlink()
    assert_one_more_build_serves(launchers, checkout, 1)

"""A study on a real Spark standalone cluster: a master and two workers, on loopback."""

import os
import signal
import socket
import subprocess
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pytest

from studies import PATIENCE, RUNS, Row, at_the_gate, started, stored, study, timeless, unbroken, wait_until
from support import ROOT, sigmax

pytestmark = pytest.mark.slow

LOOPBACK = {"SPARK_LOCAL_IP": "127.0.0.1", "SPARK_LOCAL_HOSTNAME": "127.0.0.1", "SPARK_HOME": ""}


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def parent(pid: int) -> int:
    return int(subprocess.check_output(["ps", "-o", "ppid=", "-p", str(pid)]))


@contextmanager
def daemon(home: Path, log: Path, name: str, *arguments: str) -> Iterator[None]:
    java = Path(os.environ["JAVA_HOME"], "bin/java") if "JAVA_HOME" in os.environ else "java"
    options = ["-Xmx400m", "-XX:TieredStopAtLevel=1", "-Dspark.master.rest.enabled=false", "-cp", f"{home}/jars/*"]
    with log.open("w") as output:
        process = subprocess.Popen(
            [java, *options, f"org.apache.spark.deploy.{name}", "--host", "127.0.0.1", "--webui-port", "0", *arguments],
            env=os.environ | LOOPBACK | {"SPARK_HOME": str(home), "SPARK_SCALA_VERSION": "2.13"},
            stdout=output,
            stderr=output,
        )
    try:
        yield
    finally:
        process.terminate()
        process.wait(PATIENCE)


@pytest.fixture(scope="module")
def expected(tmp_path_factory: pytest.TempPathFactory) -> list[Row]:
    return unbroken(tmp_path_factory.mktemp("unbroken"))


@pytest.fixture(scope="module")
def master(tmp_path_factory: pytest.TempPathFactory) -> Iterator[str]:
    """The cluster's address. Its Spark holds nothing of Sigmax."""
    home = tmp_path_factory.mktemp("spark")
    # A master that cannot be parsed is refused in a sentence, after the command has built the module and fetched Spark.
    script = 'study().model("path", () -> fastestMixingChain(pathGraph(5))).methods(adm())'
    done = sigmax("study", "-", "--out", home / "out", "--spark", "nonsense", stdin=script, env=LOOPBACK)
    assert done.returncode == 1
    assert "Could not parse Master URL" in done.stderr
    (home / "jars").symlink_to(ROOT / "cluster/target/spark")
    (home / "RELEASE").touch()
    port = free_port()
    address = f"spark://127.0.0.1:{port}"
    log = home / "master.log"
    with ExitStack() as running:
        running.enter_context(daemon(home, log, "master.Master", "--port", str(port)))
        wait_until(lambda: "ALIVE" in log.read_text())
        for name in ("one", "two"):
            resources = ["--cores", "1", "--memory", "1g", "--work-dir", str(home / name)]
            running.enter_context(daemon(home, home / f"{name}.log", "worker.Worker", *resources, address))
        wait_until(lambda: log.read_text().count("Registering worker") >= 2)
        yield address


def test_spark_gives_the_same_rows(master: str, expected: list[Row], tmp_path: Path) -> None:
    assert len(study(tmp_path, "--spark", master, env=LOOPBACK)) == RUNS
    assert timeless(tmp_path) == expected
    assert study(tmp_path) == []


def test_the_rows_are_the_same_when_an_executor_is_killed(master: str, expected: list[Row], tmp_path: Path) -> None:
    with started(tmp_path, "--spark", master, env=LOOPBACK) as process:
        executors = {parent(pid) for pid in at_the_gate(tmp_path, process, count=2)}
        assert len({parent(executor) for executor in executors}) == 2
        # The runs before the gate are stored while the job still goes on.
        wait_until(lambda: len(stored(tmp_path)) == 8)
        os.kill(executors.pop(), signal.SIGKILL)
        (tmp_path / "gate").unlink()
        assert process.wait(PATIENCE) == 0, (tmp_path / "log").read_text()
    assert "Lost executor" in (tmp_path / "log").read_text()
    assert len(stored(tmp_path)) == RUNS
    assert timeless(tmp_path) == expected

"""A study on a real Spark standalone cluster: a master and two workers, on loopback."""

import os
import signal
import socket
import subprocess
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

import pytest

from studies import PATIENCE, RUNS, Row, at_the_gate, rows, started, stored, study, timeless, unbroken, wait_until
from support import ROOT, sigmax

pytestmark = pytest.mark.slow

LOOPBACK = {"SPARK_LOCAL_IP": "127.0.0.1", "SPARK_LOCAL_HOSTNAME": "127.0.0.1", "SPARK_HOME": ""}
SMALL = 'study().model("path", () -> fastestMixingChain(pathGraph(5))).methods(adm()).warmUp(0)'

# Left to itself, Maven takes an older SLF4J than Spark's distribution has, and the daemons then log nothing.
SPARK_3 = """<project>
  <modelVersion>4.0.0</modelVersion><groupId>test</groupId><artifactId>spark</artifactId><version>1</version>
  <dependencies><dependency>
    <groupId>org.apache.spark</groupId><artifactId>spark-core_2.12</artifactId><version>3.5.6</version>
  </dependency><dependency>
    <groupId>org.slf4j</groupId><artifactId>slf4j-api</artifactId><version>2.0.7</version>
  </dependency></dependencies>
</project>"""


@dataclass
class Cluster:
    master: str
    env: dict[str, str]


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
    options.append("--add-opens=java.base/sun.nio.ch=ALL-UNNAMED")
    scala = "2.12" if list(home.glob("jars/spark-core_2.12*")) else "2.13"
    with log.open("w") as output:
        process = subprocess.Popen(
            [java, *options, f"org.apache.spark.deploy.{name}", "--host", "127.0.0.1", "--webui-port", "0", *arguments],
            env=os.environ | LOOPBACK | {"SPARK_HOME": str(home), "SPARK_SCALA_VERSION": scala},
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


@pytest.fixture(scope="module", params=["the module's Spark", "Spark 3.5"])
def cluster(request: pytest.FixtureRequest, tmp_path_factory: pytest.TempPathFactory) -> Iterator[Cluster]:
    """A cluster whose Spark holds nothing of Sigmax."""
    home = tmp_path_factory.mktemp("spark")
    # A master that cannot be parsed is refused in a sentence, after the command has built the module and fetched Spark.
    done = sigmax("study", "-", "--out", home / "out", "--spark", "nonsense", stdin=SMALL, env=LOOPBACK)
    assert done.returncode == 1
    assert "Could not parse Master URL" in done.stderr
    env = LOOPBACK
    if request.param == "Spark 3.5":
        (home / "pom.xml").write_text(SPARK_3)
        fetch = ["mvn", "--batch-mode", "--quiet", "dependency:copy-dependencies", "-DoutputDirectory=jars"]
        subprocess.run(fetch, cwd=home, check=True)
        env = LOOPBACK | {"SPARK_HOME": str(home)}
    else:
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
        yield Cluster(address, env)


def test_spark_gives_the_same_rows(cluster: Cluster, expected: list[Row], tmp_path: Path) -> None:
    assert len(study(tmp_path, "--spark", cluster.master, env=cluster.env)) == RUNS
    assert timeless(tmp_path) == expected
    assert len(list(tmp_path.glob("out/histories/*.csv"))) == RUNS
    assert study(tmp_path) == []


def test_slots_share_their_nodes_memory(cluster: Cluster, tmp_path: Path) -> None:
    limits = "Runtime.getRuntime().maxMemory() + dev.sigmax.internal.linalg.NativeMemory.limit()"
    script = f'{SMALL}.measure("bytes", s -> {limits})'
    study(tmp_path, "--spark", cluster.master, script=script, env=cluster.env)
    node = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    assert float(rows(tmp_path)[0]["bytes"]) < 0.7 * node / len(os.sched_getaffinity(0))
    chosen = cluster.env | {"SIGMAX_JAVA_OPTIONS": "-Dspark.sigmax.memory=1g"}
    study(tmp_path, "--spark", "local[2]", script=script + ".maxIterations(5)", env=chosen)
    assert 0.7 * 2**30 < float(rows(tmp_path)[0]["bytes"]) < 2**30


def test_the_rows_are_the_same_when_an_executor_is_killed(
    cluster: Cluster, expected: list[Row], tmp_path: Path
) -> None:
    with started(tmp_path, "--spark", cluster.master, env=cluster.env) as process:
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

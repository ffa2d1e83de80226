"""Registers the kernel in a folder of the tests' own, and starts it for those that ask."""

import os
import signal
from collections.abc import Iterator

import pytest

from support import Kernel, sigmax, started_kernel

# A shell starts background jobs with Ctrl-C ignored, and the processes under test would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session", autouse=True)
def registered_kernel(tmp_path_factory: pytest.TempPathFactory) -> None:
    prefix = tmp_path_factory.mktemp("prefix")
    done = sigmax("install", "--prefix", prefix)
    assert done.returncode == 0, done.stderr
    os.environ["JUPYTER_PATH"] = str(prefix / "share/jupyter")
    for name in ("JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR"):
        os.environ[name] = str(tmp_path_factory.mktemp("jupyter"))


@pytest.fixture(scope="module")
def kernel(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Kernel]:
    """One kernel for a module's tests, in the C locale."""
    with started_kernel(tmp_path_factory.mktemp("kernel"), LANG="C", LC_ALL="C") as running:
        yield running

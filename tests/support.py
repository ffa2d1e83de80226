"""What the tests share: the launcher, the installed JDKs, and a client for a running kernel."""

import json
import os
import re
import socket
import subprocess
import time
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from jupyter_client.blocking import BlockingKernelClient
from jupyter_client.manager import KernelManager

ROOT = Path(__file__).resolve().parent.parent
LAUNCHER = ROOT / "sigmax"
TIMEOUT = 120
PNG = b"\x89PNG\r\n\x1a\n"

# Asks for more accuracy than can be had, so it runs until it is stopped.
ENDLESS_SOLVE = "fastestMixingChain(pathGraph(400)).solve(adm().tolerance(1e-15).maxIterations(100_000_000))"

Message = dict[str, Any]


def sigmax(
    *arguments: str | Path,
    stdin: str = "",
    cwd: Path | None = None,
    env: dict[str, str] | None = None,
    launcher: Path = LAUNCHER,
) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        [launcher, *arguments],
        input=stdin,
        cwd=cwd,
        env=os.environ | (env or {}),
        capture_output=True,
        encoding="utf-8",
        timeout=900,
    )


def jdks() -> dict[int, Path]:
    """One JDK of each version from 17 on: JAVA_HOME's, and those in the usual folders."""
    homes = [*Path("/usr/lib/jvm").glob("*"), *Path("/Library/Java/JavaVirtualMachines").glob("*/Contents/Home")]
    homes += [Path(os.environ["JAVA_HOME"])] if "JAVA_HOME" in os.environ else []
    found = {}
    for home in homes:
        if (home / "bin/jshell").exists() and (home / "release").exists():
            version = re.search(r'JAVA_VERSION="(\d+)', (home / "release").read_text())
            if version and int(version[1]) >= 17:
                found[int(version[1])] = home
    return dict(sorted(found.items()))


@dataclass
class Cell:
    """A request's reply, and all that it caused to be published."""

    reply: Message
    messages: list[Message] = field(default_factory=list)

    def of(self, *types: str) -> list[Message]:
        return [message["content"] for message in self.messages if message["msg_type"] in types]

    def printed(self, stream: str = "stdout") -> str:
        return "".join(content["text"] for content in self.of("stream") if content["name"] == stream)

    @property
    def shown(self) -> list[Message]:
        return [content["data"] for content in self.of("execute_result", "display_data")]

    @property
    def traceback(self) -> str:
        return "\n".join(self.reply["traceback"])


@dataclass
class Kernel:
    manager: KernelManager
    client: BlockingKernelClient
    unread: list[Message] = field(default_factory=list)

    def run(self, code: str, **options: Any) -> Cell:
        return self.finish(self.client.execute(code, **options))

    def ok(self, code: str, **options: Any) -> Cell:
        cell = self.run(code, **options)
        assert cell.reply["status"] == "ok", cell.reply
        return cell

    def value(self, code: str) -> str:
        (result,) = self.ok(code).of("execute_result")
        return str(result["data"]["text/plain"])

    def fails(self, code: str, **options: Any) -> Cell:
        cell = self.run(code, **options)
        assert cell.reply["status"] == "error", cell.reply
        return cell

    def finish(self, request: str) -> Cell:
        reply = self.client.get_shell_msg(timeout=TIMEOUT)
        assert reply["parent_header"]["msg_id"] == request
        self.wait_for(request, "status", "idle")
        own = [message for message in self.unread if message["parent_header"].get("msg_id") == request]
        self.unread = [message for message in self.unread if message["parent_header"].get("msg_id") != request]
        return Cell(reply["content"], own)

    def wait_for(self, request: str, kind: str, text: str = "") -> Message:
        """The first message of a kind that a request has caused, and whose content holds a text."""
        deadline = time.monotonic() + TIMEOUT
        index = 0
        while True:
            if index == len(self.unread):
                self.unread.append(self.client.get_iopub_msg(timeout=max(0, deadline - time.monotonic())))
            message = self.unread[index]
            caused = message["parent_header"].get("msg_id") == request
            if caused and message["msg_type"] == kind and text in str(message["content"]):
                return message
            index += 1

    def start_running(self, code: str) -> str:
        """Sends a cell that prints "running", and returns once it has."""
        request = self.client.execute(code)
        self.wait_for(request, "stream", "running")
        return request


@contextmanager
def started_kernel(cwd: Path, jdk: Path | None = None, **env: str) -> Iterator[Kernel]:
    manager = KernelManager(kernel_name="sigmax")
    if jdk:
        manager.kernel_spec.env["SIGMAX_JDK"] = str(jdk)
    manager.start_kernel(cwd=str(cwd), env=os.environ | env)
    client = manager.blocking_client()
    client.start_channels()
    try:
        client.wait_for_ready(timeout=TIMEOUT)
        # Waiting may have asked more than once, and the replies come in order.
        client.kernel_info(reply=True, timeout=TIMEOUT)
        yield Kernel(manager, client)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


@dataclass
class Server:
    url: str
    token: str

    def get(self, path: str, token: str | None = None) -> Any:
        request = urllib.request.Request(f"{self.url}{path}?token={self.token if token is None else token}")
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=TIMEOUT) as reply:
            return json.load(reply)


@contextmanager
def running_lab(launcher: Path, scratch: Path, env: dict[str, str], *options: str) -> Iterator[Server]:
    """`sigmax lab`, on a free port, told to fetch nothing from outside."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    offline = [
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
    ]
    log = scratch / ".lab.log"
    command = [str(launcher), "lab", "--no-browser", f"--port={port}", *offline, *options]
    with log.open("w") as out, subprocess.Popen(command, cwd=scratch, env=env, stdout=out, stderr=out) as process:
        try:
            deadline = time.monotonic() + 900
            while not (found := re.search(r"(http://[\w.]+:\d+/)lab\?token=(\w+)", log.read_text())):
                assert process.poll() is None and time.monotonic() < deadline, log.read_text()
                time.sleep(0.2)
            yield Server(found[1], found[2])
        finally:
            process.terminate()

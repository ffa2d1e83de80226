"""What a client can observe of the wire protocol, in the places where Java kernels have departed from it."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
import zmq
from jupyter_client.session import Session

from support import TIMEOUT, Kernel, started_kernel


def send(kernel: Kernel, kind: str, content: dict[str, object]) -> str:
    message = kernel.client.session.msg(kind, content)
    kernel.client.shell_channel.send(message)
    return str(message["header"]["msg_id"])


def test_bad_messages_are_dropped_and_the_kernel_goes_on(kernel: Kernel) -> None:
    kernel.ok("int runs = 0;")
    session = kernel.client.session
    socket = kernel.client.shell_channel.socket
    Session(key=b"another key").send(socket, "execute_request", {"code": "runs++;"})
    frames = session.serialize(session.msg("execute_request", {"code": "runs++;"}))
    not_json = [b"{", b"{}", b"{}", b"[]"]
    for malformed in ([b"noise"], frames[:3], [frames[0], session.sign(not_json), *not_json]):
        socket.send_multipart(malformed)
    send(kernel, "no_such_request", {})
    assert kernel.value("runs") == "0"


def test_a_replayed_message_runs_once(kernel: Kernel) -> None:
    kernel.ok("int replays = 0;")
    message = kernel.client.session.msg("execute_request", {"code": "replays++;"})
    for _ in range(2):
        kernel.client.shell_channel.socket.send_multipart(kernel.client.session.serialize(message))
    kernel.finish(message["header"]["msg_id"])
    assert kernel.value("replays") == "1"


def test_malformed_content_gets_an_error_reply(kernel: Kernel) -> None:
    assert kernel.finish(send(kernel, "execute_request", {"code": {}})).reply["status"] == "error"
    assert kernel.value("1") == "1"


def test_headers_are_the_kernels_own_and_the_parent_is_whole(kernel: Kernel) -> None:
    message = kernel.client.session.msg("kernel_info_request", {})
    message["header"]["extra"] = "kept"
    kernel.client.shell_channel.send(message)
    reply = kernel.client.get_shell_msg(timeout=TIMEOUT)
    assert reply["parent_header"]["extra"] == "kept"
    assert reply["header"]["session"] != kernel.client.session.session
    assert 0 <= (reply["header"]["date"] - message["header"]["date"]).total_seconds() < TIMEOUT
    assert reply["content"]["status"] == "ok"


def test_every_reply_has_a_status(kernel: Kernel) -> None:
    assert kernel.finish(kernel.client.comm_info()).reply == {"status": "ok", "comms": {}}
    kernel.client.control_channel.send(kernel.client.session.msg("interrupt_request", {}))
    assert kernel.client.get_control_msg(timeout=TIMEOUT)["content"] == {"status": "ok"}
    assert kernel.value("2") == "2"


def test_a_comm_without_a_target_is_closed(kernel: Kernel) -> None:
    request = send(kernel, "comm_open", {"comm_id": "c1", "target_name": "jupyter.widget", "data": {}})
    assert kernel.wait_for(request, "comm_close")["content"]["comm_id"] == "c1"


def test_the_heartbeat_echoes(kernel: Kernel) -> None:
    with zmq.Context() as context, context.socket(zmq.REQ) as socket:
        socket.connect(f"tcp://{kernel.manager.ip}:{kernel.manager.hb_port}")
        socket.send(b"ping")
        assert socket.poll(1000 * TIMEOUT)
        assert socket.recv() == b"ping"


def test_silent_and_unstored_cells_leave_no_trace(kernel: Kernel) -> None:
    count = kernel.ok("0").reply["execution_count"]
    silent = kernel.ok('int quiet = 4; System.out.println("x"); 1', silent=True)
    assert {message["msg_type"] for message in silent.messages} == {"status"}
    unstored = kernel.ok("quiet", store_history=False)
    assert unstored.shown == [{"text/plain": "4"}]
    assert (silent.reply["execution_count"], unstored.reply["execution_count"]) == (count, count)
    assert unstored.reply["payload"] == []
    tail = kernel.finish(kernel.client.history(hist_access_type="tail", n=1, output=True))
    assert tail.reply["history"] == [[1, count, ["0", "0"]]]


def test_user_expressions(kernel: Kernel) -> None:
    values = kernel.ok("int u = 3;", user_expressions={"good": "u + 1", "bad": "u / 0"}).reply["user_expressions"]
    assert values["good"] == {"status": "ok", "data": {"text/plain": "4"}, "metadata": {}}
    assert (values["bad"]["status"], values["bad"]["ename"]) == ("error", "ArithmeticException")


@pytest.mark.parametrize(("stop", "status"), [(True, "aborted"), (False, "ok")])
def test_an_error_aborts_the_cells_queued_after_it(kernel: Kernel, stop: bool, status: str) -> None:
    failing = kernel.client.execute("Thread.sleep(300); 1 / 0", stop_on_error=stop)
    queued = [kernel.client.execute("1"), kernel.client.execute("2")]
    assert kernel.finish(failing).reply["status"] == "error"
    assert [kernel.finish(request).reply["status"] for request in queued] == [status, status]
    assert kernel.value("3") == "3"


def test_a_slow_reader_loses_nothing(kernel: Kernel) -> None:
    request = kernel.client.execute("for (int k = 0; k < 20_000; k++) System.out.println(k);")
    time.sleep(2)
    assert kernel.finish(request).printed().split() == [str(k) for k in range(20_000)]


def test_shutdown_ends_a_busy_kernel(tmp_path: Path) -> None:
    with started_kernel(tmp_path) as kernel:
        kernel.start_running('{ System.out.println("running"); while (true) {} }')
        kernel.client.shutdown()
        assert kernel.client.get_control_msg(timeout=TIMEOUT)["content"] == {"status": "ok", "restart": False}
        assert kernel.manager.provisioner.process.wait(timeout=10) == 0


def test_a_kernel_ends_with_the_program_that_started_it(tmp_path: Path) -> None:
    starter = (
        "import os, jupyter_client.manager as m\n"
        "manager, client = m.start_new_kernel(kernel_name='sigmax')\n"
        f"os.kill(os.getpid(), {signal.SIGKILL})"
    )
    # The kernel holds the other end of this pipe, so reading ends only when it does.
    done = subprocess.run(
        [sys.executable, "-c", starter], cwd=tmp_path, env=os.environ, stdout=subprocess.PIPE, timeout=TIMEOUT
    )
    assert done.returncode == -signal.SIGKILL

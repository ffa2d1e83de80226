"""Interrupts and fatal errors, on every JDK that is installed: the kernel and its variables outlive them."""

import os
import signal
import time
from collections.abc import Iterator
from pathlib import Path

import pytest

from support import ENDLESS_SOLVE, TIMEOUT, Kernel, jdks, started_kernel

JDKS: dict[int, Path | None] = dict(jdks()) or {0: None}


@pytest.fixture(scope="module", params=JDKS, ids=lambda version: f"jdk{version}")
def kernel(request: pytest.FixtureRequest, tmp_path_factory: pytest.TempPathFactory) -> Iterator[Kernel]:
    with started_kernel(tmp_path_factory.mktemp("kernel"), JDKS[request.param], SIGMAX_MEMORY="600m") as running:
        assert request.param in (0, int(running.value("Runtime.version().feature()")))
        running.ok("var precious = identity(3); long fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }")
        yield running


@pytest.fixture(autouse=True)
def variables_survive(kernel: Kernel) -> Iterator[None]:
    yield
    assert kernel.value("precious.rows() + fib(3)") == "5"


@pytest.mark.parametrize(
    "busy",
    [
        "while (true) {}",
        "while (true) { try { fib(30); } catch (Throwable t) {} }",
        "fib(100);",
        "Thread.sleep(1_000_000);",
        "while (true) System.out.print('.');",
        "IntStream.range(0, 4).parallel().forEach(k -> { while (true) {} });",
        "new CompletableFuture<Object>().join();",
        "BigInteger.valueOf(3).pow(12_000_000);",
    ],
)
def test_an_interrupt_ends_the_cell_and_those_queued_after_it(kernel: Kernel, busy: str) -> None:
    kernel.ok("int later = 0;")
    request = kernel.start_running(f'{{ System.out.println("running"); {busy} }}\nlater++;')
    queued = kernel.client.execute("later++;")
    start = time.monotonic()
    kernel.manager.interrupt_kernel()
    assert kernel.finish(request).reply["ename"] == "Interrupted"
    assert time.monotonic() - start < 2
    assert kernel.finish(queued).reply["status"] == "aborted"
    assert kernel.value("later") == "0"


def test_an_interrupt_spares_the_threads_of_earlier_cells(kernel: Kernel) -> None:
    kernel.ok("boolean go = true; var spinner = new Thread(() -> { while (go) Thread.yield(); }); spinner.start();")
    request = kernel.start_running('{ System.out.println("running"); while (true) {} }')
    os.kill(kernel.manager.provisioner.pid, signal.SIGINT)
    assert kernel.finish(request).reply["ename"] == "Interrupted"
    assert kernel.value("var alive = spinner.isAlive(); go = false; alive") == "true"


def test_a_pool_outlives_an_interrupt_of_the_cell_that_started_it(kernel: Kernel) -> None:
    request = kernel.start_running(
        "var pool = Executors.newSingleThreadExecutor();"
        'pool.submit(() -> { System.out.println("running"); while (true) {} }).get();'
    )
    kernel.manager.interrupt_kernel()
    assert kernel.finish(request).reply["ename"] == "Interrupted"
    assert kernel.value("pool.submit(() -> fastestMixingChain(pathGraph(4)).solve()).get().status()") == "OPTIMAL"


def test_an_interrupt_ends_a_wait_for_input(kernel: Kernel) -> None:
    request = kernel.client.execute("System.in.read()", allow_stdin=True)
    kernel.client.get_stdin_msg(timeout=TIMEOUT)
    kernel.manager.interrupt_kernel()
    assert kernel.finish(request).reply["ename"] == "Interrupted"
    kernel.client.input("too late")
    request = kernel.client.execute('input("")', allow_stdin=True)
    kernel.client.get_stdin_msg(timeout=TIMEOUT)
    kernel.client.input("in time")
    assert kernel.finish(request).shown == [{"text/plain": "in time"}]


def test_a_long_solve_shows_progress_and_returns_its_best_point(kernel: Kernel) -> None:
    native = (
        "System.gc(); Thread.sleep(300); java.lang.management.ManagementFactory"
        ".getPlatformMXBeans(java.lang.management.BufferPoolMXBean.class).get(1).getMemoryUsed()"
        " + dev.sigmax.internal.linalg.NativeMemory.heldBytes()"
    )
    before = int(kernel.value(native))
    request = kernel.client.execute(f"var best = {ENDLESS_SOLVE};")
    chart = kernel.wait_for(request, "update_display_data", "image/png")
    assert (
        "ADM: iteration"
        in kernel.wait_for(request, "update_display_data", "iteration")["content"]["data"]["text/plain"]
    )
    kernel.manager.interrupt_kernel()
    cell = kernel.finish(request)
    assert cell.reply["ename"] == "Interrupted"
    updates = [
        update for update in cell.of("update_display_data") if update["transient"] == chart["content"]["transient"]
    ]
    assert updates[-1]["data"] == {"text/plain": ""}
    assert "INTERRUPTED" in cell.of("execute_result")[0]["data"]["text/plain"]
    assert kernel.value('best.status() + " " + (best.lowerBound() <= best.objective())') == "INTERRUPTED true"
    assert int(kernel.value("best = null;" + native)) - before < 8 * 400 * 400


@pytest.mark.parametrize(
    ("code", "name"),
    [
        ("System.exit(3);", "SystemExit"),
        ("Runtime.getRuntime().halt(3);", "SystemExit"),
        ("IntStream.of(3).forEach(System::exit);", "SystemExit"),
        ("int down(int n) { return down(n + 1) + 1; }\ndown(0)", "StackOverflowError"),
        ('new Object() { public String toString() { return "" + this; } }', "StackOverflowError"),
        ("new double[500_000_000]", "OutOfMemoryError"),
        ("matrix(10_000, 10_000, (i, j) -> 1)", "SigmaxException"),
    ],
)
def test_what_would_end_a_program_is_an_error(kernel: Kernel, code: str, name: str) -> None:
    cell = kernel.fails(code)
    assert cell.reply["ename"] == name
    assert len(cell.reply["traceback"]) < 10


def test_a_heap_that_a_variable_has_filled_can_be_emptied(kernel: Kernel) -> None:
    cell = kernel.fails("var hoard = new LinkedList<long[]>(); while (true) hoard.add(new long[1000]);")
    assert "SIGMAX_MEMORY" in cell.reply["evalue"]
    assert kernel.value("hoard = null; new double[10_000_000].length") == "10000000"

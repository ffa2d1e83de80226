"""Sliders, through the messages that JupyterLab's widgets would send."""

import time
from collections.abc import Callable
from dataclasses import dataclass

import pytest

from support import ENDLESS_SOLVE, TIMEOUT, Kernel, Message, sigmax

LASSO = """
var x = vector("x", 3);
Solution lasso(double t) { return minimize(leastSquares(x - column(1, 2, 3)) + t * l1Norm(x)).solve(adm()); }
"""


@dataclass
class Widgets:
    kernel: Kernel
    ids: dict[str, str]
    states: dict[str, Message]

    def send(self, model: str, **data: object) -> None:
        content = {"comm_id": self.ids[model], "data": data}
        self.kernel.client.shell_channel.send(self.kernel.client.session.msg("comm_msg", content))

    def move(self, model: str, **state: object) -> None:
        self.send(model, method="update", state=state, buffer_paths=[])

    def next_state(self, model: str, wanted: Callable[[Message], bool] = lambda _: True) -> Message:
        deadline = time.monotonic() + TIMEOUT
        while True:
            unread = self.kernel.unread
            message = unread.pop(0) if unread else self.kernel.client.get_iopub_msg(timeout=deadline - time.monotonic())
            content = message["content"]
            if message["msg_type"] == "comm_msg" and content["comm_id"] == self.ids[model]:
                state: Message = content["data"]["state"]
                if content["data"]["method"] == "update" and wanted(state):
                    return state

    def result(self) -> str:
        return str(self.next_state("OutputModel")["outputs"][-1]["data"]["text/plain"])


def shown(kernel: Kernel, code: str) -> Widgets:
    cell = kernel.ok(code)
    opened = cell.of("comm_open")
    assert all(message["metadata"]["version"] == "2.1.0" for message in cell.messages if message["content"] in opened)
    ids = {content["data"]["state"]["_model_name"]: content["comm_id"] for content in opened}
    assert cell.shown[-1]["application/vnd.jupyter.widget-view+json"]["model_id"] == ids["VBoxModel"]
    states = {content["data"]["state"]["_model_name"]: content["data"]["state"] for content in opened}
    return Widgets(kernel, ids, states)


def test_a_drag_solves_again_from_the_last_answer(kernel: Kernel) -> None:
    report = 's.objective() + " " + s.history().get(0).phase()'
    widgets = shown(kernel, f'{LASSO}interact(slider("t", 0, 2), t -> {{ var s = lasso(t); return {report}; }})')
    first = widgets.states["OutputModel"]["outputs"][0]["data"]["text/plain"]
    assert (float(first.split()[0]), "warm" in first) == (pytest.approx(4.5, rel=1e-4), False)
    widgets.move("FloatSliderModel", value=2)
    second = widgets.result()
    assert (float(second.split()[0]), "warm" in second) == (pytest.approx(6.5, rel=1e-4), True)
    widgets.send("FloatSliderModel", method="request_state")
    assert widgets.next_state("FloatSliderModel")["value"] == 2
    assert widgets.ids["OutputModel"] in kernel.finish(kernel.client.comm_info()).reply["comms"]


def test_a_drag_cancels_the_solve_in_progress_and_cells_still_run(kernel: Kernel) -> None:
    widgets = shown(kernel, f'interact(slider("n", 0, 4).step(1), n -> n == 4 ? {ENDLESS_SOLVE} : "at " + n)')
    widgets.move("IntSliderModel", value=4)
    widgets.next_state("LabelModel", lambda state: "iteration" in state["value"])
    assert kernel.value("1 + 1") == "2"
    widgets.next_state("LabelModel", lambda state: "iteration" in state["value"])
    widgets.move("IntSliderModel", value=1)
    assert widgets.result() == "at 1"


def test_a_choice_an_error_and_an_edit(kernel: Kernel) -> None:
    widgets = shown(
        kernel,
        "String say(int r, Method m) { return m.name() + 6 / (r - 1); }\n"
        'interact(slider("rank", 1, 10).step(1), choice("method", adm(), sndppa()), (r, method) -> say(r, method))',
    )
    assert widgets.states["DropdownModel"]["_options_labels"] == ["ADM", "SNDPPA"]
    widgets.move("DropdownModel", index=1)
    assert widgets.result() == "SNDPPA1"
    widgets.move("IntSliderModel", value=1)
    assert widgets.next_state("OutputModel")["outputs"][-1]["ename"] == "ArithmeticException"
    kernel.ok('String say(int r, Method m) { return "rank " + r; }')
    widgets.move("IntSliderModel", value=99)
    assert widgets.result() == "rank 10"


def test_a_script_shows_the_result_at_the_starting_values() -> None:
    script = """
        interact(slider("a", 0, 5), slider("b", 0.01, 100).logarithmic(), slider("c", 1, 9).start(3).step(1),
            (a, b, c) -> a + " " + Math.round(b) + " " + c);
        slider("upside down", 2, 1);"""
    done = sigmax("run", "-", stdin=script)
    assert (done.stdout, "the smaller first" in done.stderr) == ("2.5 1 3\n", True)

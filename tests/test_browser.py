"""JupyterLab, started by `sigmax lab`, in headless Chromium. SIGMAX_SCREENSHOTS names a folder for pictures."""

import json
import os
import shutil
import sys
import time
from collections.abc import Iterator
from pathlib import Path

import nbformat
import pytest
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.remote.webelement import WebElement
from selenium.webdriver.support.ui import WebDriverWait

from support import ENDLESS_SOLVE, LAUNCHER, ROOT, TIMEOUT, running_lab

pytestmark = pytest.mark.slow

# Every cell stays in the page, and no question about news covers it.
SETTINGS = {
    "notebook-extension/tracker": {"windowingMode": "none"},
    "apputils-extension/notification": {"fetchNews": "false"},
}


class Lab:
    def __init__(self, browser: webdriver.Chrome) -> None:
        self.browser = browser

    def wait(self, selector: str, text: str = "") -> WebElement:
        script = "return [...document.querySelectorAll(arguments[0])].find(e => e.textContent.includes(arguments[1]))"
        return WebDriverWait(self.browser, TIMEOUT).until(
            lambda _: self.browser.execute_script(script, selector, text), f"no {selector} with {text!r}"
        )

    def command(self, name: str, **arguments: str) -> None:
        self.browser.execute_script("void jupyterapp.commands.execute(arguments[0], arguments[1])", name, arguments)

    def type(self, *keys: str) -> None:
        ActionChains(self.browser).send_keys(*keys).perform()

    def shifted(self, key: str) -> None:
        ActionChains(self.browser).key_down(Keys.SHIFT).send_keys(key).key_up(Keys.SHIFT).perform()

    def new_cell(self, code: str) -> None:
        self.command("notebook:insert-cell-below")
        self.wait(".jp-Cell.jp-mod-active .cm-content").click()
        self.command("notebook:replace-selection", text=code)

    def screenshot(self, name: str) -> None:
        if folder := os.environ.get("SIGMAX_SCREENSHOTS"):
            time.sleep(1)
            self.browser.save_screenshot(f"{folder}/{name}.png")


def chromium() -> webdriver.Chrome:
    program, driver = shutil.which("chromium") or shutil.which("google-chrome"), shutil.which("chromedriver")
    assert program and driver, "This test needs Chromium and ChromeDriver (on Debian: chromium and chromium-driver)."
    options = webdriver.ChromeOptions()
    options.binary_location = program
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update"
    for flag in [*flags.split(), "disable-sync", "window-size=1150,1000", *["no-sandbox"] * (os.geteuid() == 0)]:
        options.add_argument(f"--{flag}")
    return webdriver.Chrome(options, webdriver.ChromeService(driver))


@pytest.fixture
def lab(tmp_path: Path) -> Iterator[Lab]:
    tour = nbformat.read(ROOT / "notebooks/tour.ipynb", 4)
    for cell in tour.cells:
        if cell.cell_type == "code":
            cell.update(outputs=[], execution_count=None)
    nbformat.write(tour, tmp_path / "tour.ipynb")
    for plugin, settings in SETTINGS.items():
        file = tmp_path / f".settings/@jupyterlab/{plugin}.jupyterlab-settings"
        file.parent.mkdir(parents=True)
        file.write_text(json.dumps(settings))
    env = os.environ | {
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
        "JUPYTERLAB_SETTINGS_DIR": str(tmp_path / ".settings"),
    }
    options = [f"--notebook-dir={tmp_path}", "--expose-app-in-browser"]
    with running_lab(LAUNCHER, tmp_path, env, *options) as server, chromium() as browser:
        browser.get(f"{server.url}lab/tree/tour.ipynb?token={server.token}")
        yield Lab(browser)


def test_a_user_runs_the_tour_completes_a_name_and_interrupts_a_loop(lab: Lab) -> None:
    lab.wait(".jp-StatusBar-Widget", "Sigmax (Java) | Idle")
    lab.command("notebook:run-all-cells")
    lab.wait(".jp-OutputArea-output", "5 × 1 matrix")
    lab.wait(".jp-RenderedLatex mjx-container")
    lab.wait(".jupyter-widgets img")
    pictures = lab.browser.find_elements(By.CSS_SELECTOR, ".jp-RenderedImage img")
    assert [picture.get_property("naturalWidth") > 400 for picture in pictures] == [True] * 3
    assert not lab.browser.find_elements(By.CSS_SELECTOR, "[data-mime-type$='stderr']")

    lab.command("application:toggle-left-area")
    for theme in ("Dark", "Light"):
        lab.command("apputils:change-theme", theme=f"JupyterLab {theme}")
        lab.wait(f"body[data-jp-theme-name='JupyterLab {theme}']:not(:has(#jupyterlab-splash))")
        for name, heading in (("model", "A model"), ("comparison", "Three methods")):
            lab.browser.execute_script("arguments[0].scrollIntoView()", lab.wait(".jp-Notebook h2", heading))
            lab.screenshot(f"{name}-{theme.lower()}")

    lab.new_cell("")
    lab.type("fastestMix", Keys.TAB)
    lab.wait(".jp-Completer-item", "fastestMixingChain")
    lab.type(Keys.ENTER)
    lab.wait(".jp-Cell.jp-mod-active .cm-content", "fastestMixingChain")
    lab.shifted(Keys.TAB)
    lab.wait(".jp-Tooltip", "Model fastestMixingChain(Graph graph)")
    lab.screenshot("documentation")
    lab.type(Keys.ESCAPE)

    lab.new_cell('System.out.println("loop" + "ing"); while (true) {}')
    lab.command("notebook:run-cell")
    lab.wait(".jp-OutputArea-output", "looping")
    lab.command("notebook:interrupt-kernel")
    lab.wait(".jp-OutputArea-output", "Interrupted")

    lab.new_cell(ENDLESS_SOLVE)
    lab.command("notebook:run-cell")
    lab.browser.execute_script("arguments[0].scrollIntoView()", lab.wait(".jp-Cell.jp-mod-active img"))
    lab.screenshot("progress")
    lab.command("notebook:interrupt-kernel")
    lab.wait(".jp-Cell.jp-mod-active .jp-OutputArea-output", "INTERRUPTED")
    assert not lab.browser.find_elements(By.CSS_SELECTOR, ".jp-Cell.jp-mod-active img")
    lab.screenshot("interrupted")

    lab.new_cell('for (int k = 0; k < 1_000_000; k++) System.out.println(k);\n"after " + nodes')
    lab.command("notebook:run-cell")
    lab.wait(".jp-OutputArea-output", "after 20")


def test_a_user_drags_a_slider_and_the_chart_changes(lab: Lab) -> None:
    lab.wait(".jp-StatusBar-Widget", "Sigmax (Java) | Idle")
    lab.new_cell("""var x = vector("x", 8);
var b = matrix(8, 1, (i, j) -> i - 3);
interact(slider("lambda", 0, 5).start(0), choice("method", adm(), sndppa()), (t, method) -> {
    var s = minimize(leastSquares(x - b) + t * l1Norm(x)).solve(method);
    return heatmap(s.value("x").transpose()).scaledWith(b).title("λ = " + t);
})""")
    lab.command("notebook:run-cell")
    chart = ".jupyter-widgets img"
    before = lab.wait(chart).get_attribute("src")
    handle = lab.wait(".noUi-handle")
    lab.browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", handle)
    drag = ActionChains(lab.browser).click_and_hold(handle)
    for _ in range(6):
        drag.move_by_offset(10, 0)
    drag.release().perform()
    source = "return document.querySelector(arguments[0])?.src"
    WebDriverWait(lab.browser, TIMEOUT).until(lambda page: page.execute_script(source, chart) not in (None, before))
    assert float(lab.wait(".widget-readout").text) > 1
    lab.screenshot("slider")

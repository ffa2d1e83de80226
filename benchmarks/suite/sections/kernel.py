"""The Jupyter kernel's speed, which kernel_speed.py measures."""

import subprocess

from ..bench import HOME, LAUNCHER, Bench

TITLE = "The kernel"
ROWS = ("speed",)


def run(bench: Bench, _names: list[str]) -> None:
    script = HOME / "kernel_speed.py"
    if not script.exists():
        print(f"Skipped: there is no {script.name}.")
        return
    # It talks to the kernel through jupyter_client, which the tests' environment has and the peers' has not.
    provide = [str(LAUNCHER), "python", "test-tools", "binder/environment.yml", "tests/environment.yml"]
    python = subprocess.run(provide, stdout=subprocess.PIPE, text=True)
    if python.returncode != 0 or subprocess.run([python.stdout.strip(), script], cwd=HOME.parent).returncode != 0:
        bench.faults.append(f"{script.name} failed: see its message above.")

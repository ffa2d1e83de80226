"""Prints tables a row at a time, and the numbers in them."""

import math

NOTHING = "–"


def row(*cells: object) -> None:
    print("| " + " | ".join(str(cell).replace("|", r"\|") for cell in cells) + " |", flush=True)


class Table:
    """A table whose heading is printed at once."""

    def __init__(self, *columns: str) -> None:
        self.width = len(columns)
        row(*columns)
        row(*["---"] * self.width)

    def add(self, *cells: object) -> None:
        """Prints a row. One that ends early, such as a failure's, is filled up."""
        row(*cells, *[NOTHING] * (self.width - len(cells)))


def number(value: float) -> str:
    """Three significant digits, or all those before the point."""
    if not math.isfinite(value):
        return NOTHING
    if abs(value) >= 99.95:
        return f"{value:,.0f}"
    return f"{value:#.3g}" if value else "0"


def seconds(value: float) -> str:
    if not math.isfinite(value):
        return NOTHING
    return f"{number(value * 1000)} ms" if value < 0.1 else f"{number(value)} s"


def timing(wall: float, cpu: float) -> str:
    return f"{seconds(wall)} ({seconds(cpu)})"


def memory(size: float) -> str:
    return f"{number(size / 1e9)} GB" if size >= 1e9 else f"{number(size / 1e6)} MB"


def speedup(ratio: float, at_least: bool = False) -> str:
    """How Sigmax compares, given the peer's time over its own. With `at_least`, the peer was stopped."""
    if ratio >= 1:
        return f"{'more than ' if at_least else ''}{number(ratio)} times faster"
    return f"{'less than ' if at_least else ''}{number(1 / ratio)} times slower"


def verdict(met: bool, quick: bool) -> str:
    """Targets are set for the full sizes, so a quick run has no verdict."""
    return NOTHING if quick else "yes" if met else "**no**"

"""Draws the README's chart from the first table of docs/performance.md.

python3 benchmarks/speed_chart.py > docs/speed.svg
"""

import math
from dataclasses import dataclass
from html import escape
from pathlib import Path

PAGE = Path(__file__).resolve().parents[1] / "docs/performance.md"
WIDTH, LEFT, RIGHT, TOP, ROW = 860, 330, 130, 44, 28
TICKS = (0.1, 1, 10, 100, 1000)
FASTER, SLOWER = "#0072b2", "#d55e00"


@dataclass(frozen=True)
class Bar:
    problem: str
    peer: str
    ratio: str

    @property
    def value(self) -> float:
        return float(self.ratio.replace(",", ""))


def bars(page: str) -> list[Bar]:
    table = next(block for block in page.split("\n\n") if block.startswith("|"))
    header, _, *rows = [[cell.strip() for cell in line.strip("|").split("|")] for line in table.splitlines()]
    named = [dict(zip(header, row, strict=True)) for row in rows]
    return [Bar(row["Problem"], row["Fastest peer"].split(",")[0], row["Times as fast"]) for row in named]


def position(ratio: float) -> float:
    return LEFT + (WIDTH - LEFT - RIGHT) * math.log(ratio / TICKS[0]) / math.log(TICKS[-1] / TICKS[0])


def text(x: float, y: float, anchor: str, words: str) -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{escape(words)}</text>'


def chart(page: str) -> str:
    rows = bars(page)
    bottom = TOP + ROW * len(rows)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {bottom + 32}" font-family="sans-serif"'
        ' font-size="13" fill="#222">',
        '<rect width="100%" height="100%" fill="#fff"/>',
        text(WIDTH / 2, 24, "middle", "Times as fast as the fastest peer, on one thread, to 1e-6"),
    ]
    for tick in TICKS:
        parts.append(f'<path d="M{position(tick):.0f} {TOP}V{bottom}" stroke="{"#222" if tick == 1 else "#ddd"}"/>')
        parts.append(text(position(tick), bottom + 18, "middle", f"{tick:,}"))
    for index, bar in enumerate(rows):
        middle = TOP + ROW * (index + 0.5)
        start, end = sorted([position(1), position(bar.value)])
        colour = FASTER if bar.value >= 1 else SLOWER
        parts.append(f'<path d="M{start:.0f} {middle:.0f}H{end:.0f}" stroke="{colour}" stroke-width="18"/>')
        parts.append(text(LEFT - 10, middle + 4, "end", bar.problem))
        parts.append(text(end + 6, middle + 4, "start", f"{bar.ratio} × {bar.peer}"))
    return "\n".join([*parts, "</svg>\n"])


if __name__ == "__main__":
    print(chart(PAGE.read_text("utf-8")), end="")

"""Shows a result in a terminal and in a notebook."""

from __future__ import annotations

import base64
import html
import math
from collections.abc import Mapping, Sequence

MOST_ROWS = 30
MOST_WINNERS = 5
MOST_DRAWN = 2000


def verdict(status: str, gap: float | None, best_is_proved: bool = False) -> str:
    if status == "optimal":
        return "Proved optimal."
    if not gap:
        return "Not proved optimal."
    unit = 10.0 ** (math.floor(math.log10(gap)) - 2)  # Rounding up keeps "at most" true.
    percent = f"{100 * math.ceil(gap / unit) * unit:.3g}%"
    if best_is_proved:
        return f"{percent} below the proved optimum."
    return f"At most {percent} from optimal."


def tie_verdict(winners: Sequence[object] | None, unique: bool | None) -> str:
    """The verdict on an order that is proved optimal."""
    if winners is None:
        return "Proved optimal, but the winners were not settled."
    if len(winners) > 1:
        *names, last = (spell("item", winner) for winner in winners[:MOST_WINNERS])
        if len(winners) > MOST_WINNERS:
            last = f"{len(winners) - len(names)} others"
        return f"Proved optimal, but first place is tied: {', '.join(names)} or {last}."
    if unique is False:
        return "Proved optimal, but other orders are as good."
    return "Proved optimal."


def span(best: int, worst: int, proved: bool) -> str:
    """A range of ranks. One that is not proved may be wider."""
    return (str(best) if best == worst else f"{best}-{worst}") + ("" if proved else "?")


def summary(verdict: str, figures: Mapping[str, float | None]) -> list[str]:
    width = max(len(name) for name in figures)
    return [verdict, *(f"{k:<{width}}  {v}" for k, v in figures.items() if v is not None)]


def cells(columns: Mapping[str, Sequence[object]]) -> tuple[list[list[str]], list[str]]:
    """Gives the first rows under their header, with the item last, and a line on the others."""
    names = [*(name for name in columns if name != "item"), "item"]
    count = len(columns["item"])
    rows = [[spell(name, columns[name][i]) for name in names] for i in range(min(count, MOST_ROWS))]
    return [names, *rows], [f"and {count - MOST_ROWS} more"] * (count > MOST_ROWS)


def spell(column: str, value: object) -> str:
    if column != "item" and isinstance(value, float):
        return f"{value:.2f}"
    return str(value) if str(value).isprintable() else repr(str(value))


def as_text(lines: Sequence[str], columns: Mapping[str, Sequence[object]]) -> str:
    rows, more = cells(columns)
    widths = [max(len(row[i]) for row in rows) for i in range(len(rows[0]) - 1)] + [0]
    table = ["  ".join(map(str.rjust, row, widths)) for row in rows]
    return "\n".join([*lines, "", *table, *more])


def as_html(lines: Sequence[str], columns: Mapping[str, Sequence[object]], svg: str) -> str:
    rows, more = cells(columns)
    parts = ["<pre>", html.escape("\n".join(lines)), "</pre><table>"]
    for i, row in enumerate(rows):
        tag = "td" if i else "th"
        parts += ["<tr>", *(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in row), "</tr>"]
    parts += ["</table>", *(f"<p>{line}</p>" for line in more)]
    if svg:
        source = "data:image/svg+xml;base64," + base64.b64encode(svg.encode()).decode()
        parts.append(f'<img alt="A picture of the result" style="max-width:100%" src="{source}">')
    return "".join(parts)

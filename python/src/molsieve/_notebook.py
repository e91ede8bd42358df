"""Shows records in a notebook."""

from __future__ import annotations

import html
import json
from typing import Any

from . import _requests

MOST_ROWS = 25


def drawings(structures: list[str | None]) -> list[str]:
    """Return the SVG of each SMILES, or "" for None."""
    return list(map(json.loads, _requests.ask("draw", '"no_names":true', structures)))


def table(rows: list[dict[str, Any]], left_out: int = 0) -> str:
    """Return a table of each molecule's drawing beside its fields."""
    lines = ["<table>"]
    for row, drawing in zip(rows, drawings([row.get("smiles") for row in rows])):
        fields = "<br>".join(
            f"<b>{html.escape(name)}</b> {html.escape(_text(value))}"
            for name, value in row.items()
            if value not in ("", [], {})
        )
        lines.append(f'<tr><td>{drawing}</td><td style="text-align:left">{fields}</td></tr>')
    lines.append("</table>")
    if left_out:
        lines.append(f"<p>and {left_out:,} more</p>")
    return "\n".join(lines)


def _text(value: object) -> str:
    if isinstance(value, list) and isinstance(value[0], dict) and "match" in value[0]:  # listings
        return "; ".join(f"{one['catalog']} {one.get('id', '')}".strip() for one in value)
    if isinstance(value, list):
        return str(len(value)) if isinstance(value[0], dict) else ", ".join(map(str, value))
    if isinstance(value, dict):  # a record's details, or each rule's result
        return ", ".join(
            f"{k}: {v['verdict'] if isinstance(v, dict) else v}" for k, v in value.items()
        )
    return str(value)

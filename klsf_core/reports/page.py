"""Builds a report: one HTML file that needs no network and prints well on A4 paper."""

import json
from collections.abc import Collection, Iterable, Sequence
from html import escape
from typing import Any

from klsf_core.figures.assets import PLOTLY, STYLES, WEB
from klsf_core.figures.standalone import POLICY, import_map, script_data
from klsf_core.figures.style import Figure
from klsf_core.version import VERSION

_MOST_ROWS_KEPT_TOGETHER = 20
_MOST_COLUMNS_AT_FULL_SIZE = 8


class ReportPage:
    """A report that is written from top to bottom. Each call adds one part below the last.

    All text is plain text. It is escaped here, so never pass HTML or Markdown. The version of
    klsf stands under the title. Call `html` at the end to get the file.
    """

    def __init__(self, title: str) -> None:
        self._title = title
        self._parts: list[str] = []
        self._views: list[tuple[str, dict[str, Any]]] = []

    def heading(self, text: str) -> None:
        """Start a section."""
        self._parts.append(f"<h2>{escape(text)}</h2>")

    def subheading(self, text: str) -> None:
        """Start a part of a section."""
        self._parts.append(f"<h3>{escape(text)}</h3>")

    def paragraph(self, text: str, *, strong: bool = False) -> None:
        """Add a paragraph. `strong` makes it stand out, as a verdict should."""
        self._parts.append(
            f'<p class="klsf-verdict">{escape(text)}</p>' if strong else f"<p>{escape(text)}</p>"
        )

    def note(self, text: str) -> None:
        """Add a remark in smaller letters, such as how to read a table."""
        self._parts.append(f'<p class="klsf-note">{escape(text)}</p>')

    def link(self, address: str) -> None:
        """Add a web address, written out in full so that it can be read on paper."""
        shown = escape(address)
        if address.startswith(("http://", "https://")):
            shown = f'<a href="{shown}">{shown}</a>'
        self._parts.append(f'<p class="klsf-address">{shown}</p>')

    def code(self, text: str) -> None:
        """Add a block of code or commands. Long lines wrap."""
        self._parts.append(f"<pre>{escape(text)}</pre>")

    def facts(self, rows: Iterable[tuple[str, object]]) -> None:
        """Add a list of settings. Each row is a name and its value."""
        lines = "".join(
            f"<dt>{escape(name)}</dt><dd>{escape(str(value))}</dd>" for name, value in rows
        )
        self._parts.append(f"<dl>{lines}</dl>")

    def table(
        self,
        titles: Sequence[str],
        rows: Iterable[Sequence[object]],
        *,
        text_columns: int = 1,
        bold: Collection[tuple[int, int]] = (),
    ) -> None:
        """Add a table. A long one goes on over several pages, and repeats its titles on each.

        The first `text_columns` columns are aligned left. The others hold numbers, and are
        aligned right. `bold` holds the (row, column) of each bold cell, counted from 0.
        """

        def cell(tag: str, column: int, value: object, is_bold: bool = False) -> str:
            text = f"<b>{escape(str(value))}</b>" if is_bold else escape(str(value))
            kind = "klsf-words" if column < text_columns else "klsf-number"
            return f'<{tag} class="{kind}">{text}</{tag}>'

        head = "".join(cell("th", column, title) for column, title in enumerate(titles))
        lines = [
            "".join(cell("td", at, value, (number, at) in bold) for at, value in enumerate(row))
            for number, row in enumerate(rows)
        ]
        body = "".join(f"<tr>{line}</tr>" for line in lines)
        length = "klsf-short" if len(lines) <= _MOST_ROWS_KEPT_TOGETHER else "klsf-long"
        width = "klsf-narrow" if len(titles) <= _MOST_COLUMNS_AT_FULL_SIZE else "klsf-wide"
        self._parts.append(
            f'<table class="{length} {width}"><thead><tr>{head}</tr></thead>'
            f"<tbody>{body}</tbody></table>"
        )

    def chart(self, figure: Figure, caption: str, *, height: int = 340) -> None:
        """Add a Plotly figure with a caption. It is 680 pixels wide and `height` pixels tall.

        A figure that hides its legend on the screen gets one here, if its lines have names.
        """
        self._view("chart", figure, caption, f"height:{height}px")

    def why(self, view: dict[str, Any], caption: str) -> None:
        """Add the Why panels of a race. `view` comes from `figures.why.why_view`."""
        self._view("why", view, caption)

    def forest(self, view: dict[str, Any], caption: str) -> None:
        """Add a forest with its legend. `view` comes from `figures.forest.forest_view`."""
        self._view("forest", view, caption)

    def _view(self, kind: str, view: dict[str, Any], caption: str, style: str = "") -> None:
        self._views.append((kind, view))
        self._parts.append(
            f'<figure class="klsf-{kind}-figure"><div class="klsf-view" style="{style}"></div>'
            f"<figcaption>Figure {len(self._views)}. {escape(caption)}</figcaption></figure>"
        )

    def html(self) -> bytes:
        """Return the finished file. Plotly is in it once, and only if there is a chart."""
        has_chart = any(kind == "chart" for kind, _ in self._views)
        library = PLOTLY.script.read_text("utf-8") if has_chart else ""
        styles = STYLES.read_text("utf-8") + (WEB / "report.css").read_text("utf-8")
        body = "\n".join(self._parts)
        return f"""<!doctype html>
<html lang="en" class="klsf-report">
<meta charset="utf-8">
<meta name="viewport" content="width=720">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<title>{escape(self._title)}</title>
<style>{styles}</style>
<main>
<h1>{escape(self._title)}</h1>
<p class="klsf-note">Made with klsf {VERSION}.</p>
{body}
</main>
<script>{library}</script>
<script type="importmap">{json.dumps({"imports": import_map("report.js")})}</script>
<script type="module">
import {{ drawAll }} from "report.js";
drawAll({script_data(self._views)}, window.{PLOTLY.global_name});
</script>
</html>
""".encode()

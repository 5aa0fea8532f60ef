"""A forest or a player as one HTML file that needs no network."""

import html
import json
from typing import Any

from klsf_core.figures.assets import SCRIPTS, STYLES

_POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:"


def standalone_page(kind: str, title: str, view: dict[str, Any]) -> bytes:
    scripts = "".join(f"<script>{path.read_text('utf-8')}</script>\n" for path in SCRIPTS[kind])
    data = json.dumps(view).replace("<", "\\u003c")  # or a name could close the script
    return f"""<!doctype html>
<html lang="en" class="klsf-standalone">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<title>{html.escape(title)}</title>
<style>{STYLES.read_text("utf-8")}</style>
<h1>{html.escape(title)}</h1>
<div id="view" class="klsf-view"></div>
{scripts}<script>klsf.{kind}(document.getElementById("view"), {data});</script>
</html>
""".encode()

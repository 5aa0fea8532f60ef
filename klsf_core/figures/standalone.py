"""Saves a forest or a player as one HTML file that works offline."""

import html
import json
import re
from typing import Any

from klsf_core.figures.assets import LIBRARIES, STYLES, as_address, module_path

POLICY = (
    "default-src 'none'; script-src 'unsafe-inline' data:; style-src 'unsafe-inline'; img-src data:"
)
# A module in a data URL has no folder, so it finds other modules by name in an import map.
_IMPORT = re.compile(r'(?<= from ")\.\.?/(?:\w+/)?([\w-]+\.js)(?=";)')


def import_map(entry: str) -> dict[str, str]:
    """Return a module of `web/` and all that it imports, as data URLs by name."""
    modules, wanted = {}, {entry}
    while wanted:
        name = min(wanted)
        source = module_path(name).read_text("utf-8")
        modules[name] = as_address(_IMPORT.sub(r"\1", source))
        wanted = {*wanted, *_IMPORT.findall(source)} - modules.keys()
    return modules


def script_data(data: object) -> str:
    """Return data as JSON that is safe inside a script, where a name could close the tag."""
    return json.dumps(data).replace("<", "\\u003c")


def standalone_page(kind: str, title: str, view: dict[str, Any]) -> bytes:
    """Return the HTML page for a view. `kind` names the script in `web/` that draws it."""
    before, after = page_around_view(kind, title)
    return (before + script_data(view) + after).encode()


def page_around_view(kind: str, title: str) -> tuple[str, str]:
    """Return the text of a page before its view's data, and the text after it."""
    library = LIBRARIES[kind]
    before = f"""<!doctype html>
<html lang="en" class="klsf-standalone">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<title>{html.escape(title)}</title>
<style>{STYLES.read_text("utf-8")}</style>
<h1>{html.escape(title)}</h1>
<div id="view" class="klsf-view"></div>
<script>{library.script.read_text("utf-8")}</script>
<script type="importmap">{json.dumps({"imports": import_map(f"{kind}.js")})}</script>
<script type="module">
import {{ draw }} from "{kind}.js";
draw(document.getElementById("view"), """
    return before, f", {library.global_name});\n</script>\n</html>\n"

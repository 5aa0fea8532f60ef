"""The scripts that draw our views. The two libraries come from their Python packages."""

from importlib.util import find_spec
from pathlib import Path

WEB = Path(__file__).parent / "web"


def _inside(package: str, path: str) -> Path:
    spec = find_spec(package)
    assert spec
    assert spec.origin
    return Path(spec.origin).parent / path


VIS = _inside("pyvis", "lib/vis-9.1.2/vis-network.min.js")
PLOTLY = _inside("plotly", "package_data/plotly.min.js")
STYLES = WEB / "views.css"
_GRAPH = (VIS, *(WEB / f"{name}.js" for name in ("dom", "legend", "geometry", "names", "forest")))
SCRIPTS = {
    "chart": (PLOTLY, WEB / "dom.js", WEB / "chart.js"),
    "forest": _GRAPH,
    "player": (*_GRAPH, WEB / "panels.js", WEB / "player.js"),
}

"""The scripts that draw our views. The two libraries come from their Python packages."""

from base64 import b64encode
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

WEB = Path(__file__).parent / "web"


def _inside(package: str, path: str) -> Path:
    spec = find_spec(package)
    assert spec
    assert spec.origin
    return Path(spec.origin).parent / path


class Library(NamedTuple):
    """A classic script, which sets one global. A view's `draw` is handed that."""

    script: Path
    global_name: str


VIS = Library(_inside("pyvis", "lib/vis-9.1.2/vis-network.min.js"), "vis")
PLOTLY = Library(_inside("plotly", "package_data/plotly.min.js"), "Plotly")
LIBRARIES = {"chart": PLOTLY, "forest": VIS, "player": VIS}  # by the name of the view's module
STYLES = WEB / "views.css"


def as_address(script: str) -> str:
    """A script inside its own address, where no encoding and no closing tag can harm it."""
    return f"data:text/javascript;charset=utf-8;base64,{b64encode(script.encode()).decode()}"

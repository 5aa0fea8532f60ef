"""Finds the scripts that draw our views. vis-network and Plotly come from Python packages."""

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
    """A JavaScript library that sets one global variable, which is passed to a view's `draw`."""

    script: Path
    global_name: str


VIS = Library(_inside("pyvis", "lib/vis-9.1.2/vis-network.min.js"), "vis")
PLOTLY = Library(_inside("plotly", "package_data/plotly.min.js"), "Plotly")
# Each kind of view is named after its module. Some need no library.
LIBRARIES = dict.fromkeys(("chart", "race"), PLOTLY)
LIBRARIES |= dict.fromkeys(("draw", "forest", "player", "run", "side"), VIS)
VIEWS = (*LIBRARIES, "difficulty-map", "run-gif", "save-forest", "save-panels", "why")
STYLES = WEB / "views.css"


class Served(NamedTuple):
    """Where a browser finds a file: in a folder with a short name, under a path inside that."""

    folder_name: str
    folder: Path
    name: str


SERVED_FILES = {
    path: Served(name, folder, path.relative_to(folder).as_posix())
    for name, folder, paths in (
        ("web", WEB, [STYLES, *WEB.rglob("*.js")]),
        ("vis", VIS.script.parent, [VIS.script]),
        ("plotly", PLOTLY.script.parent, [PLOTLY.script]),
    )
    for path in paths
}


def module_path(name: str) -> Path:
    """Return the path of a script such as "chart.js". No two folders of `web/` share a name."""
    (path,) = (each for each in SERVED_FILES if each.name == name)
    return path


def as_address(script: str) -> str:
    """Return the script as a data URL, where no encoding or closing tag can damage it."""
    return f"data:text/javascript;charset=utf-8;base64,{b64encode(script.encode()).decode()}"

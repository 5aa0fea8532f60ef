"""The pages, in the order of the top bar."""

from typing import NamedTuple


class Page(NamedTuple):
    """A page's script, and the name of its icon."""

    path: str
    icon: str


PAGES = {
    "Home": Page("app.py", "home"),
    "Instance": Page("pages/Instance.py", "hub"),
    "Run": Page("pages/Run.py", "play_circle"),
    "Learn": Page("pages/Learn.py", "school"),
    "Compare": Page("pages/Compare.py", "sprint"),
    "Experiments": Page("pages/Experiments.py", "science"),
}

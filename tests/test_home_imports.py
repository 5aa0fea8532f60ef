"""The home page is drawn at once, so nothing that it imports at its start may load the solver."""

import ast
import subprocess
import sys

from tests.support import ROOT


def test_the_home_page_starts_without_the_slow_libraries():
    statements = ast.parse((ROOT / "app.py").read_text("utf-8")).body
    imports = [each for each in statements if isinstance(each, ast.Import | ast.ImportFrom)]
    code = "\n".join([*map(ast.unparse, imports), "import sys", "print(*sys.modules)"])
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).split()
    assert "pages.parts.home.body" in loaded
    assert not {"numba", "scipy.stats"} & set(loaded)

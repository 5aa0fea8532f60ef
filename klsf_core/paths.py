"""Where the dashboard's files are: inside the package once installed, beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
APP_ROOT = _PACKAGE / "_app" if (_PACKAGE / "_app").is_dir() else _PACKAGE.parent
DATA = APP_ROOT / "data"
# Lists plug-in files, for the app and for worker processes.
PLUGIN_VARIABLE = "KLSF_PLUGINS"

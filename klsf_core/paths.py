"""Where the app's files are.

They are inside the package when it is installed, and beside it in a copy of the source.
"""

from pathlib import Path

_PACKAGE = Path(__file__).parent
APP_ROOT = _PACKAGE / "_app" if (_PACKAGE / "_app").is_dir() else _PACKAGE.parent
DATA = APP_ROOT / "data"
# This environment variable lists the plug-in files, for the app and for worker processes.
PLUGIN_VARIABLE = "KLSF_PLUGINS"
# The same for the lesson files of a teacher.
LESSON_VARIABLE = "KLSF_LESSONS"
# `klsf app` lists here the host names that it answers to. The check of host names removes the
# variable when it starts. While it is still there, nothing checks, so the pages refuse to draw.
HOSTS_VARIABLE = "KLSF_UNCHECKED_HOSTS"

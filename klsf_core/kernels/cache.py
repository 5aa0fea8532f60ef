"""The folder of compiled kernels."""

import hashlib
import os
import pickletools
import shutil
import tempfile
from collections import deque
from pathlib import Path

from platformdirs import user_cache_path

_ROOM = 20 * 2**20  # numba fails outright if the disk fills while it saves
_PICKLES = {".nbi": 2, ".nbc": 1}  # in a whole file


def usable_folder() -> Path | None:
    """Named after all kernel sources, since numba misses a change to a callee's file.

    Damaged files are removed, so that numba makes them again. None if it can't be used.
    """
    sources = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
    base = Path(os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("klsf"))
    folder = base / hashlib.sha256(sources).hexdigest()[:12]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
        for path in folder.rglob("*.nb[ic]"):
            if not _is_whole(path):
                path.unlink(missing_ok=True)
        return folder if shutil.disk_usage(folder).free > _ROOM else None
    except OSError:
        return None


def _is_whole(path: Path) -> bool:
    try:
        with open(path, "rb") as file:
            for _ in range(_PICKLES[path.suffix]):
                deque(pickletools.genops(file), maxlen=0)
    except (ValueError, OverflowError, MemoryError, FileNotFoundError):
        return False
    return True

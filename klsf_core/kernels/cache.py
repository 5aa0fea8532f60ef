"""Chooses the folder where compiled kernels are saved, and removes damaged files from it."""

import hashlib
import os
import pickletools
import shutil
import tempfile
from collections import deque
from pathlib import Path

from platformdirs import user_cache_path

_MIN_FREE_BYTES = 20 * 2**20  # numba raises an error if the disk fills while it saves
_PICKLES = {".nbi": 2, ".nbc": 1}  # how many pickles an undamaged file of each type holds


def usable_folder() -> Path | None:
    """Return the cache folder, or None if it cannot be written or the disk is nearly full.

    Its name is a hash of all kernel sources, because numba does not notice when a called function
    changes in another file. Damaged files are removed, so that numba makes them again.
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
        return folder if shutil.disk_usage(folder).free > _MIN_FREE_BYTES else None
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

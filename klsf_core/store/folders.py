"""The folders in which the app saves things.

Each has a name that can't be guessed. One size limit covers them all.
"""

import os
import re
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from zipfile import BadZipFile

from platformdirs import user_data_path

from klsf_core.errors import InputError, Unfinished
from klsf_core.studies.results_file import lock_of

MAX_BYTES = 500 * 2**20
_NAME = re.compile(r"[0-9a-f]{32}")


def _root() -> Path:
    return Path(os.environ.get("KLSF_STUDIES") or user_data_path("klsf") / "studies")


def new_name() -> str:
    return secrets.token_hex(16)


def is_name(text: str) -> bool:
    return bool(_NAME.fullmatch(text))


def results_path(name: str) -> Path:
    """Return the path of a study's results. A running study holds the lock of this file."""
    return _root() / name / "results.jsonl"


@contextmanager
def writing(name: str) -> Iterator[Path]:
    """Give a new folder to save into. Afterwards, remove old folders if space is needed."""
    folder = _root() / name
    try:
        folder.mkdir(parents=True)
        yield folder
    except OSError:
        shutil.rmtree(folder, ignore_errors=True)
        raise
    make_room()


def cause_of(error: OSError | InputError) -> str | None:
    """Return why something could not be saved, as words that fit inside a sentence."""
    return error.strerror if isinstance(error, OSError) else str(error).rstrip(".")


@contextmanager
def reading(name: str, if_missing: str) -> Iterator[Path]:
    """Give the folder that a link names.

    If it is gone or can't be read, raise an `InputError` with the message `if_missing`.
    """
    try:
        if not is_name(name):
            raise FileNotFoundError
        yield _root() / name
    except InputError:
        raise
    except (OSError, ValueError, LookupError, TypeError, EOFError, BadZipFile):
        raise InputError(if_missing) from None
    with suppress(OSError):
        (_root() / name).touch()  # what is still in use is removed last


def make_room() -> None:
    """Remove the folders that were used longest ago, but never that of a running study."""
    folders = {}
    for folder in _root().iterdir():
        with suppress(OSError):  # another thread may be removing it
            if is_name(folder.name):
                files = [each.stat() for each in (folder, *folder.iterdir())]
                folders[folder] = max(f.st_mtime for f in files), sum(f.st_size for f in files)
    used = sum(size for _, size in folders.values())
    for folder in sorted(folders, key=folders.__getitem__):
        if used <= MAX_BYTES:
            return
        with suppress(OSError):
            with lock_of(results_path(folder.name)):
                pass
            shutil.rmtree(folder)
            used -= folders[folder][1]
    if used > MAX_BYTES:
        raise Unfinished(f"Running studies fill the {MAX_BYTES // 2**20} MB kept for them.")

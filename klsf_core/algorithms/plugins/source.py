"""Reads the files of a plug-in, so that an edit can be noticed and a version can be kept."""

import ast
import hashlib
from collections.abc import Mapping
from contextlib import suppress
from contextvars import ContextVar
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

Sources = Mapping[Path, bytes | None]


@dataclass(frozen=True)
class PluginCode:
    """One version of a plug-in: its file and the modules beside it, as they were when read."""

    path: Path
    sources: Sources
    is_hand_in: bool = False  # it runs alone in its process, so its function may have any name

    @classmethod
    def read(cls, path: Path) -> "PluginCode":
        """Return the version that is on the disk now."""
        path = path.resolve()
        return cls(path, sources_of(path))


loading_code: ContextVar[PluginCode | None] = ContextVar("loading", default=None)


def digest_for(filename: str) -> str:
    """Return the hash of a marked function's file, from the version that is being loaded."""
    code, path = loading_code.get(), Path(filename)
    return digest_of(path, code.sources if code and path in code.sources else None)


def content_of(path: Path) -> bytes | None:
    """Return a file's bytes with Unix line ends, or None if it cannot be read."""
    try:
        return path.read_bytes().replace(b"\r\n", b"\n")
    except OSError:
        return None


def sources_of(plugin: Path, kept: Sources | None = None) -> Sources:
    """Return the contents of the plug-in's file, and of the modules it imports from its folder.

    They are taken from `kept` if that is given, and else from the disk.
    """
    sources, waiting = {}, [plugin]
    while waiting:
        if (path := waiting.pop(0)) not in sources:
            sources[path] = content = kept[path] if kept else content_of(path)
            for name in _imported(content or b""):
                waiting += _files_of_module(plugin.parent, name, kept)
    return sources


def digest_of(plugin: Path, kept: Sources | None = None) -> str:
    """Return a short hash that changes when one of the plug-in's files changes."""
    contents = [content or b"" for content in sources_of(plugin, kept).values()]
    return hashlib.sha256(b"\0".join(contents)).hexdigest()[:16]


def _files_of_module(folder: Path, name: str, kept: Sources | None) -> list[Path]:
    module, package = folder / f"{name}.py", folder / name
    if kept:
        inside = sorted(path for path in kept if path.is_relative_to(package))
        return [module, *inside] if module in kept else inside
    files = list(folder.glob(module.name))
    if (package / "__init__.py").is_file() and name != "klsf_core":
        files += sorted(package.rglob("*.py"))
    return files


@lru_cache(maxsize=256)  # the app looks for edits each time that it draws a page
def _imported(source: bytes) -> list[str]:
    names: list[str] = []
    with suppress(SyntaxError, ValueError):
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.Import):
                names += [each.name.partition(".")[0] for each in node.names]
            elif isinstance(node, ast.ImportFrom) and node.module:
                names.append(node.module.partition(".")[0])
    return names

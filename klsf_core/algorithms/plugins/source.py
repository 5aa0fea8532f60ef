"""Finds the files of a plug-in, so that an edit to any of them can be noticed."""

import ast
import hashlib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path


def content_of(path: Path) -> bytes | None:
    """Return a file's bytes with Unix line ends, or None if it cannot be read."""
    try:
        return path.read_bytes().replace(b"\r\n", b"\n")
    except OSError:
        return None


def sources_of(plugin: Path) -> dict[Path, bytes | None]:
    """Return the contents of the plug-in's file, and of the modules it imports from its folder."""
    sources, waiting = {}, [plugin]
    while waiting:
        if (path := waiting.pop(0)) not in sources:
            sources[path] = content = content_of(path)
            for name in _imported(content or b""):
                waiting += plugin.parent.glob(f"{name}.py")
                if (plugin.parent / name / "__init__.py").is_file() and name != "klsf_core":
                    waiting += sorted((plugin.parent / name).rglob("*.py"))
    return sources


def digest_of(plugin: Path) -> str:
    """Return a short hash that changes when one of the plug-in's files changes."""
    contents = [content or b"" for content in sources_of(plugin).values()]
    return hashlib.sha256(b"\0".join(contents)).hexdigest()[:16]


def _imported(source: bytes) -> Iterator[str]:
    with suppress(SyntaxError, ValueError):
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.Import):
                yield from (each.name.partition(".")[0] for each in node.names)
            elif isinstance(node, ast.ImportFrom) and node.module:
                yield node.module.partition(".")[0]

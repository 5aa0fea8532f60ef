"""Packs a drawn graph into a link, so that the link opens on any server.

The link holds the graph's klsf JSON, compressed with zlib and written in URL-safe base64.
"""

import zlib
from base64 import urlsafe_b64decode, urlsafe_b64encode

from klsf_core.errors import InputError
from klsf_core.formats.instance_json import read_json, write_json
from klsf_core.problem.instance import Instance

DRAWN_KEY = "drawn-graph"

_MOST_LETTERS = 3000  # many proxies refuse a request of more than 8,000, with its referring page
_MOST_BYTES = 1_000_000
_DAMAGED = "The drawing in this link is damaged. Perhaps only a part of the link was copied."


def packed(instance: Instance) -> str | None:
    """Return the graph as text for a link, or None if that would be too long."""
    document = write_json(instance)
    text = urlsafe_b64encode(zlib.compress(document, 9)).decode().rstrip("=")
    return text if len(text) <= _MOST_LETTERS and len(document) < _MOST_BYTES else None


def unpacked(text: str) -> Instance:
    """Return the graph that `packed` made this text from."""
    unpacker = zlib.decompressobj()
    try:
        document = unpacker.decompress(urlsafe_b64decode(text + "=="), _MOST_BYTES).decode()
    except (ValueError, zlib.error):
        raise InputError(_DAMAGED) from None
    if not unpacker.eof:
        raise InputError(_DAMAGED)
    return read_json(document, "Drawing")

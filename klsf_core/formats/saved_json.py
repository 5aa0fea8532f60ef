"""Writes and checks the format name and version that each of klsf's JSON files has."""

import json
from typing import Any

from klsf_core.errors import InputError, quoted, whole_number

# The newest version of each kind of file. All earlier versions are read too.
VERSIONS = {"instance": 2, "result": 2, "study": 6, "race": 1}


def stamp(kind: str) -> dict[str, Any]:
    """Return the fields that give a new file its format name and version."""
    return {"format": f"klsf-{kind}", "version": VERSIONS[kind]}


def load_stamped(text: str, kind: str) -> dict[str, Any]:
    """Parse JSON text, and check that it is a klsf file of this kind."""
    return stamped(load(text), kind)


def load(text: str) -> Any:
    """Parse JSON text, or raise an InputError that says what is wrong with it."""
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        if text[error.pos :].startswith(("//", "/*", "#")):
            raise InputError(
                f"Line {error.lineno} has a comment, which JSON does not allow."
            ) from None
        if error.msg == "Extra data" and text[error.pos] == "{":
            raise InputError(
                "This is JSON Lines, with one object on each line. klsf needs a single object."
            ) from None
        raise InputError(
            f"Line {error.lineno}: the JSON is damaged or cut off ({error.msg})."
        ) from None
    except (ValueError, RecursionError):
        raise InputError("The JSON nests too deeply, or holds a number that is too long.") from None


def stamped(document: Any, kind: str) -> dict[str, Any]:
    """Return the document, after checking its format name and version."""
    found = document.get("format") if isinstance(document, dict) else None
    if found is None:
        raise InputError(f"This JSON is not a klsf-{kind} file: it names no format.")
    if found != f"klsf-{kind}":
        raise InputError(f"This JSON is not a klsf-{kind} file: its format is {quoted(found)}.")
    if (version := document.get("version")) not in range(1, VERSIONS[kind] + 1):
        whole_number("The file's format version", version, least=1)
        raise InputError(
            f"The file has format version {quoted(version)}, and this klsf reads "
            f"up to version {VERSIONS[kind]}. A newer klsf may open it."
        )
    return dict(document)

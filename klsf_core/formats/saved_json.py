"""What all of our own JSON files share: a format name and a version."""

import json
from typing import Any

from klsf_core.errors import InputError, quoted, whole_number

VERSIONS = {"instance": 1, "result": 2, "study": 2}  # the newest; all earlier ones are read


def stamp(kind: str) -> dict[str, Any]:
    return {"format": f"klsf-{kind}", "version": VERSIONS[kind]}


def load_stamped(text: str, kind: str) -> dict[str, Any]:
    return stamped(load(text), kind)


def load(text: str) -> Any:
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        if text[error.pos :].startswith(("//", "/*", "#")):
            raise InputError(
                f"Line {error.lineno} has a comment, which JSON does not allow."
            ) from None
        if error.msg == "Extra data" and text[error.pos] == "{":
            raise InputError(
                "This is JSON Lines, with an object a line; one object is expected."
            ) from None
        raise InputError(
            f"Line {error.lineno}: the JSON is damaged or cut off ({error.msg})."
        ) from None
    except (ValueError, RecursionError):
        raise InputError("The JSON nests too deeply or holds an enormous number.") from None


def stamped(document: Any, kind: str) -> dict[str, Any]:
    found = document.get("format") if isinstance(document, dict) else None
    if found != f"klsf-{kind}":
        cause = "it names no format" if found is None else f"its format is {quoted(found)}"
        raise InputError(f"This JSON is not a klsf-{kind} file: {cause}.")
    if (version := document.get("version")) not in range(1, VERSIONS[kind] + 1):
        whole_number("The file's format version", version, least=1)
        raise InputError(
            f"The file has format version {quoted(version)}, and this klsf reads "
            f"up to version {VERSIONS[kind]}. A newer klsf may open it."
        )
    return dict(document)

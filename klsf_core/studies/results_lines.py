"""Reads and checks the single lines of a study's results file."""

from typing import Any

from klsf_core.errors import InputError
from klsf_core.formats.text import Text
from klsf_core.studies.saved_algorithm import SavedAlgorithm
from klsf_core.studies.spec import Spec, spec_from_dict
from klsf_core.studies.task import Record

_NUMBER_FIELDS = ("set", "graph", "seed", "n", "labels", "k", "seconds", "seconds_to_best")
_TEXT_FIELDS = ("instance", "fingerprint", "stop_reason", "klsf")


def split_lines(data: bytes) -> tuple[list[str], bool]:
    """Return the file's lines, and whether the last one was written to its end."""
    try:
        text = Text(data)
    except InputError:
        if b'"klsf-study"' not in data[:100]:
            raise
        # A failing disk leaves bytes that are not text. JSON refuses a line with a zero byte.
        mended = data.decode("utf-8-sig", "replace").replace("\ufffd", "\0")
        return mended.rstrip().split("\n"), mended.endswith("\n")
    return text.read().rstrip().split("\n"), text.ends_with_line_end


def read_header(header: dict[str, Any]) -> dict[str, Any]:
    """Check the first line, and return it as arguments for `Results`."""
    spec = spec_from_dict(header.get("spec"))
    plugins, files = header.get("plugins", {}), header.get("files", {})
    if not isinstance(plugins, dict):
        raise InputError("Line 1 of the results is damaged: plugins must be a table.")
    if not isinstance(files, dict) or not all(isinstance(each, list) for each in files.values()):
        raise InputError("Line 1 of the results is damaged: files must be a table of lists.")
    try:
        algorithms, variants = (
            {name: SavedAlgorithm.from_dict(each) for name, each in header.get(key, {}).items()}
            for key in ("algorithms", "variants")
        )
    except (ValueError, TypeError, AttributeError):
        raise InputError("Line 1 of the results is damaged: algorithms can't be read.") from None
    return {
        "spec": spec,
        "fingerprints": files,
        "plugins": plugins,
        "algorithms": algorithms,
        "variants": variants,
        "edge_counts": _edge_counts(header.get("edges", {})),
        "hand_ins": _hand_ins(header.get("hand_ins", {}), spec),
    }


def _hand_ins(table: Any, spec: Spec) -> dict[str, str]:
    if not (
        isinstance(table, dict)
        and table.keys() < {each.name for each in spec.contestants}
        and all(isinstance(note, str) for note in table.values())
    ):
        raise InputError("Line 1 of the results is damaged: hand_ins can't be read.")
    return table


def _edge_counts(table: Any) -> dict[str, list[int]]:
    if not isinstance(table, dict) or not all(
        isinstance(counts, list) and all(type(each) is int and 0 <= each < 1e18 for each in counts)
        for counts in table.values()
    ):
        raise InputError("Line 1 of the results is damaged: edges must be lists of whole numbers.")
    return table


def read_record(values: Any, header: dict[str, Any]) -> Record:
    """Check the line of one run. Raise `ValueError` or `TypeError` if it is damaged."""
    # Up to version 5, only the first line names a version of klsf.
    record = Record(**{"klsf": str(header.get("klsf", ""))} | values)
    numbers = [getattr(record, name) for name in _NUMBER_FIELDS]
    numbers += [
        each for each in (record.evaluations, record.evaluations_to_best) if each is not None
    ]
    numbers += [value for spent, comp in record.improvements or () for value in (spent, comp)]
    if not record.error:
        numbers.append(record.components)
    if not all(type(value) in (int, float) and 0 <= value < 1e18 for value in numbers):
        raise ValueError("a number is missing or out of range")
    if not all(isinstance(getattr(record, name), str) for name in _TEXT_FIELDS):
        raise ValueError("a text is missing")
    if not isinstance(record.parameters, dict):
        raise ValueError("parameters must be a table")
    return record

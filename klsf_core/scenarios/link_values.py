"""Reads and writes the counts and the label sets that a page keeps in its link."""

import json
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from klsf_core.algorithms.declaring.parameters import START
from klsf_core.errors import InputError, quoted, whole_number
from klsf_core.problem.instance import Instance
from klsf_core.problem.limits import MAX_SEED

_MOST_DIGITS = 30  # Python refuses to read a very long number
_LABEL_SET = replace(START, name="The set")


def ignored_key(key: str, error: InputError) -> str:
    """Return the message about a key of a link whose value can't be used."""
    return f"Ignored {quoted(key)} in the link. {error}"


def linked_count(title: str, text: str, most: int, least: int = 1) -> int:
    """Read a whole number from `least` to `most`. `title` names it in the error message."""
    number = int(text) if text.isdecimal() and len(text) < _MOST_DIGITS else text
    return whole_number(title, number, least, most)


def linked_seed(title: str, text: str) -> int:
    """Read a seed. `title` names it in the error message."""
    return linked_count(title, text, MAX_SEED, least=0)


def labels_text(instance: Instance, labels: Sequence[int]) -> str:
    """Write a set of labels by their names."""
    return json.dumps(sorted(str(instance.labels[label]) for label in labels), ensure_ascii=False)


def linked_labels(instance: Instance, k: int, text: str) -> list[int]:
    """Read at most k labels, from a JSON list of names or from names with commas between them."""
    names: object = text
    if text.startswith("["):
        with suppress(ValueError, RecursionError):
            names = json.loads(text)
    return _LABEL_SET.argument(_LABEL_SET.parse(names), instance, k) or []

"""What the player asks before a step, in its predict mode."""

from collections.abc import Mapping
from typing import NamedTuple

_OPTIONS = 4


class Question(NamedTuple):
    text: str
    options: list[str]
    right: list[int]  # places among the options
    reason: str
    labels: list[int] | None = None  # where the options are labels


def which_label(
    gains: Mapping[int, int], chosen: int, names: Mapping[int, str], reason: str
) -> Question:
    """Where labels are many, the others on offer run from the next best to a middling one."""
    rivals = sorted(gains.keys() - {chosen}, key=lambda label: (-gains[label], label))
    step = max(len(rivals) // (2 * (_OPTIONS - 1)), 1)
    labels = sorted([chosen, *rivals[::step][: _OPTIONS - 1]])
    right = [place for place, label in enumerate(labels) if gains[label] == gains[chosen]]
    scores = ", ".join(f"{names[label]}: {gains[label]}" for label in labels)
    options = [names[label] for label in labels]
    return Question(
        "Which label will greedy add?", options, right, f"Gains are {scores}. {reason}", labels
    )


def is_accepted(facts: str, accepted: bool, reason: str) -> Question:
    return Question(f"{facts} Is it accepted?", ["Yes", "No"], [int(not accepted)], reason)


def what_comes_next(name: str, value: int, limit: int, following: int, reason: str) -> Question:
    values = sorted({1, value, value + 1, following})
    values += [values[-1] + 1] * (len(values) < 3)
    text = f"{name} is {value}, and its top value is {limit}. What is {name} next?"
    return Question(text, [str(each) for each in values], [values.index(following)], reason)

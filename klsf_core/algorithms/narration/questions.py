"""The questions that the player asks before a step, in its predict mode."""

from collections.abc import Mapping
from typing import NamedTuple

_OPTIONS = 4


class Question(NamedTuple):
    """A multiple-choice question, with its right answers and the reason for them."""

    text: str
    options: list[str]
    right: list[int]  # positions in `options`
    reason: str
    labels: list[int] | None = None  # the label of each option, if the options are labels


def which_label(
    gains: Mapping[int, int], chosen: int, names: Mapping[int, str], reason: str
) -> Question:
    """Ask which label greedy will add.

    If there are many labels, the other options range from the second best to an average one.
    """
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
    """Ask whether the search moves to the new set. `facts` is shown before the question."""
    return Question(f"{facts} Is the new set accepted?", ["Yes", "No"], [int(not accepted)], reason)


def what_comes_next(name: str, value: int, limit: int, following: int, reason: str) -> Question:
    """Ask for the next value of q or j, whichever `name` is."""
    values = sorted({1, value, value + 1, following})
    if len(values) < 3:
        values.append(values[-1] + 1)
    text = f"{name} is {value}, and its largest value is {limit}. What is {name} next?"
    return Question(text, [str(each) for each in values], [values.index(following)], reason)

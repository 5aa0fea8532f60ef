"""Sentences and questions for the steps that every kind of VNS shares."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from klsf_core.algorithms.narration.narrator import Narrator
from klsf_core.algorithms.narration.questions import is_accepted, what_comes_next
from klsf_core.algorithms.vns.parts.acceptances import Acceptance
from klsf_core.algorithms.vns.parts.changes import Change
from klsf_core.algorithms.vns.parts.descents import Descent
from klsf_core.algorithms.vns.parts.shakes import Shake
from klsf_core.moves.step import LabelSet, Step, distance
from klsf_core.words import counted


class Decision(NamedTuple):
    """What the search decided about a new set, and the rules that it used."""

    accepted: bool
    succeeded: bool
    acceptance: Acceptance
    change: Change
    q: int
    next_q: int


def first_set(parameters: Mapping[str, Any], given: str = "your set, filled") -> str:
    """Return the pseudocode's words for the first set. They are `given` if the user chose it."""
    return "k random labels" if parameters["start"] is None else given


def tell_start(narrator: Narrator, step: Step, names: list[str]) -> None:
    """Narrate the first set. The player lists that set under each of `names`.

    The step's detail is the set that the user gave, before it was filled, or None.
    """
    narrator.home = current = step.current
    narrator.sets = dict.fromkeys(names, current) | narrator.sets
    components = counted(current.comp, "component")
    narrator.shown = given = current if step.detail is None else step.detail_as(LabelSet)
    if step.detail is None:
        text = f"The search starts from labels drawn at random. This set has {components}."
    elif added := narrator.changes(current)[0]:
        text = (
            f"Your set has {counted(given.comp, 'component')}, and room for more labels. "
            f"Greedy adds {narrator.names(added)}, so the search starts from {components}."
        )
    else:
        text = f"The search starts from your set, which has {components}."
    narrator.tell(text, current)


def tell_attempt(narrator: Narrator, step: Step, shake: Shake, descent: Descent) -> None:
    """Narrate one step of a try: its shake, its greedy fill or its local search.

    The detail of a shake's step is q.
    """
    if step.line == "shake":
        if "C″" in narrator.sets:
            narrator.sets["C″"] = None
        text = shake.sentence(narrator, step.current, step.detail_as(int))
        narrator.tell(f"{text} {narrator.effect(step.current)}", step.current, name="C′")
    elif step.line == "fill":
        narrator.tell_greedy(step.current, "C″")
    else:
        descent.tell(narrator, step)


def _facts_and_verdict(
    home: LabelSet, new: LabelSet, decision: Decision, name: str
) -> tuple[str, str]:
    """Return what a student needs to predict the decision, and the decision with its reason."""
    if distance(home, new):
        return decision.acceptance.explain(home, new, decision.accepted, name)
    if decision.accepted:
        verdict = f"The rule accepts C″, but it has the same labels, so {name} does not change."
    else:
        verdict = f"This try ended at the same set that it started from, so {name} stays."
    return f"The new set C″ has the same labels as {name}.", verdict


def tell_decision(narrator: Narrator, step: Step, decision: Decision, name: str) -> None:
    """Narrate whether the new set C″ replaces the current set, which is called `name`."""
    assert narrator.home
    home, new, q, moved = narrator.home, step.current, decision.q, decision.accepted
    facts, verdict = _facts_and_verdict(home, new, decision, name)
    sentences, questions = [verdict], [is_accepted(facts, moved, verdict)]
    if name != "C*" and "C*" in narrator.sets:
        if narrator.improves:
            narrator.sets["C*"] = new
            sentences.append("It is also the new C*." if moved else "But C″ is the new C*.")
        elif moved:
            sentences.append("C* stays.")
    following = None
    if q_max := step.state_limit:  # otherwise there is no q, or it never changes
        following = decision.next_q
        reason = decision.change.reason("q", q, following, decision.succeeded)
        sentences.append(reason)
        questions.append(what_comes_next("q", q, q_max, following, reason))
    narrator.home = new if moved else home
    narrator.tell(
        " ".join([*sentences, decision.acceptance.afterword()]).rstrip(),
        narrator.home,
        name=name,
        marked=False,
        tried=new,
        questions=questions,
        next_state=following,
    )

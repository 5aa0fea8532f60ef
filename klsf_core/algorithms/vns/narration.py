"""Sentences and questions for the steps that every kind of VNS shares."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from klsf_core.algorithms.narration.narrator import Narrator
from klsf_core.algorithms.narration.questions import is_accepted, what_comes_next
from klsf_core.algorithms.vns.descents import tell_stage
from klsf_core.moves.rules import Outcome, distance, next_q
from klsf_core.moves.step import LabelSet, Step
from klsf_core.words import counted


class Decision(NamedTuple):
    """What VNS decided about a new set, and the rules that it used."""

    outcome: Outcome
    acceptance: str = "better"
    change: str = "sequential"
    weight: Fraction = Fraction(0)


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


def tell_attempt(narrator: Narrator, step: Step) -> None:
    """Narrate one step of a try: its shake, its greedy fill or its local search."""
    if step.line == "shake":
        _tell_shake(narrator, step)
    elif step.line == "fill":
        narrator.tell_greedy(step.current, "C″")
    else:
        tell_stage(narrator, step, "C″")


def _tell_shake(narrator: Narrator, step: Step) -> None:
    added, removed = narrator.changes(step.current)
    if "C″" in narrator.sets:
        narrator.sets["C″"] = None
    q, old = step.state, narrator.names(removed)
    if added:
        text = f"Shaking with q={q} removed {old}, and added {narrator.names(added)}."
    else:
        text = f"Shaking with q={q} removed {old}."
    narrator.tell(f"{text} {narrator.effect(step.current)}", step.current, name="C′")


def _facts_and_verdict(
    home: LabelSet, new: LabelSet, decision: Decision, name: str, rival: str
) -> tuple[str, str]:
    """Return what a student needs to predict the decision, and the decision with its reason."""
    rho, w = distance(home, new), decision.weight
    if not rho:
        return (
            f"The new set {rival} has the same labels as {name}.",
            f"This try ended at the same set that it started from, so {name} stays.",
        )
    facts = f"The new set {rival} has {counted(new.comp, 'component')}, and {name} has {home.comp}."
    if decision.acceptance == "skewed":
        bonus = f"The sets differ in ρ = {counted(rho, 'label')}, each worth a bonus of w = {w}."
        score = f"{new.comp} − {w}·{rho} = {float(new.comp - w * rho):g}"
        if decision.outcome is Outcome.FAILURE:
            verdict = f"{rival} scores {score}. That is not below {home.comp}, so {name} stays."
        else:
            verdict = f"{rival} scores {score}. That is below {home.comp}, so it replaces {name}."
        return f"{facts} {bonus}", f"{bonus} {verdict}"
    verdicts = {
        Outcome.SUCCESS: f"{rival} is better, so it replaces {name}.",
        Outcome.DRIFT: f"An equal set is accepted too, so {rival} replaces {name}.",
        Outcome.FAILURE: f"{rival} is not better, so {name} stays.",
    }
    return facts, f"{facts} {verdicts[decision.outcome]}"


def tell_decision(
    narrator: Narrator, step: Step, decision: Decision, name: str, rival: str
) -> None:
    """Narrate whether the new set, called `rival`, replaces the current set, called `name`."""
    assert narrator.home
    home, new, q, q_max = narrator.home, step.current, step.state, step.state_limit
    succeeded, moved = decision.outcome is Outcome.SUCCESS, decision.outcome is not Outcome.FAILURE
    facts, verdict = _facts_and_verdict(home, new, decision, name, rival)
    sentences, questions = [verdict], [is_accepted(facts, moved, verdict)]
    if moved and name != "C*" and "C*" in narrator.sets:
        sentences.append("It is also the new C*." if narrator.improves else "C* stays.")
        if narrator.improves:
            narrator.sets["C*"] = new
            narrator.light("best")
    following = None
    if q and q_max:  # a run with no shake has no q
        following = next_q(decision.change, q, q_max, succeeded)
        reason = why_next("q", q, following, succeeded, decision.change)
        sentences.append(reason)
        questions.append(what_comes_next("q", q, q_max, following, reason))
    narrator.home = new if moved else home
    narrator.tell(
        " ".join(sentences),
        narrator.home,
        name=name,
        marked=False,
        tried=new,
        questions=questions,
        next_state=following,
    )


def why_next(name: str, value: int, following: int, succeeded: bool, change: str) -> str:
    """Return a sentence on why q or j, whichever `name` is, goes from `value` to `following`."""
    if succeeded and change == "sequential" and value == 1:
        return f"After a success, {name} stays at 1."
    if succeeded and change == "sequential":
        return f"After this success at {name}={value}, {name} goes back to 1."
    if succeeded and change == "pipe":
        return f"After a success, the pipe rule keeps {name} at {value}."
    if following == value:
        return f"The largest value of {name} is 1, so it stays at 1."
    if following < value:
        return f"{name} has reached its largest value, so it starts again at 1."
    if succeeded:
        return f"The cyclic rule raises {name} to {following}, even after a success."
    return f"Comp did not improve, so {name} rises to {following}."

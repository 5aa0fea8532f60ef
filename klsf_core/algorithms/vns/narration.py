"""The steps that every kind of VNS shares, in words and as questions."""

from fractions import Fraction
from typing import NamedTuple

from klsf_core.algorithms.narration.narrator import Narrator
from klsf_core.algorithms.narration.questions import is_accepted, what_comes_next
from klsf_core.algorithms.vns.descents import tell_stage
from klsf_core.moves.rules import Outcome, distance, next_q
from klsf_core.moves.step import Step
from klsf_core.words import counted


class Decision(NamedTuple):
    outcome: Outcome
    acceptance: str = "better"
    change: str = "sequential"
    weight: Fraction = Fraction(0)


def tell_start(narrator: Narrator, step: Step, names: list[str]) -> None:
    """`names` are what the first set is called."""
    narrator.home = current = step.current
    narrator.sets = dict.fromkeys(names, current) | narrator.sets
    origin = "Start from your set" if step.detail_as(bool) else "Start from labels drawn at random"
    narrator.tell(f"{origin}: {counted(current.comp, 'component')}.", current, marked=False)


def tell_attempt(narrator: Narrator, step: Step) -> None:
    """A step of one try: its shake, its greedy fill or its descent."""
    if step.line == "shake":
        _tell_shake(narrator, step)
    elif step.line == "fill":
        narrator.tell_greedy(step.current, "C″")
    else:
        tell_stage(narrator, step, "C″")


def _tell_shake(narrator: Narrator, step: Step) -> None:
    added, removed = narrator.changes(step.current)
    addition = f", and added {narrator.names(added)}" if added else ""
    if "C″" in narrator.sets:
        narrator.sets["C″"] = None
    text = f"Shaking with q={step.state} removed {narrator.names(removed)}{addition}"
    narrator.tell(f"{text}: {narrator.became(step.current)}.", step.current, name="C′")


def tell_decision(
    narrator: Narrator, step: Step, decision: Decision, name: str, rival: str
) -> None:
    """`name` is what the current set is called, and `rival` the new one."""
    assert narrator.home
    home, new, q, q_max = narrator.home, step.current, step.state, step.state_limit
    succeeded, moved = decision.outcome is Outcome.SUCCESS, decision.outcome is not Outcome.FAILURE
    rho = distance(home, new)
    facts = f"{rival} has {counted(new.comp, 'component')}, and {name} has {home.comp}."
    comparison = f"{new.comp} {'beats' if succeeded else 'does not beat'} {home.comp}"
    if not rho:
        facts, comparison = f"{rival} is {name} again.", f"It fell back to {name} itself"
    elif decision.acceptance == "skewed":
        facts += f" ρ is {rho}, and w is {decision.weight}."
        score = (
            f"{new.comp} − {decision.weight}·{rho} = {float(new.comp - decision.weight * rho):g}"
        )
        comparison = f"{score}, which is {'' if moved else 'not '}below {home.comp}"
    elif decision.outcome is Outcome.DRIFT:
        comparison = f"{new.comp} equals {home.comp}, which is enough"
    verdict = f"{comparison}, so {f'{rival} becomes {name}' if moved else f'{name} stays'}."
    sentences, questions = [verdict], [is_accepted(facts, moved, verdict)]
    if q and q_max:  # a run with no shake has no q
        following = next_q(decision.change, q, q_max, succeeded)
        sequel = why_next("q", q, following, succeeded, decision.change)
        sentences.append(sequel)
        questions.append(what_comes_next("q", q, q_max, following, sequel))
    narrator.home = new if moved else home
    if narrator.improves and "C*" in narrator.sets:
        narrator.sets["C*"] = new
    narrator.tell(
        " ".join(sentences), narrator.home, name=name, marked=False, tried=new, questions=questions
    )


def why_next(name: str, value: int, following: int, succeeded: bool, change: str) -> str:
    if succeeded and change == "sequential":
        return f"After a success, {name} goes back to 1."
    if succeeded and change == "pipe":
        return f"After a success, the pipe rule keeps {name} at {value}."
    cause = "The cyclic rule goes on even after a success" if succeeded else "With no gain"
    if following > value:
        return f"{cause}{':' if succeeded else ','} {name} rises to {following}."
    return f"{name} has reached its top value, so it starts again at 1."

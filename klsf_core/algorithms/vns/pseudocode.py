"""Puts the pseudocode of the shared loop together from its parts, and narrates its steps."""

from klsf_core.algorithms.declaring.algorithm import Pseudocode
from klsf_core.algorithms.narration.narrator import Narrator
from klsf_core.algorithms.vns.narration import (
    Decision,
    first_set,
    tell_attempt,
    tell_decision,
    tell_start,
)
from klsf_core.algorithms.vns.parts.acceptances import joined
from klsf_core.algorithms.vns.parts.changes import ChangeWords
from klsf_core.algorithms.vns.parts.choice import Parts
from klsf_core.algorithms.vns.parts.part import Values
from klsf_core.moves.step import Step


def loop_lines(parts: Parts, values: Values, attempt: Pseudocode = ()) -> Pseudocode:
    """Return the pseudocode. `attempt` replaces the lines of the shake and the descent."""
    shake, descent, acceptance, _ = parts
    words, result = _change_words(parts, values), "C*" if acceptance.can_leave_best else "C"
    start = f"{'C* ← C' if acceptance.can_leave_best else 'C'} ← {first_set(values)}"
    return (
        ("start", joined(start, words.at_start)),
        *acceptance.opening_lines,
        ("", "until it is time to stop:"),
        *(attempt or (*shake.lines, *descent.lines("C″"))),
        *acceptance.lines(words),
        *([("", f"  {words.after_try}")] if words.after_try else []),
        ("end", f"return {result}"),
    )


def _change_words(parts: Parts, values: Values) -> ChangeWords:
    return parts.change.words(parts.shake, values) if parts.shake.changes_set else ChangeWords()


def narrate(parts: Parts, narrator: Narrator, step: Step) -> None:
    """Narrate one step of the shared loop."""
    shakes = parts.shake.changes_set
    if not (shakes or parts.shows_temperature):
        # The loop still counts q, but nothing uses it, so the player must not show it.
        narrator.step = step = step._replace(state=None, state_limit=None)
    if step.line == "start":
        narrator.sets = {"C′": None, "C″": None} if shakes else {"C″": None}
        tell_start(narrator, step, ["C*", "C"] if parts.acceptance.can_leave_best else ["C"])
    elif step.iterations is None:
        tell_attempt(narrator, step, parts.shake, parts.descent)
    else:
        keys = dict(parts.acceptance.lines(_change_words(parts, narrator.parameters)))
        if narrator.improves and "best" in keys:
            narrator.light("best")
        elif step.line not in keys:  # a tie needs no line of its own if q does not depend on it
            narrator.light("success")
        narrator.sets["C″"] = step.current
        tell_decision(narrator, step, step.detail_as(Decision), "C")

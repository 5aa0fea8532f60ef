"""Declares a member of the VNS family: its parts as parameters, and pseudocode to match."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from klsf_core.algorithms.declaring.algorithm import Algorithm, Pseudocode
from klsf_core.algorithms.declaring.parameters import START, Count, OneOf, Parameter, Ratio
from klsf_core.algorithms.declaring.work import Sizes
from klsf_core.algorithms.narration.narrator import Narrator
from klsf_core.algorithms.vns.descents import descent_lines, descent_parameter
from klsf_core.algorithms.vns.loop import shake_and_descend
from klsf_core.algorithms.vns.narration import (
    Decision,
    first_set,
    tell_attempt,
    tell_decision,
    tell_start,
)
from klsf_core.algorithms.vns.q_max import Q_MAX_PARAMETERS
from klsf_core.moves.rules import WEIGHT
from klsf_core.moves.step import Step

SHAKE = OneOf(
    "shake",
    "Shake",
    "The random change that takes the search away from its current set. q is its strength.",
    "drop",
    options={"drop": "drop q and refill", "swap": "q random swaps", "none": "no shake"},
)
ACCEPTANCE = OneOf(
    "acceptance",
    "Acceptance",
    "Which new sets the search moves to. It always moves to a better set. “Equal too” also "
    "accepts a set with the same Comp. “Skewed” even accepts a worse set, if that set is "
    "different enough.",
    "better",
    options={"better": "only better", "equal": "equal too", "skewed": "skewed"},
)
SKEW = Ratio(
    "weight",
    "Weight w",
    "Skewed acceptance subtracts a bonus of w·ρ from the new set's Comp. The distance ρ (rho) is "
    "the number of labels that are in only one of the two sets, so one swap makes ρ = 2. A larger "
    "weight w accepts worse sets.",
    WEIGHT,
    needs=("acceptance", "skewed"),
)
CHANGE = OneOf(
    "change",
    "Change rule",
    "Which neighbourhood comes next after a success. “Sequential” goes back to the first one, "
    "“pipe” stays in the same one, and “cyclic” goes on to the next one.",
    "sequential",
    options={"sequential": "sequential", "pipe": "pipe", "cyclic": "cyclic"},
)
NEIGHBOURHOODS = Count(
    "neighbourhoods",
    "Neighbourhoods",
    "How many neighbourhoods VND searches. The first makes one swap. The second drops 2 labels "
    "and refills the set greedily, the third drops 3, and so on.",
    2,
    least=1,
    most=1000,
)
_DESCENT = descent_parameter("pass", "first", "best", "vnd", "full", "none")
_NO_SHAKE = ("shake", "none")
_SHAKE_LINES = {
    "drop": (
        ("shake", "  C′ ← shake C with strength q"),
        ("fill", "  C″ ← C′, filled greedily"),
    ),
    "swap": (("shake", "  C′ ← C after q random swaps"), ("", "  C″ ← C′")),
    "none": (("", "  C″ ← C"),),
}
_SKEW_LINES = (
    ("", "  ρ ← how many labels C, C″ differ in"),
    ("", "  (w is the bonus for each of them)"),
)


def after_success(change: str, name: str) -> str:
    """Return the pseudocode for what a success does to q or j, whichever `name` is."""
    return {"sequential": f"{name} ← 1", "pipe": f"keep {name}", "cyclic": f"next {name}"}[change]


def loop_lines(parameters: Mapping[str, Any], attempt: Pseudocode) -> Pseudocode:
    """Return the pseudocode of the VNS loop, with the lines of one try inside it."""
    acceptance = parameters["acceptance"]
    is_skewed, has_q = acceptance == "skewed", _has_q(parameters)

    def with_q(line: str, change_of_q: str) -> str:
        return f"{line};  {change_of_q}" if has_q else line

    start = f"{'C* ← C' if is_skewed else 'C'} ← {first_set(parameters)}"
    on_success = after_success(parameters["change"], "q")
    success = ("success", with_q("    C ← C″", on_success))
    lines = [
        ("start", with_q(start, "q ← 1")),
        ("", "until it is time to stop:"),
        *attempt,
    ]
    if is_skewed:
        tie = "    (on a tie in Comp:  next q)" if has_q else "    (also on a tie in Comp)"
        lines += [
            *_SKEW_LINES,
            ("", "  if Comp(C″) < Comp(C*):"),
            ("best", with_q("    C* ← C ← C″", on_success)),
            ("", "  else if Comp(C″) − w·ρ < Comp(C):"),
            success,
            ("drift", tie),
        ]
    else:
        lines += [("", "  if Comp(C″) < Comp(C):"), success]
    if acceptance == "equal":
        lines.append(("drift", with_q("  else if equal:  C ← C″", "next q")))
    return (
        *lines,
        ("failure", "  else:  next q (1 after q_max)" if has_q else "  else:  keep C"),
        ("end", "return C*" if is_skewed else "return C"),
    )


def _has_q(parameters: Mapping[str, Any]) -> bool:
    return parameters.get("shake") != "none"


def narrate(narrator: Narrator, step: Step) -> None:
    """Narrate one step of the shared VNS loop."""
    has_q = _has_q(narrator.parameters)
    if not has_q:
        # The shared loop still counts q, but nothing uses it, so the player must not show it.
        narrator.step = step = step._replace(state=None, state_limit=None)
    if step.line == "start":
        narrator.sets = {"C′": None, "C″": None} if has_q else {"C″": None}
        tell_start(
            narrator, step, ["C*", "C"] if narrator.parameters["acceptance"] == "skewed" else ["C"]
        )
    elif step.iterations is None:
        tell_attempt(narrator, step)
    else:
        narrator.sets["C″"] = step.current
        tell_decision(narrator, step, step.detail_as(Decision), "C", "C″")


def work(sizes: Sizes, parameters: Mapping[str, Any], evaluations: int) -> float:
    """Estimate the work of a run. Random swaps with no descent evaluate one set at a time."""
    if (parameters["shake"], parameters["descent"]) != ("swap", "none"):
        return evaluations * sizes.in_scan
    # A kernel makes the tries that fail. With another rule than "better", that may be none.
    in_kernel = 1.3 * sizes.set_edges + sizes.k + sizes.n / 16 + 30
    one_try = in_kernel if parameters["acceptance"] == "better" else sizes.alone + in_kernel
    return evaluations * one_try + sizes.recording(evaluations)


def member(
    name: str,
    title: str,
    summary: str,
    q_max: tuple[Parameter, ...] = Q_MAX_PARAMETERS,
    effort: int = 1,
    **parts: str,
) -> Algorithm:
    """Declare an algorithm that runs the shared VNS loop.

    `parts` gives the defaults in which it differs from basic VNS.
    """
    parameters = (
        SHAKE,
        _DESCENT,
        ACCEPTANCE,
        replace(CHANGE, unless=_NO_SHAKE),
        SKEW,
        replace(NEIGHBOURHOODS, needs=("descent", "vnd")),
    )
    return Algorithm(
        name=name,
        title=title,
        summary=summary,
        run=shake_and_descend,
        narrate=narrate,
        work=work,
        pseudocode=lambda given: loop_lines(
            given, (*_SHAKE_LINES[given["shake"]], *descent_lines(given["descent"], "C″"))
        ),
        iteration="one try at a better set",
        state="q",
        parameters=(
            *(replace(each, default=parts.get(each.name, each.default)) for each in parameters),
            *(replace(each, unless=_NO_SHAKE) for each in q_max),
            START,
        ),
        endless=True,
        effort=effort,
        shakes=True,
        batches_failures=True,
    )

"""Declares a member of the VNS family: its parts as parameters, and pseudocode to match."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from klsf_core.algorithms.declaring.algorithm import Algorithm, Pseudocode
from klsf_core.algorithms.declaring.parameters import START, Count, OneOf, Parameter, Ratio
from klsf_core.algorithms.narration.narrator import Narrator
from klsf_core.algorithms.vns.descents import descent_lines, descent_parameter
from klsf_core.algorithms.vns.loop import shake_and_descend
from klsf_core.algorithms.vns.narration import Decision, tell_attempt, tell_decision, tell_start
from klsf_core.algorithms.vns.q_max import Q_MAX_PARAMETERS
from klsf_core.moves.rules import WEIGHT
from klsf_core.moves.step import Step

GROUP = "VNS family"
SHAKE = OneOf(
    "shake", "Shake", "How it jumps away from the current set.", "drop",
    options={"drop": "drop q and refill", "swap": "q random swaps", "none": "no shake"},
)  # fmt: skip
ACCEPTANCE = OneOf(
    "acceptance", "Acceptance", "Which new sets it moves to.", "better",
    options={"better": "only better", "equal": "equal too", "skewed": "skewed"},
)  # fmt: skip
SKEW = Ratio(
    "weight", "Weight w", "How much Comp one unit of distance ρ is worth. A swap is two units.",
    WEIGHT, needs=("acceptance", "skewed"),
)  # fmt: skip
CHANGE = OneOf(
    "change", "Change rule",
    "After a success, sequential goes back to 1, pipe stays and cyclic goes on.",
    "sequential", options={"sequential": "sequential", "pipe": "pipe", "cyclic": "cyclic"},
)  # fmt: skip
NEIGHBOURHOODS = Count(
    "neighbourhoods", "Neighbourhoods", "VND's last one drops this many labels and refills.", 2,
    least=1, most=1000,
)  # fmt: skip
_DESCENT = descent_parameter("pass", "first", "best", "vnd", "full", "none")
_NO_SHAKE = ("shake", "none")
_SHAKE_LINES = {
    "drop": (
        ("shake", "  C′ ← shake C with strength q"),
        ("fill", "  C″ ← C′, filled greedily to k"),
    ),
    "swap": (("shake", "  C′ ← C after q random swaps"), ("", "  C″ ← C′")),
    "none": (("", "  C″ ← C"),),
}


def after_success(change: str, name: str) -> str:
    return {"sequential": f"{name} ← 1", "pipe": f"keep {name}", "cyclic": f"next {name}"}[change]


def loop_lines(parameters: Mapping[str, Any], attempt: Pseudocode) -> Pseudocode:
    acceptance = parameters["acceptance"]
    is_skewed, has_q = acceptance == "skewed", _has_q(parameters)

    def with_q(line: str, change_of_q: str) -> str:
        return f"{line};  {change_of_q}" if has_q else line

    start = "C* ← C ← k random labels" if is_skewed else "C ← k random labels"
    lines = [
        ("start", with_q(start, "q ← 1")),
        ("", "until it is time to stop:"),
        *attempt,
        ("", "  if Comp(C″) − w·ρ < Comp(C):" if is_skewed else "  if Comp(C″) < Comp(C):"),
        ("success", with_q("    C ← C″", after_success(parameters["change"], "q"))),
    ]
    if is_skewed:
        tie = "    (on a tie in Comp:  next q)" if has_q else "    (also on a tie in Comp)"
        lines += [("drift", tie), ("success", "    if C beats C*:  C* ← C")]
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


def member(
    name: str,
    title: str,
    summary: str,
    q_max: tuple[Parameter, ...] = Q_MAX_PARAMETERS,
    effort: int = 1,
    **parts: str,
) -> Algorithm:
    """`parts` are those in which it differs from basic VNS."""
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
        group=GROUP,
        summary=summary,
        run=shake_and_descend,
        narrate=narrate,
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
    )

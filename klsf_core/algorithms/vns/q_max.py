"""The paper's three strategies for q_max, the strongest shake."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any

from klsf_core.algorithms.declaring.parameters import OneOf, Parameter, Ratio

DEFAULT_ALPHA = {"size": Fraction(4, 3), "k": Fraction(9, 10), "fixed": Fraction(10)}
Q_MAX_PARAMETERS = (
    OneOf(
        "strategy",
        "q_max strategy",
        "q is how hard a shake is, and q_max its top value. |C| equals k through nearly "
        "every run, so α·k and α·|C| differ only in their α.",
        "size",
        options={"size": "α·|C|", "k": "α·k", "fixed": "α, fixed"},
    ),
    Ratio("alpha", "α", "Left empty: 4/3 for α·|C|, 0.9 for α·k, and 10 when fixed."),
)


def q_max_parameters(fixed: int) -> tuple[Parameter, ...]:
    """For an algorithm whose default is a fixed q_max."""
    strategy, alpha = Q_MAX_PARAMETERS
    explanation = f"The factor in the strategy. Left empty, {fixed}."
    return replace(strategy, default="fixed"), replace(alpha, default=str(fixed), help=explanation)


def q_limit(strategy: str, alpha: Fraction | None, k: int, size: int) -> int:
    scale = {"fixed": 1, "k": k, "size": size}[strategy]
    return max(1, int((alpha or DEFAULT_ALPHA[strategy]) * scale))


def q_max_formula(parameters: Mapping[str, Any]) -> str:
    strategy = parameters["strategy"]
    factor = {"fixed": "", "k": "·k", "size": "·|C|"}[strategy]
    return f"q_max = {parameters['alpha'] or DEFAULT_ALPHA[strategy]}{factor}"

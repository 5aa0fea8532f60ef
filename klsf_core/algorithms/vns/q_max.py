"""The three strategies of Consoli et al. (2015) for q_max, the strongest shake."""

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
        "How to work out q_max, the largest shake strength q. It is α times the size |C| of the "
        "set, or α times k, or α itself. A set nearly always has k labels, so the first two "
        "differ only in their default α.",
        "size",
        options={"size": "α·|C|", "k": "α·k", "fixed": "α, fixed"},
    ),
    Ratio(
        "alpha",
        "α",
        "The number α in the q_max strategy. A larger α allows stronger shakes. If you leave it "
        "empty, it is 4/3 for α·|C|, 0.9 for α·k, and 10 for a fixed q_max.",
        resets_with=("strategy", dict.fromkeys(DEFAULT_ALPHA)),
    ),
)


def q_max_parameters(fixed: int) -> tuple[Parameter, ...]:
    """Return the q_max parameters for an algorithm whose q_max is `fixed` by default."""
    strategy, alpha = Q_MAX_PARAMETERS
    explanation = f"The number α in the q_max strategy. If you leave it empty, it is {fixed}."
    # An empty α would mean `fixed` for every strategy, so the app fills in each one's usual α.
    usual = {name: str(value) for name, value in (DEFAULT_ALPHA | {"fixed": fixed}).items()}
    return (
        replace(strategy, default="fixed"),
        replace(alpha, default=str(fixed), help=explanation, resets_with=("strategy", usual)),
    )


def q_limit(strategy: str, alpha: Fraction | None, k: int, size: int) -> int:
    """Return q_max for a set of `size` labels. It is rounded down, and is at least 1."""
    scale = {"fixed": 1, "k": k, "size": size}[strategy]
    return max(1, int((alpha or DEFAULT_ALPHA[strategy]) * scale))


def q_max_formula(parameters: Mapping[str, Any]) -> str:
    """Return the formula for q_max as text, such as "q_max = 4/3·|C|"."""
    strategy = parameters["strategy"]
    factor = {"fixed": "", "k": "·k", "size": "·|C|"}[strategy]
    return f"q_max = {parameters['alpha'] or DEFAULT_ALPHA[strategy]}{factor}"


def q_limit_in_python(parameters: Mapping[str, Any]) -> str:
    """Return the code that gives q_max in a plug-in, for a set of k labels."""
    strategy = parameters["strategy"]
    alpha = Fraction(parameters["alpha"] or DEFAULT_ALPHA[strategy])
    return str(max(1, int(alpha))) if strategy == "fixed" else times_k(alpha)


def times_k(factor: Fraction) -> str:
    """Return the code for `factor` times k, rounded down and at least 1."""
    code = "moves.k" if factor.numerator == 1 else f"{factor.numerator} * moves.k"
    code += f" // {factor.denominator}" if factor.denominator > 1 else ""
    return f"max({code}, 1)" if factor < 1 else code

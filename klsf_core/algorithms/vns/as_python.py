"""Writes a choice of parts as a plug-in that makes the same run."""

import builtins
import keyword
import re
import unicodedata
from collections.abc import Collection, Iterable

from klsf_core.algorithms.vns.family import Variant
from klsf_core.algorithms.vns.methods import known_method
from klsf_core.algorithms.vns.parts.choice import KINDS
from klsf_core.algorithms.vns.parts.part import Python, Values

_USED_NAMES = {"klsf", "math", "random", "importlib", *(f"my_{kind}" for kind in KINDS)}


def function_name(variant: Variant, taken: Collection[str]) -> str:
    """Return a name for the plug-in that Python allows, and that is not one of `taken`."""
    title = variant.title if variant.is_named else "my VNS"
    letters = unicodedata.normalize("NFKD", title).encode("ascii", "ignore").decode()
    name = "_".join(re.findall("[a-z0-9]+", letters.lower())) or "vns"
    is_taken = name in taken or name in _USED_NAMES or hasattr(builtins, name)
    return f"my_{name}" if is_taken or keyword.iskeyword(name) or name[0].isdigit() else name


def plugin_source(variant: Variant, values: Values, name: str) -> str:
    """Return the text of the plug-in's file. It always starts from a random set."""
    shake, descent, acceptance, change = parts = variant.parts
    of_try = shake.python(values), descent.python(values)
    of_rule = acceptance.python(values)
    of_q = change.python(shake, values) if shake.changes_set else Python()
    pieces = (*of_try, of_rule, of_q)
    report = "moves.report_q(q, q_max)" if parts.varies_q else "moves.report_q(q)"
    in_loop = [
        *[report] * variant.shakes,
        *(line for each in of_try for line in each.in_loop),
        "yield new",
        *of_rule.in_loop,
        *["succeeded = accepted and new.comp != current.comp"] * bool(of_q.in_loop),
        *of_q.in_loop,
        "if accepted:",
        "    current = new",
    ]
    method = known_method(parts)
    body = [
        f'"""{f"This is {method.title}." if method else "My own choice of parts."}"""',
        *(line for each in pieces for line in each.before_loop),
        "current = moves.first_set()",
        "yield current",
        "while True:  # klsf remembers the best set, and ends the run",
        *_indented(in_loop),
    ]
    imports = sorted(
        {line for each in pieces for line in each.imports},
        key=lambda line: (not line.startswith("import "), line),
    )
    opening = [*imports, *[""] * bool(imports), "import klsf_core as klsf", "", ""]
    return "\n".join([*opening, "@klsf.algorithm", f"def {name}(moves):", *_indented(body), ""])


def _indented(lines: Iterable[str]) -> list[str]:
    return [f"    {line}" for line in lines]

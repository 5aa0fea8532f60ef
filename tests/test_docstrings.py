"""Every public name has a complete docstring, and the examples in it are true."""

import doctest
import inspect
import re
from dataclasses import fields, is_dataclass

import pytest

import klsf_core as klsf
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.runs.result import QTally
from klsf_core.runs.stop import REASONS
from klsf_core.runs.trace import TracePoint
from klsf_core.scenarios.examples import EXAMPLES
from tests.support import ROOT

MANUAL = (ROOT / "docs/python.md").read_text("utf-8")
MOVES_TABLE = MANUAL.split("| `Moves` |")[1].split("\n\n")[0]
METHODS = {
    f"Moves.{name}": getattr(klsf.Moves, name) for name in re.findall(r"`(\w+)\(", MOVES_TABLE)
}
PUBLIC = {name: getattr(klsf, name) for name in klsf.__all__}
DOCUMENTED = PUBLIC | METHODS | {"TracePoint": TracePoint, "QTally": QTally}
# The other fields of an Instance are not public.
INSTANCE_FIELDS = "n m vertices labels name k positions geographic captions notes fingerprint"


def described(thing):
    """Return the names that start an entry in numpy's style, with indented text below."""
    heading = r"^([*\w]+(?:, [*\w]+)*)(?: ?:.*)?\n +\S"
    entries = re.findall(heading, inspect.getdoc(thing), re.MULTILINE)
    return {name.lstrip("*") for entry in entries for name in entry.split(", ")}


def parameters_or_fields(thing):
    if thing is klsf.Instance:
        return set(INSTANCE_FIELDS.split())
    if is_dataclass(thing):
        return {each.name for each in fields(thing)}
    if inspect.isclass(thing) and issubclass(thing, Exception):
        return set()
    return set(inspect.signature(thing).parameters) - {"self"}


def test_the_manuals_table_of_moves_was_found():
    assert {"Moves.evaluate", "Moves.report_q"} < METHODS.keys()


@pytest.mark.parametrize("name", DOCUMENTED)
def test_each_parameter_or_field_is_described(name):
    thing = DOCUMENTED[name]
    text = inspect.getdoc(thing) if name in METHODS else thing.__doc__
    assert text
    assert not text.startswith(f"{name}("), "Python made this docstring from the fields"
    assert parameters_or_fields(thing) - described(thing) == set()


@pytest.mark.parametrize("name", PUBLIC)
def test_the_examples_are_true(name, tmp_path, monkeypatch, registry):
    monkeypatch.chdir(tmp_path)
    runner, report = doctest.DocTestRunner(verbose=False), []
    for test in doctest.DocTestFinder().find(PUBLIC[name], name, globs={}):
        runner.run(test, out=report.append)
    assert not runner.failures, "".join(report)
    assert runner.tries or ">>>" not in PUBLIC[name].__doc__


def test_solve_lists_every_algorithm_with_its_parameters_and_defaults():
    _, algorithms, explanations = re.split(
        r"\nAlgorithm(?:s| parameters)\n-+\n", inspect.getdoc(klsf.solve)
    )
    listed = {
        name: eval(f"dict({defaults})")
        for name, defaults in re.findall(r"^(\w+)\(([^)]*)\)$", algorithms, re.MULTILINE)
    }
    built_in = [each for each in ALGORITHMS.values() if not each.is_plugin]
    assert listed == {each.name: each.checked({}) for each in built_in}
    entries = dict(re.findall(r"^(\w+)\n((?: +.*\n)+)", explanations, re.MULTILINE))
    assert entries.keys() == {name for defaults in listed.values() for name in defaults}
    for algorithm in built_in:
        for parameter in algorithm.parameters:
            for option in getattr(parameter, "options", ()):
                assert f'"{option}"' in entries[parameter.name]


@pytest.mark.parametrize(("thing", "values"), [(klsf.Result, REASONS), (klsf.example, EXAMPLES)])
def test_every_stop_reason_and_example_is_named(thing, values):
    assert [each for each in values if f'"{each}"' not in thing.__doc__] == []

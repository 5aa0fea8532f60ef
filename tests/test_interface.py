"""What users' programs rely on. Add to these lists; never reorder or remove."""

import inspect
import re
from dataclasses import fields

import pytest

import klsf_core as klsf
from klsf_core.cli import main

CALLS = {
    "algorithm": "loop",
    **dict.fromkeys(("shake", "descent", "acceptance", "change"), "function"),
    "connect": "instance * time_limit seed workers",
    "difficulty": "n labels density k * graphs seed",
    "example": "name",
    "exercise": "seed",
    "from_dataframe": "frame * columns positions name shape as_written",
    "from_networkx": "graph * label name",
    "generate": "n labels density seed",
    "load_plugin": "path",
    "race_comps": "instance k algorithm parameters seeds * evaluations seconds",
    "read_instances": "path * columns header label positions shape sheet as_written",
    "read_result": "path",
    "solve": "instance k algorithm seed time_limit max_iterations target * patience should_stop "
    "max_evaluations workers",
    "suggest": "n density seed",
    "to_networkx": "instance",
    "to_pyvis": "instance result",
    "trajectory": "instance k algorithm seed time_limit max_iterations target * patience "
    "should_stop max_evaluations",
    "write_instance": "instance path format",
    "LabelSet": "labels comp",
    "Moves": "instance k seed",
}
FLAGS = {
    "app": "port address no-browser plugin allow-host base-path workers lesson",
    "check": "instance columns header no-header label shape sheet as-written "
    "labels time-limit json",
    "template": "output",
    "exercises": "students count key output",
    "connect": "instance columns header no-header label shape sheet as-written "
    "time-limit seed json workers",
    "generate": "n labels density seed output format",
    "experiment": "output csv latex workers scheduler plugin retry-failed stall-limit report ioh",
    "solve": "instance algorithm seed json plugin time-limit max-iterations patience target "
    "columns header no-header label shape sheet as-written "
    "strategy alpha start prune warm-up population tenure "
    "kick-after max-evaluations descent shake acceptance change weight neighbourhoods set rcl "
    "workers name temperature cooling temperature-length strength",
}


def test_exports_and_result_fields():
    assert set(klsf.__all__) == {
        *CALLS,
        "AlgorithmError",
        "Connection",
        "Exercise",
        "InputError",
        "Instance",
        "Result",
    }
    assert " ".join(each.name for each in fields(klsf.Result)) == (
        "components labels forest optimal lower_bound seconds seconds_to_best iterations "
        "stop_reason algorithm parameters k seed trace q_tally evaluations evaluations_to_best"
    )


@pytest.mark.parametrize("name", CALLS)
def test_arguments(name):
    by_place, _, by_name = CALLS[name].partition("*")
    declared = inspect.signature(getattr(klsf, name)).parameters.values()
    assert [p.name for p in declared if p.kind == p.POSITIONAL_OR_KEYWORD] == by_place.split()
    assert [p.name for p in declared if p.kind == p.KEYWORD_ONLY] == by_name.split()


@pytest.mark.parametrize("command", FLAGS)
def test_flags(command, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    assert set(re.findall(r"--([\w-]+)", capsys.readouterr().out)) == {
        "help",
        *FLAGS[command].split(),
    }


@pytest.mark.parametrize("labels", [[10**6], [-1], [1, 1], ["Tram"]])
def test_moves_refuse_what_would_crash_a_kernel(labels):
    with pytest.raises(klsf.InputError, match="label"):
        klsf.Moves(klsf.example(), 3).evaluate(labels)

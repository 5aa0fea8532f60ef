from dataclasses import replace

import pytest

from klsf_core import example, generate
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import StopRule
from klsf_core.scenarios.links import follow_link, link_to
from klsf_core.scenarios.scenario import Origin, new_scenario


@pytest.mark.parametrize(
    ("instance", "origin", "settings"),
    [
        (
            example(),
            Origin.bundled("city"),
            Settings("bvns", {"alpha": "2/3", "start": ["Tram"]}, 9, StopRule(patience=7)),
        ),
        (
            generate(70, 9, 0.25, 4),
            Origin.generated(70, 9, 0.25, 4),
            Settings("exact", {"prune": False}, 0, StopRule(1.5)),
        ),
        (example("trap"), Origin.bundled("trap"), Settings()),
    ],
)
def test_a_link_restores_the_scenario(instance, origin, settings):
    scenario = replace(new_scenario(instance, origin, 3, None), settings=settings, pace=30)
    assert follow_link(link_to(scenario)) == (scenario, [])


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ({"example": "../../pyproject"}, "Unknown example"),
        ({"n": "99999999", "labels": "3", "density": "1"}, "Too many vertices"),
        ({"n": "10"}, "labels"),
        ({"upload": "1", "k": "2"}, "your own file"),
        ({"k": "999"}, "at most 20"),
        ({"algorithm": "magic"}, "Unknown algorithm"),
        ({"alpha": "x"}, "alpha"),
        ({"start": '["Zeppelin"]'}, "Zeppelin"),
        ({"time_limit": "nan"}, "finite"),
        ({"pace": "7"}, "pace"),
        ({"colour": "red"}, "'colour'"),
    ],
)
def test_a_bad_link_says_what_it_ignored_and_keeps_the_rest(query, cause):
    scenario, ignored = follow_link(query | {"seed": "8"})
    assert len(ignored) == 1
    assert cause in ignored[0]
    assert (scenario.instance, scenario.k, scenario.settings.seed) == (example(), 5, 8)
    assert scenario.settings.stop == StopRule(3, 40)


def test_a_link_keeps_its_pace_and_without_k_takes_the_benchmarks_rule():
    family = {"n": "100", "labels": "100", "density": "0.2"}
    scenario, _ = follow_link(family)
    assert (scenario.k, scenario.pace) == (6, "auto")
    paces = [follow_link({"pace": pace})[0].pace for pace in ("5", "full", "auto")]
    assert paces == [5, None, "auto"]

from dataclasses import replace

import pytest

from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.comparison.contestants import Q_MAX_VARIANTS, contestant
from klsf_core.races.line_ups import LINE_UPS
from klsf_core.races.race_plan import RacePlan
from klsf_core.scenarios.links import follow_link, link_to
from tests.support import naming


@pytest.mark.parametrize("name", LINE_UPS)
def test_in_an_edited_line_up_every_name_says_its_algorithm(name):
    plan = RacePlan().with_line_up(name)
    entered = [contestant(each.algorithm, **each.parameters) for each in plan.contestants]
    edited = plan.edited([*entered, contestant("tabu")])
    assert (plan.is_edited, edited.is_edited) == (False, True)
    for each in edited.contestants:
        assert ALGORITHMS[each.algorithm].short_title in each.name
    assert edited.edited(entered) == plan


@pytest.mark.parametrize("name", LINE_UPS)
def test_each_contestant_has_a_description_of_its_own(name):
    plan = RacePlan().with_line_up(name)
    assert len(set(plan.descriptions())) == len(plan.contestants)


def test_an_edited_contestant_is_described_by_its_algorithm():
    plan = RacePlan().edited([contestant("tabu"), contestant("tabu", tenure=7)])
    usual, changed = plan.descriptions()
    assert usual == ALGORITHMS["tabu"].summary
    assert changed.startswith(usual)
    assert naming("settings", "changed").search(changed.removeprefix(usual))


def test_only_a_graph_and_k_that_nobody_chose_count_as_the_default():
    fresh = follow_link({"seed": "4"})[0]
    assert fresh.is_default
    assert not replace(fresh, k=fresh.k + 1).is_default
    for query in ({"example": "city"}, {"k": str(fresh.k)}, link_to(fresh)):
        assert not follow_link(query)[0].is_default


def test_only_a_line_up_of_q_max_variants_leaves_out_the_algorithm():
    assert contestant("bvns", strategy="fixed", alpha=10).name == "BVNS (q_max = 10)"
    assert [each.name for each in Q_MAX_VARIANTS[3::5]] == [
        "q_max = 20",
        "q_max = 0.7·k",
        "q_max = 4/3·|C|",
    ]


def test_a_name_leaves_out_what_has_no_effect():
    assert contestant("gvns", shake="none", alpha=3, change="pipe").name == "GVNS (no shake)"

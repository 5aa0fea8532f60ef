import pytest

from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.comparison.contestants import Q_MAX_VARIANTS, contestant
from klsf_core.races.line_ups import LINE_UPS
from klsf_core.races.race_plan import RacePlan


@pytest.mark.parametrize("name", LINE_UPS)
def test_in_an_edited_line_up_every_name_says_its_algorithm(name):
    plan = RacePlan().with_line_up(name)
    entered = [contestant(each.algorithm, **each.parameters) for each in plan.contestants]
    edited = plan.edited([*entered, contestant("tabu")])
    assert (plan.is_edited, edited.is_edited) == (False, True)
    for each in edited.contestants:
        assert ALGORITHMS[each.algorithm].short_title in each.name
    assert edited.edited(entered) == plan


def test_only_a_line_up_of_q_max_variants_leaves_out_the_algorithm():
    assert contestant("bvns", strategy="fixed", alpha=10).name == "BVNS (q_max = 10)"
    assert [each.name for each in Q_MAX_VARIANTS[3::5]] == [
        "q_max = 20",
        "q_max = 0.7·k",
        "q_max = 4/3·|C|",
    ]


def test_a_name_leaves_out_what_has_no_effect():
    assert contestant("gvns", shake="none", alpha=3, change="pipe").name == "GVNS (no shake)"

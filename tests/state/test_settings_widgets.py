"""The menu of algorithms, and the α that belongs to a q_max strategy."""

import pytest

from klsf_core import algorithm
from klsf_core.algorithms.registry import ALGORITHMS
from pages.parts.widgets.text import plain
from tests.visitor import labelled, opened, session

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("app_server")]
STRATEGY = plain("q_max strategy")


def test_the_menu_has_plain_titles_and_marks_a_plugin(registry):
    @algorithm
    def mine(moves):
        yield moves.random_set()

    app = opened("Run", example="tiny")
    app.session_state["algorithm-menu"] = True
    titles = [each.label for each in app.run().button if each.key.endswith("-in-algorithm-menu")]
    assert titles[0] == "BVNS"
    assert titles[-1] == plain("mine (plug-in)")
    assert sorted(titles) == sorted(plain(each.title) for each in ALGORITHMS.values())


@pytest.mark.parametrize("page", ["Run", "Learn"])
@pytest.mark.parametrize(
    ("name", "alphas"), [("bvns", [None, None, None]), ("rvns", ["9/10", "4/3", "2"])]
)
def test_another_strategy_resets_alpha_but_a_link_keeps_both(page, name, alphas):
    app = opened(page, example="tiny", algorithm=name, strategy="size", alpha="10")

    def chosen():
        parameters = session(app).scenario.settings.parameters
        assert labelled(app.text_input, "α").value == (parameters["alpha"] or "")
        return parameters["strategy"], parameters["alpha"]

    assert chosen() == ("size", "10")
    for strategy, alpha in zip(("k", "size", "fixed"), alphas, strict=True):
        labelled(app.selectbox, STRATEGY).set_value(strategy).run()
        assert chosen() == (strategy, alpha)
        labelled(app.text_input, "α").set_value("7").run()
        assert chosen() == (strategy, "7")


def test_another_strategy_resets_the_alpha_of_that_contestant_only():
    app = opened("Compare", example="tiny", line_up="q_max")
    app.session_state["edit-line-up"] = True
    labelled(app.run().selectbox, STRATEGY).set_value("k")
    app.session_state["edit-line-up"] = True
    contestants = session(app.run()).racing.plan.contestants
    assert [each.parameters.get("alpha") for each in contestants] == [None, "16", "1000"]
    assert contestants[0].parameters == {"strategy": "k"}

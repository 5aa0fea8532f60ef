"""The Build page, and the pages that it leads to."""

import pytest

import klsf_core as klsf
from klsf_core.algorithms.plugins.loading import BUILT_IN
from klsf_core.algorithms.registry import ALGORITHMS
from tests.support import SAMPLES, naming
from tests.visitor import address, labelled, opened, session

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("app_server", "registry")]


def listing(app):
    return next(
        each.proto.body for each in app.get("html") if 'class="klsf-listing"' in each.proto.body
    )


def choose(app, menu, value):
    labelled(app.selectbox, menu).set_value(value).run()
    assert not app.exception
    assert not app.error


def test_the_menus_change_the_pseudocode_the_name_and_the_link():
    app = opened("Build", example="city", algorithm="gvns", alpha="2", start="Tram")
    assert "This is general VNS." in listing(app)
    assert (address(app)["alpha"], "start" in address(app)) == ("2", False)
    choose(app, "Change rule", "fixed")
    assert "iterated local search" in listing(app)
    assert ("q_max" in listing(app), "alpha" in address(app)) == (False, False)
    usual = session(app).scenario.settings.stop.max_iterations
    for menu, value in (("Shake", "swap"), ("Descent", "none"), ("Acceptance", "metropolis")):
        choose(app, menu, value)
    assert "This is simulated annealing." in listing(app)
    assert session(app).scenario.settings.stop.max_iterations == 50 * usual
    labelled(app.text_input, "Name").set_value("<i>Hot</i>").run()
    labelled(app.text_input, "First temperature").set_value("3").run()
    again = opened("Build", **address(app))
    assert session(again).scenario.settings == session(app).scenario.settings
    assert labelled(again.text_input, "Name").value == "<i>Hot</i>"

    labelled(app.text_input, "First temperature").set_value("cold").run()
    assert "positive" in app.error[0].value
    assert app.button("run-it").disabled
    assert address(app)["temperature"] == "3"


def test_a_part_that_is_edited_away_is_told():
    klsf.load_plugin(SAMPLES / "own_parts.py")
    app = opened("Build", example="tiny", algorithm="vns", acceptance="threshold", margin="4")
    assert labelled(app.number_input, "margin").value == 4
    assert "threshold(C, C″)" in listing(app)
    ALGORITHMS.update(BUILT_IN)
    assert naming("threshold", "gone").search(app.run().warning[0].value)
    assert "This is basic VNS." in listing(app)


def test_settings_on_run_offer_the_parameters_of_the_chosen_part():
    app = opened("Run", example="city", algorithm="sa", cooling="0.5")
    choose(app, "Acceptance", "skewed")
    choose(app, "Descent", "pass")
    scenario = session(app).scenario
    assert scenario.settings.changed_parameters == {"descent": "pass", "acceptance": "skewed"}
    assert (scenario.own_limits, scenario.settings.stop.max_iterations) == ({}, 40)


def test_a_plugin_named_vns_keeps_its_name():
    @klsf.algorithm
    def vns(moves):
        yield moves.random_set()

    app = opened("Build", example="tiny")
    assert any("rename your plug-in" in each.value for each in app.markdown)
    assert not app.selectbox

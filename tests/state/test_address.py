"""What a page shows follows from its address."""

import pytest

from klsf_core.course import course
from klsf_core.paths import LESSON_VARIABLE
from tests.support import naming
from tests.visitor import (
    address,
    arrive,
    choose_algorithm,
    labelled,
    opened,
    play_to_end,
    session,
    tell_of_run,
)

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("app_server")]


def test_an_earlier_address_brings_back_its_part_and_its_graph():
    app = opened("Learn", **{"lesson-part": "1.2"})
    earlier = address(app)
    arrive(app, "Run", {"example": "tiny", "lesson-part": "1.9"})
    arrive(app, "Learn", earlier)
    assert (str(session(app).classroom.lesson_place), address(app)) == ("1.2", earlier)
    arrive(app, "Learn", {"example": "tiny"})
    assert (session(app).classroom.lesson_place, session(app).classroom.hides_answers) == (
        None,
        False,
    )


def test_a_quick_second_click_with_the_older_address_is_not_a_new_address():
    app = opened("Learn", example="trap", view="try")
    older = address(app)
    labelled(app.number_input, "k").set_value(3).run()
    assert address(app)["k"] == "3"
    assert session(arrive(app, "Learn", older)).scenario.k == 3


def test_a_reload_keeps_the_picked_labels_and_the_answer_and_hiding_it_takes_all_back():
    app = opened(
        "Learn",
        view="try",
        example="tiny",
        hide="1",
        **{"lesson-part": "1.1", "picked-labels": "Tram"},
    )
    asked = address(app)
    assert asked["picked-labels"] == '["Tram"]'
    answered = address(app.button("lesson-answer").click().run())
    assert answered["picked-labels"] == '["Bus", "Rail"]'
    again = opened("Learn", **answered)
    assert (address(again), session(again).classroom.shows_answer) == (answered, True)
    assert address(app.button("lesson-hide").click().run()) == asked


def test_a_reload_repeats_the_run_unless_it_was_stopped():
    app = opened("Run", max_iterations="9", pace="full", run="1")
    assert (
        session(opened("Run", **address(play_to_end(app)))).runs.current.settings
        == session(app).runs.current.settings
    )
    endless = tell_of_run(opened("Run", time_limit="600", run="1"), "stopped")
    assert "run" not in address(endless)


@pytest.mark.parametrize("key", ["picked-labels", "local-optimum", "from-iteration", "other-run"])
def test_a_wrong_value_is_named(key):
    app = opened("Run" if key == "other-run" else "Learn", example="tiny", **{key: "nonsense"})
    assert "nonsense" in app.warning[0].value
    assert key not in address(app)


@pytest.mark.parametrize("query", ["", "?lesson-part=1.2", "?answer-step=2"])
def test_a_part_whose_link_sets_nothing_opens(query, tmp_path, monkeypatch, request):
    file = tmp_path / "own.md"
    file.write_text(f"# Own\n\n## Bare\n\nhttp://localhost:8501/Learn{query}\n")
    monkeypatch.setenv(LESSON_VARIABLE, str(file))
    course.lessons.cache_clear()
    request.addfinalizer(course.lessons.cache_clear)
    assert address(opened("Run", **{"lesson-part": "4.1"}))["lesson-part"] == "4.1"


def test_a_hint_stays_until_its_swap_is_made():
    app = opened("Learn", example="trap", view="try", **{"picked-labels": "Bait,West"})
    labels = session(app).scenario.instance.labels

    def has_hint():
        return any("Swap Bait for East" in each.value for each in app.markdown)

    labelled(app.button, "Hint").click().run()
    assert has_hint()
    for names, stays in ((["West"], True), (["West", "East"], False)):
        labelled(app.button_group, "Switch on").set_value(list(map(labels.index, names))).run()
        assert has_hint() == stays


def test_lowering_k_drops_a_start_set_that_no_longer_fits_and_says_so():
    app = opened("Learn", example="trap", k="2", start="Bait,West")
    labelled(app.number_input, "k").set_value(1).run()
    assert not app.error
    assert naming("start set", 2, "k", 1).search(app.info[0].value)
    assert "start" not in address(app)


def test_only_the_limits_that_were_set_pass_to_another_algorithm():
    app = opened("Run")
    labelled(app.number_input, "Seconds").set_value(9).run()
    choose_algorithm(app, "exact")
    assert (address(app)["time_limit"], address(app).get("max_iterations")) == ("9.0", None)


def test_a_number_out_of_range_is_named_and_runs_nothing():
    app = opened("Instance", n="20", labels="6", density="0.3", k="2")
    labelled(app.number_input, "d, density").set_value(20).run()
    assert naming("density", 0, 1).search(app.error[0].value)
    assert labelled(app.button, "Solve it").disabled
    app = opened("Run")
    labelled(app.number_input, "Evaluations").set_value(0).run()
    assert "evaluation limit" in app.error[0].value
    assert app.button("run").disabled


def test_a_k_above_the_number_of_labels_is_lowered_with_a_word():
    app = opened("Instance", n="20", labels="6", density="0.3", k="2")
    labelled(app.number_input, "k, labels").set_value(9).run()
    labelled(app.button, "Solve it").click().run()
    assert (session(app).page, session(app).scenario.k) == ("Run", 6)
    assert naming("k", 9, 6).search(app.info[0].value)

import pytest

from klsf_core import exercise
from klsf_core.exercises.class_set import seeds_for
from tests.visitor import address, labelled, opened, session

pytestmark = pytest.mark.usefixtures("app_server")


def page_text(app):
    return " ".join(
        each.proto.body for each in app.get("html") if 'class="klsf-question"' in each.proto.body
    )


def answer(app, step, values):
    for blank, value in zip(step.blanks, values, strict=True):
        (field,) = [
            each
            for each in (*app.number_input, *app.get("button_group"))
            if each.key.startswith(f"{blank.title}-")
        ]
        field.set_value({"number": int, "set": list}.get(blank.kind, str)(value))
    return labelled(app.button, "Check").click().run()


def test_one_wrong_answer_costs_one_mark_and_a_reload_goes_on():
    app = opened("Learn", view="practise", **{"exercise-seed": "3"})
    assert labelled(app.button, "Check").click().run().warning
    for place, (*_, step) in enumerate(exercise(3).steps):
        right = [blank.answer for blank in step.blanks]
        assert step.state in page_text(app)
        assert not any(each in page_text(app) for each in step.working)
        answer(app, step, [right[0], "12"] if place == 1 else right)
        assert page_text(app).count("klsf-wrong") == (place == 1)
        if place == 4:
            app = opened("Learn", **address(app))
        if place < 7:
            labelled(app.button, "Next").click().run()
    assert "21 of 22" in app.success[0].value
    labelled(app.button, "Another one").click().run()
    assert "exercise-answers" not in address(app)
    assert session(app).learning.practice.exercise.seed == int(address(app)["exercise-seed"])


def test_a_damaged_link_keeps_what_is_whole_and_no_link_opens_a_class_sheet():
    app = opened(
        "Learn", view="practise", **{"exercise-seed": "3", "exercise-answers": "4.<b>-1.A-2"}
    )
    assert session(app).learning.practice.given == [("4",)]
    (seed,) = seeds_for("key", ["1"])
    app = opened("Learn", view="practise", **{"exercise-seed": str(seed)})
    assert session(app).learning.practice.seed != seed
    assert "exercise-seed" in session(app).notices.ignored_in_link[0]

"""The projector's page follows from its address, and switching to it disturbs no work."""

import pytest

from klsf_core import algorithm
from klsf_core.course.lesson_check import check_lesson
from klsf_core.course.page_links import scenario_keys
from klsf_core.course.present_key import asks_to_present, with_presenting
from klsf_core.errors import InputError
from klsf_core.scenarios.links import follow_link, link_to
from tests.support import naming
from tests.visitor import address, arrive, opened, session


@pytest.fixture
def plugin_with_present(registry):
    @algorithm
    def giver(moves, present=5):
        yield [0]


@pytest.mark.parametrize("value", ["0", "1", "7"])
@pytest.mark.parametrize("is_on", [False, True])
def test_a_plugins_parameter_named_present_keeps_its_links(plugin_with_present, value, is_on):
    link = with_presenting({"algorithm": "giver", "present": value}, is_on)
    scenario, ignored = follow_link(scenario_keys(link))
    assert (scenario.settings.parameters["present"], ignored) == (int(value), [])
    assert asks_to_present(link) == is_on
    assert link_to(scenario)["present"] == value


def test_a_lesson_may_ask_for_it_and_a_wrong_value_is_named(tmp_path):
    file = tmp_path / "own.md"
    file.write_text("# Own\n\n## Part\n\nhttp://localhost:8501/Run?present=yes\n")
    check_lesson(file)
    file.write_text(file.read_text().replace("yes", "big"))
    with pytest.raises(InputError, match=naming("present", 1, 0, "'big'")):
        check_lesson(file)


@pytest.mark.slow
@pytest.mark.usefixtures("app_server")
class TestPages:
    def test_entering_and_leaving_keep_the_run_and_change_only_one_key(self):
        app = opened("Run", time_limit="600.0", run="1")
        run, usual = session(app).runs.current, address(app)
        assert address(app.button("present").click().run()) == usual | {"present": "1"}
        assert address(app.button("leave-present").click().run()) == usual
        assert session(app).runs.current is run
        assert not run.was_stopped
        run.stop()

    def test_it_follows_the_address(self):
        app = opened("Learn", example="tiny", present="1")
        assert session(app).classroom.is_presenting
        assert not app.warning
        assert not session(arrive(app, "Learn", {"example": "trap"})).classroom.is_presenting
        assert "big" in opened("Run", present="big").warning[0].value

    def test_a_lessons_buttons_neither_end_it_nor_bring_it_back(self):
        app = opened("Learn", view="try", example="tiny", present="1", **{"lesson-part": "1.1"})
        assert address(app.button("lesson-answer").click().run())["present"] == "1"
        app.button("leave-present").click().run()
        assert "present" not in address(app.button("lesson-hide").click().run())

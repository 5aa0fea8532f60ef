"""A plug-in keeps working when a newer built-in algorithm has its name."""

import json
from contextlib import closing

import pytest

from klsf_core import InputError, algorithm, example, load_plugin, solve, write_instance
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.cli import main
from klsf_core.jobs.live_run import LiveRun
from klsf_core.jobs.pool import Pool
from klsf_core.paths import PLUGIN_VARIABLE
from klsf_core.races.line_ups import LINE_UPS
from klsf_core.races.race_plan import RacePlan, follow_race_link
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import StopRule
from klsf_core.studies.results_file import parse_results
from klsf_core.studies.resuming import SavedStudy, resumed
from tests.support import SAMPLES, naming

pytestmark = pytest.mark.usefixtures("registry")
RESERVED = "bvns mvca exact pilot ga grasp vnd rvns gvns svns vnds tabu weighting"
NEWER = [name for name in ALGORITHMS if name not in RESERVED.split()]


@pytest.fixture
def plugins(tmp_path, monkeypatch):
    """A file with a plug-in for each newer name. No built-in one would choose just one label."""
    monkeypatch.setenv(PLUGIN_VARIABLE, "")
    loops = [f"@algorithm\ndef {name}(moves, label=0):\n    yield [label]\n" for name in NEWER]
    (path := tmp_path / "mine.py").write_text("from klsf_core import algorithm\n" + "".join(loops))
    return path


@pytest.mark.parametrize("name", RESERVED.split())
def test_a_reserved_name_is_refused(name):
    def loop(moves):
        yield moves.random_set()

    loop.__name__ = name
    with pytest.raises(InputError, match=naming(f"{name} ", "built-in algorithm")):
        algorithm(loop)


@pytest.mark.parametrize("name", NEWER)
def test_the_plugin_runs_in_solve_and_on_the_command_line(plugins, name, tmp_path, capsys):
    write_instance(example(), city := tmp_path / "city.json")
    flags = ["--plugin", str(plugins), "--algorithm", name, "--set", "label=2", "--json"]
    assert main(["solve", str(city), *flags]) == 0
    assert json.loads(capsys.readouterr().out)["labels"] == [example().labels[2]]
    assert load_plugin(plugins) == NEWER
    assert list(solve(example(), algorithm=name, label=3).labels) == [example().labels[3]]


@pytest.mark.slow
def test_the_plugin_runs_in_a_worker(plugins, monkeypatch):
    load_plugin(plugins)
    monkeypatch.setenv(PLUGIN_VARIABLE, str(plugins))
    with closing(Pool(1)) as pool:
        for name in NEWER:
            run = pool.submit(LiveRun(example(), 5, Settings(name, {"label": 2}, 1, StopRule(60))))
            assert run.wait(120)
            assert (run.error, run.report.best.labels) == (None, (2,))


@pytest.fixture
def study(tmp_path):
    """The command for a study of the newer names, and the file that it writes."""
    contestants = ", ".join(f'{{ algorithm = "{name}" }}' for name in NEWER)
    (spec := tmp_path / "study.toml").write_text(
        "version = 1\nseeds = [1]\nstop = { max_iterations = 5 }\n"
        "instances = [{ n = 20, labels = 20, density = 0.2, k = 4, count = 1 }]\n"
        f"contestants = [{contestants}]\n"
    )
    output = tmp_path / "runs.jsonl"
    return ["experiment", str(spec), "--output", str(output)], output


@pytest.mark.slow
def test_a_plugin_adds_no_runs_to_a_study_of_the_built_in_algorithm(plugins, study, capsys):
    command, output = study
    assert main(command) == 0
    saved = output.read_text()
    assert main([*command, "--plugin", str(plugins)]) == 2
    assert naming("runs", "built-in", "plug-in").search(capsys.readouterr().err)
    assert output.read_text() == saved


@pytest.mark.slow
def test_a_study_of_the_plugin_is_saved_and_resumed(plugins, study):
    (command, output), built_in = study, dict(ALGORITHMS)
    for _ in range(2):
        assert main([*command, "--plugin", str(plugins)]) == 0
        header, *runs = map(json.loads, output.read_text().splitlines())
        assert list(header["plugins"]) == NEWER
        assert [run["iterations"] for run in runs] == [1] * len(NEWER)
    # Without the plug-in, the built-in algorithm must not add its runs to the plug-in's.
    ALGORITHMS.update(built_in)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv(PLUGIN_VARIABLE, "")
        assert main(command) == 2


def test_an_old_study_of_a_plugin_is_not_taken_for_the_built_in_algorithm():
    # Version 1 does not say which of its algorithms are plug-ins.
    saved = parse_results((SAMPLES / "resumable-v1.jsonl").read_bytes().replace(b"mvca", b"sa"))
    assert saved.algorithms["sa"].title == "sa"
    with pytest.raises(InputError, match=naming("runs", " sa ", "a plug-in")):
        resumed(SavedStudy(saved, {}))


def test_a_line_up_never_shows_a_plugin_as_the_built_in_algorithm(plugins):
    assert not any(each.replaced for each in LINE_UPS.values())
    load_plugin(plugins)
    assert LINE_UPS["restart"].replaced == ["multistart"]
    plan = RacePlan().with_line_up("restart")
    assert (plan.contestants[1].name, plan.descriptions()[1]) == (
        "multistart (plug-in)",
        "A plug-in.",
    )
    assert not plan.is_edited
    assert follow_race_link(plan.link()) == (plan, [])

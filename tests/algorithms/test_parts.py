"""The shared loop, whichever parts it has: its fast path, its words, and the plug-in it writes."""

import random
import re
from itertools import pairwise, product

import pytest

from klsf_core import InputError, example, generate, load_plugin, solve, trajectory
from klsf_core.algorithms.plugins.loading import BUILT_IN
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.algorithms.vns.as_python import function_name, plugin_source
from klsf_core.algorithms.vns.family import member
from klsf_core.algorithms.vns.methods import known_method
from klsf_core.algorithms.vns.parts.acceptances import ACCEPTANCES, Acceptance
from klsf_core.algorithms.vns.parts.changes import CHANGES, Change
from klsf_core.algorithms.vns.parts.choice import KINDS
from klsf_core.comparison.contestants import contestant
from klsf_core.moves.failures import FailureMaker
from klsf_core.runs.settings import Settings
from klsf_core.scenarios.links import follow_link, link_to
from klsf_core.teaching.recording import record
from tests.oracle import comp
from tests.support import SAMPLES, naming

GRAPH = generate(50, 40, 0.1, 2)
NUMBERS = {"weight": "1/2", "neighbourhoods": 3, "alpha": "2/3", "strength": 3, "margin": 2}
NUMBERS |= {"temperature": "3/2", "cooling": 0.5, "temperature_length": 4}


def course(result):
    points = [point._replace(seconds=0) for point in result.trace]
    return result.labels, result.evaluations_to_best, result.q_tally, points


def mixes(count):
    """Choices of parts in which every part is used, half of them with other numbers."""
    rng, vns = random.Random(count), ALGORITHMS["vns"]
    chosen = rng.sample(list(product(*(each.options for each in vns.menus))), count)
    for at, menu in enumerate(vns.menus):
        assert {each[at] for each in chosen} == set(menu.options)
    for at, names in enumerate(chosen):
        yield vns.fitting(dict(zip(KINDS, names, strict=True)) | (NUMBERS if at % 2 else {}))


@pytest.mark.parametrize("descent", ["pass", "full"])
@pytest.mark.parametrize("strategy", ["size", "k", "fixed"])
def test_bvns_is_the_shared_loop_with_its_parts(descent, strategy):
    for seed, (instance, k) in enumerate([(GRAPH, 6), (example(), 5), (example("region"), 11)]):
        given = {"max_iterations": 150, "descent": descent, "strategy": strategy}
        paper, shared = (solve(instance, k, name, seed, **given) for name in ("bvns", "vns"))
        assert course(paper) == course(shared)


def test_a_part_that_promises_nothing_takes_the_plain_loop(monkeypatch):
    class Careless(Acceptance):
        name = title = help = "careless"

        def accepts(self, current, new):
            return new.comp <= current.comp + 3

    class Still(Change):
        name = title = help = "still"

        def next_q(self, q, q_max, succeeded):
            return q

    monkeypatch.setitem(ACCEPTANCES, "careless", Careless())
    monkeypatch.setitem(CHANGES, "still", Still())
    calls, make = [], FailureMaker.make
    monkeypatch.setattr(FailureMaker, "make", lambda *given: calls.append(1) or make(*given))
    # A new declaration, because the menus of the registered ones are already made.
    monkeypatch.setitem(ALGORITHMS, "rvns", member("rvns", "", "", shake="swap", descent="none"))
    for parts, is_fast in (({"acceptance": "careless"}, 0), ({"change": "still"}, 0), ({}, 1)):
        assert solve(GRAPH, 6, "rvns", max_iterations=500, **parts).iterations == 500
        assert bool(calls) == is_fast


@pytest.mark.slow
def test_the_written_plugin_makes_the_same_run(tmp_path, registry, monkeypatch):
    monkeypatch.syspath_prepend(SAMPLES)
    load_plugin(SAMPLES / "own_parts.py")
    for seed, given in enumerate([*mixes(70), {}]):
        settings = Settings("vns", given)
        parts = settings.declared.parts
        if not (parts.shake.changes_set or parts.descent.changes_set):
            continue  # such a try evaluates nothing, but a plug-in's try always costs 1
        (path := tmp_path / "written.py").write_text(
            plugin_source(settings.declared, settings.parameters, "written")
        )
        load_plugin(path)
        built = trajectory(GRAPH, 6, "vns", seed, max_iterations=60, **given)
        assert built.equals(trajectory(GRAPH, 6, "written", seed, max_iterations=60)), given
        assert len(built) == 61


@pytest.mark.slow
def test_every_part_is_told_truly_in_the_player(registry):
    load_plugin(SAMPLES / "own_parts.py")
    for seed, given in enumerate(mixes(60)):
        *_, recording = record(example(), 4, Settings("vns", given, seed), 8)
        frames, lines = recording.frames, dict(recording.pseudocode)
        for before, frame in pairwise(frames[:-1]):
            assert frame.line in lines, given
            assert frame.shown.comp == comp(example(), set(frame.shown.labels))
            for question in (each for each in frame.questions if "accepted?" in each.text):
                says_yes = question.right == [0]
                assert frame.home == (frame.tried if says_yes else before.home), given
                assert says_yes == bool(re.search("replaces|rule accepts", question.reason)), given
        assert (
            frames[-1].shown.comp == solve(example(), 4, "vns", seed, None, 8, **given).components
        )


@pytest.mark.parametrize(
    ("name", "title"),
    [
        ("vns", "basic VNS"),
        ("gvns", "general VNS"),
        ("rvns", "reduced VNS"),
        ("svns", "skewed VNS"),
        ("sa", "simulated annealing"),
        ("ils", "iterated local search"),
        ("lns", "large neighbourhood search"),
    ],
)
def test_a_known_method_is_named_and_is_only_its_parts(name, title):
    own = solve(GRAPH, 6, name, max_iterations=200)
    given = ALGORITHMS["vns"].fitting(own.parameters)
    assert known_method(Settings("vns", given).declared.parts).title == title
    assert course(solve(GRAPH, 6, "vns", max_iterations=200, **given)) == course(own)


@pytest.mark.parametrize(
    "parts",
    [
        {"shake": "none", "change": "fixed"},
        {"shake": "swap", "descent": "none", "change": "fixed"},
        {"acceptance": "metropolis"},
    ],
)
def test_other_mixes_get_no_name(parts):
    assert known_method(Settings("vns", parts).declared.parts) is None


def test_an_algorithm_takes_only_the_parameters_of_its_parts():
    with pytest.raises(InputError, match=naming("no parameter", "'alpha'", "parts")):
        Settings("ils", {"alpha": 2})
    assert Settings("ils", {"change": "pipe", "alpha": 2}).parameters["alpha"] == "2"
    released = "shake descent acceptance change weight neighbourhoods strategy alpha start"
    for name in ("rvns", "gvns", "svns"):
        assert list(Settings(name).parameters) == released.split()


@pytest.mark.parametrize("name", ["Mine (v2)", "[1]", "<b>é</b> & *x*", "for", "3", "bvns"])
def test_a_name_is_kept_in_a_link_and_makes_a_python_name(name):
    query = {"algorithm": "vns", "change": "fixed", "acceptance": "metropolis", "name": name}
    scenario, ignored = follow_link(query | {"cooling": "0.5", "strength": "2"})
    assert (ignored, follow_link(link_to(scenario))) == ([], (scenario, []))
    settings = scenario.settings
    assert contestant("vns", **settings.changed_parameters).name == name
    function = function_name(settings.declared, BUILT_IN)
    assert function not in BUILT_IN
    compile(plugin_source(settings.declared, settings.parameters, function), "", "exec")


def test_a_long_name_is_refused():
    with pytest.raises(InputError, match="at most 40 characters"):
        Settings("vns", {"name": "x" * 41})

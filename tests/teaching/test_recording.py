import pytest

from klsf_core import example, generate, solve
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.runs.settings import Settings
from klsf_core.teaching.recording import record
from tests.oracle import comp, random_instance


def recorded(algorithm, instance=None, k=5, seed=1, iterations=40, **parameters):
    *_, recording = record(
        instance or example(), k, Settings(algorithm, parameters, seed), iterations
    )
    return recording


@pytest.mark.parametrize("algorithm", list(ALGORITHMS))
@pytest.mark.parametrize(
    ("instance", "k"), [(example(), 5), (generate(30, 25, 0.15), 4), (example("trap"), 2)]
)
def test_replay_gives_the_headless_runs_sets(algorithm, instance, k):
    frames = recorded(algorithm, instance, k, seed=3).frames
    for frame in frames:
        for labels, claimed in [frame.shown, *(each for _, each in frame.sets if each)]:
            assert claimed == comp(instance, set(labels))
        assert frame.line in {key for key, _ in ALGORITHMS[algorithm].lines()} | {"end"}
    for iterations in (1, 2, 7, 23, 40):
        headless = solve(instance, k, algorithm, seed=3, max_iterations=iterations)
        improved = [each for each in frames if each.improved and each.iteration <= iterations]
        labels, replayed = improved[-1].shown
        assert sorted(instance.labels[label] for label in labels) == headless.labels
        assert replayed == headless.components
    assert frames[-1].shown.comp == headless.components


def test_marks_alone_rebuild_each_bvns_candidate():
    frames = recorded("bvns").frames
    current, best, candidates = set(frames[0].shown.labels), set(), []
    for frame in frames[:-1]:
        current = current - set(frame.removed) | set(frame.added)
        if frame.line in ("start", "move", "widen", "wrap"):
            candidates.append(comp(example(), current))
            current = best = current if frame.improved else best
    assert candidates == [point.candidate for point in solve(example(), max_iterations=40).trace]


@pytest.mark.parametrize("algorithm", list(ALGORITHMS))
def test_odd_instances_can_be_told(algorithm):
    for seed in range(40):
        instance, k = random_instance(seed), 1 + seed % 6
        frames = recorded(algorithm, instance, k, seed, iterations=15).frames
        assert (
            frames[-1].shown.comp
            == solve(instance, k, algorithm, seed, max_iterations=15).components
        )


@pytest.mark.parametrize("algorithm", list(ALGORITHMS))
@pytest.mark.parametrize(("instance", "k"), [(example(), 5), (generate(60, 40, 0.08), 6)])
def test_the_words_fit_the_player(algorithm, instance, k):
    recording = recorded(algorithm, instance, k)
    assert [line for _, line in recording.pseudocode if len(line) > 38] == []
    for frame in recording.frames:
        assert len(frame.text) <= 215, frame.text
        for question in frame.questions:
            assert max(len(question.text), len(question.reason)) <= 155, question


def test_skewed_acceptance_says_what_its_symbols_mean():
    frames = recorded("svns").frames
    texts = [frame.text for frame in frames]
    texts += [question.text for frame in frames for question in frame.questions]
    with_symbols = [text for text in texts if "ρ" in text]
    assert with_symbols
    assert all("differ in ρ =" in text and "bonus of w = 1/5" in text for text in with_symbols)


def test_the_wording_of_a_tied_greedy_step_and_its_gains():
    frame = recorded("mvca", example("trap"), 2).frames[4]
    assert (
        frame.text == "Greedy adds East, which joins the most. It was tied with Spur and West. "
        "Components fall from 5 to 3."
    )
    assert frame.bars["items"] == [(1, 2), (2, 2), (3, 2)]


def test_weighing_the_gains_gives_nothing_away():
    _, _, added, weighing, *_ = recorded("mvca").frames
    assert weighing.line == "weigh"
    assert (weighing.shown, weighing.state, weighing.iteration) == (added.shown, 1, 1)


def test_each_algorithm_shows_its_own_reasoning():
    crossover = next(frame for frame in recorded("ga").frames if frame.line == "cross")
    sets = {name: set(each.labels) for name, each in crossover.sets}
    assert sets["Child"] <= sets["Parent i"] | sets["Its mate"]
    commit = next(frame for frame in recorded("pilot").frames if frame.line == "commit")
    assert len(commit.bars["items"]) == 20
    cut = next(frame for frame in recorded("exact", iterations=500).frames if frame.line == "cut")
    assert "can't get below" in cut.text

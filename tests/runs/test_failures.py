"""Making the failed tries of reduced VNS or annealing in a kernel changes nothing in a run."""

import random
from itertools import product

import pytest

from klsf_core import generate
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.algorithms.vns.parts.acceptances import ACCEPTANCES
from klsf_core.algorithms.vns.parts.changes import CHANGES
from klsf_core.moves.failures import FailureMaker
from klsf_core.runs.search import Search
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import StopRule

PROBLEMS = [
    (generate(150, 181, 0.2, 3), 8),
    (generate(40, 16, 0.05), 3),
    (generate(60, 5, 0.02), 4),
]
STOPS = [
    StopRule(max_iterations=4000),
    StopRule(max_evaluations=2500),
    StopRule(patience=700, max_iterations=3000),
]


def without_seconds(search):
    run = search.snapshot()
    points = [*run.trace, *(point for point, _ in search.candidates)]
    return (
        (run.best, run.iterations, run.evaluations, run.stop_reason, run.q_tally, run.swept),
        [point._replace(seconds=0) for point in points],
        [found for _, found in search.candidates],
    )


@pytest.mark.parametrize(("acceptance", "change"), list(product(ACCEPTANCES, CHANGES)))
def test_any_slices_give_the_run_that_the_plain_loop_makes(acceptance, change, monkeypatch):
    rng, made, make = random.Random(acceptance + change), [], FailureMaker.make

    def counting(*arguments):
        failures = make(*arguments)
        made.append(len(failures.qs) if failures else 0)
        return failures

    for (instance, k), stop in zip(PROBLEMS, rng.sample(STOPS, 3), strict=True):
        parameters = {"acceptance": acceptance, "change": change, "alpha": "3", "weight": "1/2"}
        parameters |= {"strength": 2, "temperature": "3", "temperature_length": 70}
        settings = Settings(
            "rvns", ALGORITHMS["rvns"].fitting(parameters), rng.randrange(1000), stop
        )
        plain, quick = Search(instance, k, settings), Search(instance, k, settings)
        plain.candidates, quick.candidates = [], []
        monkeypatch.setattr(FailureMaker, "make", lambda *_: None)
        plain.finish()
        monkeypatch.setattr(FailureMaker, "make", counting)
        while not quick.stop_reason:
            last_iteration = quick.iterations + rng.choice([1, 2, 150, 2000])
            last_evaluation = quick.evaluations + rng.choice([1, 90, 2000])
            quick.advance(
                iterations=last_iteration - quick.iterations, until_evaluations=last_evaluation
            )
            assert quick.iterations <= last_iteration
            assert quick.evaluations <= last_evaluation
        assert without_seconds(quick) == without_seconds(plain)
        times = [point.seconds for point, _ in quick.candidates]
        assert times == sorted(times)
    assert sum(made) > 500

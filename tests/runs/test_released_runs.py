"""Saved studies resume on these runs, so they must never change.

tests/samples/released-runs.json holds what release 932a155 gave.
"""

import json

from klsf_core import generate, solve
from tests.support import SAMPLES


def test_a_seed_and_a_limit_give_the_released_run():
    for graph, arguments, expected in json.loads((SAMPLES / "released-runs.json").read_text()):
        run = solve(generate(*graph), **arguments)
        outcome = [run.labels, run.iterations, run.evaluations, run.evaluations_to_best]
        assert outcome == expected, arguments

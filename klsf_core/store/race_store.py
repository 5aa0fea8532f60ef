"""Saves a finished race, so that a reload does not lose it."""

import json
from dataclasses import asdict
from typing import Any

from klsf_core.comparison.contestants import Contestant
from klsf_core.errors import InputError
from klsf_core.moves.step import LabelSet
from klsf_core.races.budget import Budget
from klsf_core.races.contestant_job import ContestantReport, Run
from klsf_core.races.race import FinishedRace, Outcome, Race
from klsf_core.runs.trace import TracePoint
from klsf_core.store import folders

_MISSING = "The link's race is no longer saved on this server. Press Race to run it again."


def save_race(race: Race, problem: tuple[str, int], plan: dict[str, str]) -> str:
    """Save the race, and return the name that it is saved under.

    `problem` is the instance's fingerprint with k, and `plan` is the race's part of a link.
    """
    document = {
        "problem": problem,
        "plan": plan,
        "contestants": [asdict(each) for each in race.contestants],
        "seeds": race.seeds,
        "budget": race.budget,
        "outcomes": race.outcomes(),
    }
    with folders.writing(name := folders.new_name()) as folder:
        (folder / "race.json").write_text(json.dumps(document), "ascii")
    return name


def load_race(name: str, problem: tuple[str, int]) -> tuple[Race, dict[str, str]]:
    """Return the race that was saved under `name`, and the plan that was saved with it."""
    with folders.reading(name, _MISSING) as folder:
        document = json.loads((folder / "race.json").read_text("ascii"))
        if tuple(document["problem"]) != problem:
            raise InputError("The link's race was run on another graph or k, so it is not shown.")
        race = FinishedRace(
            [Contestant(**each) for each in document["contestants"]],
            document["seeds"],
            Budget(*document["budget"]),
            [Outcome(report and _report(*report), error) for report, error in document["outcomes"]],
        )
        plan = dict(document["plan"])
    return race, plan


def _report(runs: list[Any], opening: list[Any]) -> ContestantReport:
    return ContestantReport(
        tuple(
            Run(LabelSet(tuple(labels), comp), tuple(map(tuple, improvements)), *rest)
            for (labels, comp), improvements, *rest in runs
        ),
        tuple(TracePoint(*point) for point in opening),
    )

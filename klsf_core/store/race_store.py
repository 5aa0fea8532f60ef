"""Saves a finished race, so that a reload does not lose it."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np

from klsf_core.comparison.contestants import Contestant
from klsf_core.errors import InputError
from klsf_core.moves.step import LabelSet
from klsf_core.races.budget import Budget
from klsf_core.races.contestant_job import ContestantReport, Run, Timing
from klsf_core.races.race import FinishedRace, Outcome, Race
from klsf_core.races.try_table import TryTable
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
        "outcomes": [(report and report.runs, error) for report, error in race.outcomes()],
        "timings": [report and report.timings for report, _ in race.outcomes()],
    }
    with folders.writing(name := folders.new_name()) as folder:
        (folder / "race.json").write_text(json.dumps(document), "ascii")
        for place, (report, _) in enumerate(race.outcomes()):
            if report and report.tries:
                np.savez(_tries_path(folder, place), **vars(report.tries))
    return name


def load_race(name: str, problem: tuple[str, int]) -> tuple[Race, dict[str, str]]:
    """Return the race that was saved under `name`, and the plan that was saved with it."""
    with folders.reading(name, _MISSING) as folder:
        document = json.loads((folder / "race.json").read_text("ascii"))
        if tuple(document["problem"]) != problem:
            raise InputError("The link's race was run on another graph or k, so it is not shown.")
        outcomes = document["outcomes"]
        timings = document.get("timings", [()] * len(outcomes))  # older races have none
        race = FinishedRace(
            [Contestant(**each) for each in document["contestants"]],
            document["seeds"],
            Budget(*document["budget"]),
            [
                Outcome(runs and _report(runs, _tries_path(folder, place), timings[place]), error)
                for place, (runs, error) in enumerate(outcomes)
            ],
        )
        plan = dict(document["plan"])
    return race, plan


def _tries_path(folder: Path, place: int) -> Path:
    return folder / f"tries-{place}.npz"


def _report(runs: list[Any], tries_path: Path, timings: list[Any]) -> ContestantReport:
    tries = None
    if tries_path.exists():
        with np.load(tries_path) as arrays:
            tries = TryTable(**arrays)
    return ContestantReport(
        tuple(_run(Run(*each)) for each in runs), tries, tuple(Timing(*each) for each in timings)
    )


def _run(saved: Run) -> Run:
    """JSON has turned every tuple into a list, so turn them back."""

    def label_set(pair: Any) -> LabelSet:
        return LabelSet(tuple(pair[0]), pair[1])

    return saved._replace(
        best=label_set(saved.best),
        improvements=tuple((work, comp) for work, comp in saved.improvements),
        path=tuple(map(label_set, saved.path)),
    )

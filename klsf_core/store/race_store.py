"""Saves a finished race, so that a reload does not lose it."""

import json
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any
from zipfile import BadZipFile

import numpy as np

from klsf_core.comparison.contestants import Contestant
from klsf_core.errors import InputError
from klsf_core.formats.saved_json import stamp, stamped
from klsf_core.moves.step import LabelSet
from klsf_core.races.budget import Budget
from klsf_core.races.contestant_job import ContestantReport, Run, Timing
from klsf_core.races.provenance import PluginVersion, Provenance
from klsf_core.races.race import FinishedRace, Outcome, Race
from klsf_core.races.try_table import TryTable
from klsf_core.store import folders

_MISSING = "The link's race is no longer saved on this server. Press Race to run it again."
_DAMAGED = "The saved file of the link's race is damaged. Press Race to run it again."
_OTHER_PROBLEM = "The link's race was run on another graph or k, so it is not shown."


def save_race(race: Race, problem: tuple[str, int], plan: dict[str, str]) -> str:
    """Save the race, and return the name that it is saved under.

    `problem` is the instance's fingerprint with k, and `plan` is the race's part of a link.
    """
    document = stamp("race") | {
        "klsf": race.klsf_version,
        "problem": problem,
        "plan": plan,
        "contestants": [asdict(each) for each in race.contestants],
        "provenances": [each._asdict() for each in race.provenances],
        "has_tries": [bool(report and report.tries) for report, _ in race.outcomes()],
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


def keep_saved(name: str) -> bool:
    """Note that a saved race is in use, so that it is removed last. Return False if it is gone."""
    with suppress(InputError), folders.reading(name, _MISSING) as folder:
        (folder / "race.json").stat()
        return True
    return False


def load_race(name: str, problem: tuple[str, int]) -> tuple[Race, dict[str, str]]:
    """Return the race that was saved under `name`, and the plan that was saved with it.

    It needs no plug-in, and runs no code of one.
    """
    with folders.reading(name, _MISSING) as folder:
        text = (folder / "race.json").read_bytes()
        try:
            document = json.loads(text)
            if "format" in document:  # the first saved races have no format version
                stamped(document, "race")
            if tuple(document["problem"]) != problem:
                raise InputError(_OTHER_PROBLEM)
            race = _race(document, folder)
            _check_figures(race)
            return race, {str(key): str(value) for key, value in document["plan"].items()}
        except InputError:
            raise
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
            raise InputError(_DAMAGED) from None


def _race(document: dict[str, Any], folder: Path) -> Race:
    count = len(document["contestants"])
    columns = zip(
        document["outcomes"],
        document["timings"],
        document.get("has_tries", [False] * count),  # a race with no format version lacks this
        strict=True,
    )
    return FinishedRace(
        [Contestant(**each) for each in document["contestants"]],
        document["seeds"],
        Budget(*document["budget"]),
        [
            Outcome(runs and _report(runs, _tries_path(folder, place), timings, has_tries), error)
            for place, ((runs, error), timings, has_tries) in enumerate(columns)
        ],
        [_provenance(Provenance(**each)) for each in document.get("provenances", ())],
        document.get("klsf", ""),
    )


def _check_figures(race: Race) -> None:
    """Raise an error if the race can't be ranked. A page must not be the first to find that out."""
    for each in race.standings():
        work = [number for run in each.runs for pair in run.improvements for number in pair]
        times = [number for timing in each.timings for number in timing]
        numbers = [race.budget.amount, *(run.best.comp for run in each.runs), *work, *times]
        if not (
            isinstance(each.contestant.name, str)
            and len(each.runs) == len(each.timings) == len(race.seeds)
            and all(isinstance(number, int | float) for number in numbers)
        ):
            raise ValueError("a contestant's figures are damaged")


def _provenance(saved: Provenance) -> Provenance:
    plugin = saved.plugin and PluginVersion(*saved.plugin)
    return saved._replace(plugin=plugin and plugin._replace(more_paths=tuple(plugin.more_paths)))


def _tries_path(folder: Path, place: int) -> Path:
    return folder / f"tries-{place}.npz"


def _report(
    runs: list[Any], tries_path: Path, timings: list[Any], has_tries: bool
) -> ContestantReport:
    """Return a contestant's results. They are whole even if the file of its tries is not."""
    tries, has_tries = None, has_tries or tries_path.exists()
    with (
        suppress(OSError, ValueError, TypeError, EOFError, BadZipFile, NotImplementedError),
        tries_path.open("rb") as file,
        np.load(file) as arrays,
    ):
        tries = TryTable(**arrays)
    return ContestantReport(
        tuple(_run(Run(*each)) for each in runs),
        tries,
        tuple(Timing(*each) for each in timings),
        has_lost_tries=has_tries and not tries,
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

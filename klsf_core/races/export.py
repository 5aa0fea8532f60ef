"""Writes a complete race's runs and its table as CSV or LaTeX."""

import json
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from klsf_core.comparison.latex import columns_of, latex_table
from klsf_core.formats.tables.delimited import write_rows
from klsf_core.problem.instance import Instance
from klsf_core.races.contestant_job import Timing
from klsf_core.races.ranking import Ranking
from klsf_core.races.standings import Standing

MISSING = "–"
_RUN_COLUMNS = (
    "instance", "k", "contestant", "algorithm", "parameters", "seed", "unit", "budget",
    "components", "optimal", "work_to_best", "work", "labels", *Timing._fields,
    "plugin_version",
)  # fmt: skip


class Row(NamedTuple):
    """One contestant's row of a race's table. The figures are over its seeds."""

    place: int | None  # None if its place is not clear
    contestant: str
    seeds: int
    seeds_at_best: int
    expected_evaluations: float | None  # None if no seed reached the race's best Comp
    expected_seconds: float | None
    best: int
    mean: float
    sd: float | None  # of the sample; None with only one seed
    deviation_percent: float  # of the mean from the race's best Comp
    mean_evaluations: float  # of one run
    mean_seconds: float


def table_rows(ranking: Ranking) -> list[Row]:
    """Return the table, in the order of the ranking."""
    return [
        Row(
            place,
            each.contestant.name,
            len(each.runs),
            int(each.hits.sum()),
            _finite(each.expected(in_seconds=False)),
            _finite(each.expected(in_seconds=True)),
            int(each.comps.min()),
            float(each.comps.mean()),
            float(each.comps.std(ddof=1)) if len(each.runs) > 1 else None,
            float(100 * (each.comps.mean() - each.target) / each.target),
            float(np.mean([timing.evaluations for timing in each.timings])),
            float(np.mean([timing.seconds for timing in each.timings])),
        )
        for place, each in ranking.places
    ]


def _finite(number: float) -> float | None:
    return number if math.isfinite(number) else None


def hits_title(target: int | str) -> str:
    """Return the title of the column that counts the seeds at the race's best Comp."""
    return f"Seeds that reached Comp {target}"


def expected_work_title(in_seconds: bool) -> str:
    return "Expected CPU time" if in_seconds else "Expected evaluations"


def rounded(number: float) -> str:
    """Return a number with three significant digits, as the ranking rounds it."""
    return f"{float(f'{number:.3g}'):,.10f}".rstrip("0").rstrip(".")


def work_text(work: float | None, in_seconds: bool) -> str:
    """Return rounded work for a table. Only CPU time has its unit."""
    if work is None or not math.isfinite(work):
        return MISSING
    return f"{rounded(work * 1000)} ms" if in_seconds else rounded(work)


def speed_texts(ranking: Ranking) -> tuple[list[str], list[list[str]]]:
    """Return the titles and cells of a table of the work in each contestant's average run."""
    cells = [
        [
            row.contestant,
            work_text(row.mean_evaluations, in_seconds=False),
            work_text(row.mean_seconds, in_seconds=True),
            work_text(
                row.mean_evaluations / row.mean_seconds if row.mean_seconds else None,
                in_seconds=False,
            ),
        ]
        for row in table_rows(ranking)
    ]
    return ["Contestant", "Evaluations", "CPU time", "Evaluations per second"], cells


def table_texts(ranking: Ranking) -> tuple[list[str], list[list[str]]]:
    """Return the table's titles and cells, as people read them."""
    first = ranking.places[0][1]
    clocks = [first.budget.in_seconds, not first.budget.in_seconds]  # the budget's own comes first
    titles = ["Place", "Contestant", hits_title(first.target), *map(expected_work_title, clocks)]
    cells = [
        [
            str(row.place or MISSING),
            row.contestant,
            f"{row.seeds_at_best} of {row.seeds}",
            *(work_text(standing.expected(each), each) for each in clocks),
            str(row.best),
            f"{row.mean:.2f}",
            MISSING if row.sd is None else f"{row.sd:.2f}",
            f"{row.deviation_percent:.2f}",
        ]
        for row, (_, standing) in zip(table_rows(ranking), ranking.places, strict=True)
    ]
    return [*titles, "Best Comp", "Mean Comp", "SD", "% deviation"], cells


def table_csv(ranking: Ranking) -> bytes:
    """Return the table as a CSV file, with numbers that are not rounded."""
    return write_rows([Row._fields, *table_rows(ranking)])


def table_latex(ranking: Ranking) -> str:
    """Return the table as LaTeX that needs no package."""
    return latex_table(columns_of(*table_texts(ranking), text=[1]), repeated=2)


def runs_csv(
    instance: Instance, k: int, seeds: Sequence[int], standings: Sequence[Standing]
) -> bytes:
    """Return a CSV file with one row for each run. It holds what was found within the budget."""
    rows = [
        [
            instance.name,
            k,
            each.contestant.name,
            each.contestant.algorithm,
            json.dumps(each.provenance.parameters),
            seed,
            "seconds" if each.budget.in_seconds else "evaluations",
            each.budget.amount,
            run.best.comp,
            run.optimal,
            run.improvements[-1][0] if run.improvements else None,
            run.work,
            json.dumps([instance.labels[label] for label in run.best.labels], ensure_ascii=False),
            *timing,
            each.provenance.plugin and each.provenance.plugin.digest,
        ]
        for each in standings
        for seed, run, timing in zip(seeds, each.runs, each.timings, strict=True)
    ]
    return write_rows([_RUN_COLUMNS, *rows])

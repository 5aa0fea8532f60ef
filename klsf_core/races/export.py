"""Writes a complete race's runs and its table as CSV or LaTeX."""

import json
import math
from collections.abc import Sequence
from typing import NamedTuple

from klsf_core.comparison.latex import latex_text
from klsf_core.formats.tables.delimited import write_rows
from klsf_core.problem.instance import Instance
from klsf_core.races.ranking import Columns, Ranking
from klsf_core.races.standings import Standing

MISSING = "–"
_RUN_COLUMNS = (
    "instance", "k", "contestant", "algorithm", "parameters", "seed", "unit", "budget",
    "components", "optimal", "work_to_best", "work", "labels",
)  # fmt: skip


class Row(NamedTuple):
    """One contestant's row of a race's table. The figures are over its seeds."""

    place: int | None  # None if its place is not clear
    contestant: str
    seeds: int
    seeds_at_best: int
    expected_work: float | None  # None if no seed reached the race's best Comp
    best: int
    mean: float
    sd: float | None  # of the sample; None with only one seed
    deviation_percent: float  # of the mean from the race's best Comp


def table_rows(ranking: Ranking) -> list[Row]:
    """Return the table, in the order of the ranking."""
    return [
        Row(
            place,
            each.contestant.name,
            len(each.runs),
            int(each.hits.sum()),
            each.expected_work if math.isfinite(each.expected_work) else None,
            int(each.comps.min()),
            float(each.comps.mean()),
            float(each.comps.std(ddof=1)) if len(each.runs) > 1 else None,
            float(100 * (each.comps.mean() - each.target) / each.target),
        )
        for place, each in ranking.places
    ]


def expected_work_title(standing: Standing) -> str:
    return "Expected CPU time" if standing.budget.in_seconds else "Expected evaluations"


def expected_work_text(standing: Standing) -> str:
    """Return the expected work, rounded as the ranking rounds it."""
    work = Columns.of(standing).expected_work
    if not math.isfinite(work):
        return MISSING
    return f"{work * 1000:,.10g} ms" if standing.budget.in_seconds else f"{work:,.10g}"


def table_texts(ranking: Ranking) -> tuple[list[str], list[list[str]]]:
    """Return the table's titles and cells, as people read them."""
    first = ranking.places[0][1]
    titles = ["Place", "Contestant", f"Seeds at {first.target}", expected_work_title(first)]
    cells = [
        [
            str(row.place or MISSING),
            row.contestant,
            f"{row.seeds_at_best} of {row.seeds}",
            expected_work_text(standing),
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
    in_seconds = ranking.places[0][1].budget.in_seconds
    work = "expected_seconds" if in_seconds else "expected_evaluations"
    titles = [work if name == "expected_work" else name for name in Row._fields]
    return write_rows([titles, *table_rows(ranking)])


def table_latex(ranking: Ranking) -> str:
    """Return the table as LaTeX that needs no package."""
    titles, cells = table_texts(ranking)
    head, *body = (" & ".join(map(latex_text, row)) + " \\\\\n" for row in (titles, *cells))
    return (
        f"\\begin{{tabular}}{{rlrrrrrr}}\n\\hline\n{head}\\hline\n"
        f"{''.join(body)}\\hline\n\\end{{tabular}}\n"
    )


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
            json.dumps(each.contestant.settings(seed, each.budget.stop).parameters),
            seed,
            "seconds" if each.budget.in_seconds else "evaluations",
            each.budget.amount,
            run.best.comp,
            run.optimal,
            run.improvements[-1][0] if run.improvements else None,
            run.work,
            json.dumps([instance.labels[label] for label in run.best.labels], ensure_ascii=False),
        ]
        for each in standings
        for seed, run in zip(seeds, each.runs, strict=True)
    ]
    return write_rows([_RUN_COLUMNS, *rows])

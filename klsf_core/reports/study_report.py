"""Writes the report of a study: what was run, what was found, and how to repeat it."""

import math
import re
import shlex

from klsf_core.figures import study as plots
from klsf_core.figures.trend import trend_chart
from klsf_core.figures.tuning import sweep_chart
from klsf_core.reports.page import ReportPage
from klsf_core.studies import by_instance, tuning
from klsf_core.studies.analysis import TIE_BREAKS, Analysis
from klsf_core.studies.density import density_text
from klsf_core.studies.hand_ins.class_table import TITLES, class_rows, how_to_read
from klsf_core.studies.mixed_runs import mix_notes, versions_text
from klsf_core.studies.results_file import Results
from klsf_core.studies.saved_algorithm import SavedAlgorithm
from klsf_core.studies.significance import HOW_PAIRS_ARE_TESTED
from klsf_core.studies.spec import limits_text, spec_to_toml
from klsf_core.studies.summary import HOW_TO_READ, SIZES, Cell
from klsf_core.studies.trend_caption import trend_caption
from klsf_core.studies.trends import most_telling
from klsf_core.words import counted, listed

_MOST_PER_TABLE = 6  # more contestants would not fit across the paper
_CHART_HEIGHT = 420


def study_report(analysis: Analysis) -> bytes:
    """Return the report as one HTML file. Without hand-ins, the analysis must have a run."""
    results = analysis.results
    page = ReportPage(results.spec.name)
    page.paragraph(
        "This study compares algorithms for the k-labelled spanning forest problem. Each run "
        "chooses at most k of a graph's ℓ labels. Comp is the number of components that the edges "
        "with those labels leave among the n vertices. Lower is better. The density d is the share "
        "of all pairs of vertices that an edge joins."
    )
    if results.hand_ins:
        _add_hand_ins(page, analysis)
        return page.html()
    page.heading("Verdict")
    page.paragraph(analysis.verdict.sentence, strong=True)
    if analysis.tunings:
        page.note(
            "This verdict compares all contestants on all graphs. The section on tuning says "
            "whether the best setting beats the default."
        )
    notes = (*mix_notes(results.records), results.failure_note(), results.damage_note())
    for note in filter(None, notes):
        page.note(note)
    _add_settings(page, analysis)
    _add_results(page, analysis)
    _add_tuning(page, analysis)
    _add_tests(page, analysis)
    _add_how_to_repeat(page, results)
    _add_table_by_instance(page, analysis)
    return page.html()


def _add_hand_ins(page: ReportPage, analysis: Analysis) -> None:
    """Add all of a class's report. It compares each row with greedy and BVNS, and ranks nobody."""
    results = analysis.results
    page.heading("Each hand-in against greedy and BVNS")
    notes = (*how_to_read(results), *mix_notes(results.records), results.damage_note())
    for note in filter(None, notes):
        page.note(note)
    page.table(TITLES, (row.texts() for row in class_rows(results)), text_columns=len(TITLES))
    _add_settings(page, analysis)
    _add_how_to_repeat(page, results)


def _own_limit(seconds: float | None) -> str:
    return "–" if seconds is None else f"{seconds:g} s"


def _add_settings(page: ReportPage, analysis: Analysis) -> None:
    results, spec = analysis.results, analysis.results.spec_without_hand_ins
    done, planned = len(results.records), results.planned_runs
    page.heading("Instances and settings")
    page.facts(
        [
            ("Runs", f"{done:,}" if done >= planned else f"{done:,} of {planned:,} (not finished)"),
            ("Seeds", listed(spec.seeds, 12)),
            ("A run ends at", limits_text(spec.stop, "the time limit in the tables below")),
            ("Run with", versions_text(results.records) if done else "–"),
        ]
    )
    rows = []
    for place, each in enumerate(spec.instances, 1):
        own = analysis.runs[analysis.runs["set"] == place]
        if own.empty:
            continue
        source = each.file or f"random, first seed {each.seed}"
        n, labels, k = (
            "–".join(map(str, sorted({own[column].min(), own[column].max()})))
            for column in ("n", "labels", "k")
        )
        sizes = (n, labels, density_text(own["d"]), k)
        rows.append([place, source, own["graph"].nunique(), *sizes, _own_limit(each.time_limit)])
    page.table(["Set", "Source", "Graphs", *SIZES.values(), "Own time limit"], rows, text_columns=2)
    used = {each.contestant: each.parameters for each in results.records if not each.error}
    page.table(
        ["Contestant", "Algorithm", "Parameters", "Own time limit"],
        (
            [
                each.name,
                each.algorithm,
                _parameters(results.described[each.name], used.get(each.name, each.parameters)),
                _own_limit(each.time_limit),
            ]
            for each in spec.contestants
        ),
        text_columns=3,
    )


def _parameters(algorithm: SavedAlgorithm, used: dict[str, object]) -> str:
    """List the parameters that had an effect on the runs, with their values."""
    values = algorithm.with_effect(used)
    given = [f"{name} = {value}" for name, value in values.items() if value is not None]
    return ", ".join(given) or "–"


def _cell(cell: Cell) -> str:
    return f"{cell.comp} ({cell.milliseconds})" if cell.is_known else cell.comp


def _add_results(page: ReportPage, analysis: Analysis) -> None:
    table, runs, names = analysis.table, analysis.runs, analysis.contestants
    page.heading("Results")
    page.note(HOW_TO_READ)
    per_table = math.ceil(len(names) / math.ceil(len(names) / _MOST_PER_TABLE))
    for first in range(0, len(names), per_table):
        part = slice(first, first + per_table)
        page.table(
            [*SIZES.values(), *names[part]],
            ([*shape, *map(_cell, cells[part])] for shape, cells in table.rows),
            text_columns=0,
            bold={
                (row, column)
                for row, (_, cells) in enumerate(table.rows)
                for column, cell in enumerate(cells[part], len(SIZES))
                if cell.is_best
            },
        )
    _add_trends(page, analysis)
    page.chart(
        plots.time_to_target(runs, names),
        "Time to target. Each line gives the share of a contestant's runs that had reached the "
        "best Comp found on their instance. Higher is better.",
        height=_CHART_HEIGHT + 6 * len(names),
    )


def _add_trends(page: ReportPage, analysis: Analysis) -> None:
    """Add a plot for each size that varies, since a reader can't choose one on paper."""
    first = most_telling(analysis.trends)
    for trend in sorted(analysis.trends, key=lambda each: each is not first):
        page.chart(
            trend_chart(trend),
            trend_caption(trend),
            height=_CHART_HEIGHT + 6 * len(analysis.contestants),
        )


def _add_tuning(page: ReportPage, analysis: Analysis) -> None:
    if not analysis.tunings:
        return
    page.heading("Tuning")
    page.note(tuning.HOW_IT_IS_SPLIT)
    for each in analysis.tunings:
        page.subheading(f"Sweep of {each.sweep.title}")
        page.chart(sweep_chart(each), tuning.HOW_TO_READ, height=_CHART_HEIGHT)
        page.paragraph(each.sentence, strong=True)


def _add_tests(page: ReportPage, analysis: Analysis) -> None:
    if len(analysis.contestants) < 2:
        return
    verdict = analysis.verdict
    page.heading("Tests")
    if pairs := sorted(verdict.pairs, key=lambda pair: pair.p):
        wins = verdict.wins
        page.note(HOW_PAIRS_ARE_TESTED)
        page.table(
            ["Pair", "Wins", "Losses", "p"],
            (
                [f"{pair.better} against {pair.worse}", pair.wins, pair.losses, f"{pair.p:.2g}"]
                for pair in pairs
            ),
            bold={(row, 3) for row, pair in enumerate(pairs) if pair in wins},
        )
    else:
        page.paragraph("No test was run on Comp alone. The verdict says why.")
    for work in TIE_BREAKS:
        page.subheading(f"Ties broken by {work}")
        page.paragraph(analysis.tie_break(work).sentence)


def _add_how_to_repeat(page: ReportPage, results: Results) -> None:
    spec = results.spec_without_hand_ins
    page.heading("How to repeat it")
    page.paragraph("Save this spec as study.toml:")
    page.code(spec_to_toml(spec))
    if files := sorted({each.file for each in spec.instances if each.file}):
        page.paragraph(f"It reads {counted(len(files), 'file')}: {listed(files, len(files))}.")
        page.note("The path of each file starts at the folder of study.toml.")
    page.paragraph("Then run this command:")
    described = {
        name: results.described[each]
        for each, name in results.plugin_names.items()
        if each not in results.hand_ins
    }
    # Older results do not name the files, and each of their plug-ins may have its own.
    files_of = ((each.file, *each.more_files) for each in described.values() if each.file)
    paths = dict.fromkeys(path for own in files_of for path in own)
    unnamed = [name for name, each in described.items() if not each.file]
    flags = [f"--plugin {_as_argument(path)}" for path in (*paths, *["FILE.py"] * len(unnamed))]
    folder = ["FOLDER"] if results.hand_ins else []
    page.code(" ".join(["klsf experiment study.toml", *folder, "--report report.html", *flags]))
    if folder:
        page.note(
            "In place of FOLDER, name the folder of hand-ins. Their code runs with your rights."
        )
    if unnamed:
        page.note(f"In place of FILE.py, name the file that defines {listed(unnamed)}.")
    of_hand_ins = {
        each.algorithm for each in results.spec.contestants if each not in spec.contestants
    }
    for name, digest in results.plugins.items():
        if name in of_hand_ins:
            continue
        page.note(
            f"The plug-in {name} must have the same code as in this study. Its fingerprint was "
            f"{digest}. The first line of each results file gives this fingerprint."
        )
    if any(each.stop_reason == "time" for each in results.records):
        page.note(
            "A time limit ended some runs, so a repeat may give other results. With a limit on "
            "iterations or evaluations alone, it gives the same Comp in every run."
        )
    else:
        page.note("No time limit ended a run. While that holds, a repeat gives the same Comp.")


def _as_argument(file: str) -> str:
    """Put quotes round a file's name if a shell needs them. Windows knows only double quotes."""
    return f'"{file}"' if re.fullmatch(r"[\w.-]*( [\w.()-]*)+", file) else shlex.quote(file)


def _add_table_by_instance(page: ReportPage, analysis: Analysis) -> None:
    rows = analysis.by_instance[: by_instance.MOST_SHOWN]
    page.heading("Table by instance")
    page.note(by_instance.HOW_TO_READ)
    if len(rows) < len(analysis.by_instance):
        page.note(by_instance.TOO_LONG)
    page.table(
        by_instance.TITLES,
        (row.texts() for row in rows),
        text_columns=by_instance.TEXT_COLUMNS,
        bold={(at, by_instance.MEAN_COLUMN) for at, row in enumerate(rows) if row.has_lowest_mean},
    )

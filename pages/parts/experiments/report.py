"""A study's table, verdict and plots, with the paper's tables beside them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from html import escape

import streamlit as st

from klsf_core.figures import study as plots
from klsf_core.figures.style import Figure
from klsf_core.studies import export, published
from klsf_core.studies.analysis import TIE_BREAKS, Analysis
from klsf_core.studies.results_file import Results
from klsf_core.studies.summary import Cell, SummaryTable
from klsf_core.words import counted
from pages.parts.state.session import Session
from pages.parts.widgets import views
from pages.parts.widgets.downloads import download
from pages.parts.widgets.terms import caption, notice, paragraph
from pages.parts.widgets.text import html_table, plain, show_error

_ROOMY_COLUMNS = 7
_WHERE_TO_ADD_GRAPHS = (
    "If the study was stopped, press **Resume**. To set the graphs, choose **A grid of your own**. "
    "Raise **graphs** for more of them. Raise **ℓ** and **k**, and lower **d**, for harder ones."
)
_TAB_TITLES = {
    "table": "Table",
    "time": "Time to target",
    "gap": "Gap to best",
    "q_max": "q_max map",
    "tests": "Tests",
    "published": "The paper's tables",
    "export": "Export",
}
_ORDER_TITLES = {
    "comp": "Comp alone",
    "evaluations": "Ties broken by evaluations to best",
    "seconds": "Ties broken by seconds to best",
}


@dataclass
class _Latest:
    """The last analysis, kept so that it is not repeated on every click."""

    analysis: Analysis | None = None


def show_report(session: Session, results: Results, first_published: str) -> None:
    """Show a study's verdict, and the tab that the visitor chooses."""
    if failure := results.failure_note():
        show_error(failure)
    analysis = session.kept(_Latest).analysis
    if not (analysis and analysis.is_of(results)):
        analysis = session.kept(_Latest).analysis = Analysis(results)
    if analysis.runs.empty:
        notice("No instance has been run by every contestant yet.")
        return
    notice(plain(analysis.verdict.sentence), icon=":material/balance:")
    if analysis.verdict.needs_more_graphs:
        caption(_WHERE_TO_ADD_GRAPHS)
    runs, names = analysis.runs, analysis.contestants
    tabs: dict[str, Callable[[], None]] = {
        "table": partial(_show_table, analysis.table),
        "time": lambda: _plot(plots.time_to_target(runs, names), "ecdf"),
        "gap": lambda: _plot(plots.gap_boxes(runs, names), "gaps"),
    }
    if heat_map := plots.q_max_heat_map(runs, names):
        tabs["q_max"] = partial(_plot, heat_map, "heat-map")
    tabs |= {
        "tests": partial(_show_tests, analysis),
        "published": partial(show_published, first_published),
        "export": partial(_offer_files, analysis),
    }
    tabs[_choose("View", {name: _TAB_TITLES[name] for name in tabs}, "table")]()


def show_so_far(results: Results) -> None:
    """Show the table of a study that is still running."""
    analysis = Analysis(results)
    if analysis.runs.empty:
        notice("The table starts once every contestant has run the first instance.")
    else:
        _show_table(analysis.table)


def show_published(first: str) -> None:
    """Show one of the paper's tables. `first` names the one that is chosen at first."""
    name = _choose("Published table", published.TABLES, first)
    _show_table(published.published_table(name), published.WHY_THEY_DIFFER)


def _choose(title: str, options: dict[str, str], first: str) -> str:
    return st.segmented_control(
        title,
        list(options),
        default=first,
        required=True,
        format_func=lambda each: plain(options[each]),
        label_visibility="collapsed",
    )


def _plot(figure: Figure, key: str) -> None:
    views.chart(figure, key, views.Height(least=16))


def _show_table(table: SummaryTable, caveat: str | None = None) -> None:
    sets = counted(len(table.rows) - 1, "instance set")
    caption(f"How often each contestant leaves the fewest components, in {sets}. Ties count too.")
    views.chart(plots.sets_won(table), "sets-won", views.Height(least=9, share=0.34))
    if caveat:
        notice(caveat, icon=":material/menu_book:")
    caption(
        "Each cell gives the mean Comp and, in brackets, the mean milliseconds to find it. A row "
        "has n vertices and ℓ labels, of which k may be chosen. The best Comp is marked. NF means "
        "that the exact method did not finish."
    )
    html_table(
        ["n", "ℓ", "k", *table.contestants],
        ([*map(escape, shape), *map(_cell_html, cells)] for shape, cells in table.rows),
        kind="dense" if len(table.contestants) > _ROOMY_COLUMNS else "plain",
    )


def _cell_html(cell: Cell) -> str:
    comp = f"<mark>{cell.comp}</mark>" if cell.is_best else cell.comp
    return f"{comp} <small>({cell.milliseconds})</small>" if cell.is_known else comp


def _show_tests(analysis: Analysis) -> None:
    order = _choose("Order", _ORDER_TITLES, "comp")
    verdict = analysis.tie_break(order) if order in TIE_BREAKS else analysis.verdict
    if order in TIE_BREAKS:
        paragraph(plain(verdict.sentence))
    if not verdict.pairs:
        caption("No test was run, for the reason above.")
        return
    caption(
        "Each pair is compared on the same instances, with Wilcoxon's signed-rank test. A small p "
        "means that luck alone would rarely give such a difference. Holm's correction adjusts p "
        "for the number of pairs. Significant differences are marked."
    )
    wins = verdict.wins
    rows = (
        [
            escape(f"{pair.better} against {pair.worse}"),
            str(pair.wins),
            str(pair.losses),
            f"<mark>{pair.p:.2g}</mark>" if pair in wins else f"{pair.p:.2g}",
        ]
        for pair in sorted(verdict.pairs, key=lambda pair: pair.p)
    )
    html_table(["Pair", "Wins", "Losses", "p"], rows)


def _offer_files(analysis: Analysis) -> None:
    download("Every run, CSV", "runs.csv", partial(export.runs_csv, analysis.results))
    download("The table, CSV", "table.csv", partial(export.table_csv, analysis.table))
    download("The table, LaTeX", "table.tex", partial(export.table_latex, analysis.table))
    download("Results, to open here later", "study.results.jsonl", analysis.results.to_bytes)

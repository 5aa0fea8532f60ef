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
from pages.parts.widgets.text import html_table, plain, show_error

_ROOMY_COLUMNS = 7


@dataclass
class _Latest:
    analysis: Analysis | None = None


def show_report(session: Session, results: Results, first_published: str) -> None:
    if failure := results.failure_note():
        show_error(failure)
    analysis = session.kept(_Latest).analysis
    if not (analysis and analysis.is_of(results)):
        analysis = session.kept(_Latest).analysis = Analysis(results)
    if analysis.runs.empty:
        st.info("No instance has been run by every contestant yet.")
        return
    st.info(plain(analysis.verdict.sentence), icon=":material/balance:")
    runs, names = analysis.runs, analysis.contestants
    tabs: dict[str, Callable[[], None]] = {
        "Table": partial(_show_table, analysis.table),
        "Time to target": lambda: _plot(plots.time_to_target(runs, names), "ecdf"),
        "Gap to best": lambda: _plot(plots.gap_boxes(runs, names), "gaps"),
    }
    if heat_map := plots.q_max_heat_map(runs, names):
        tabs["q_max map"] = partial(_plot, heat_map, "heat-map")
    tabs |= {
        "Tests": partial(_show_tests, analysis),
        "The paper's tables": partial(show_published, first_published),
        "Export": partial(_offer_files, analysis),
    }
    tabs[_choose("View", {title: title for title in tabs}, "Table")]()


def show_so_far(results: Results) -> None:
    analysis = Analysis(results)
    if analysis.runs.empty:
        st.info("The table starts once every contestant has run the first instance.")
    else:
        _show_table(analysis.table)


def show_published(first: str) -> None:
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
    st.caption(f"How often each leaves the fewest components, Comp, ties included, in {sets}.")
    views.chart(plots.sets_won(table), "sets-won", views.Height(least=9, share=0.34))
    if caveat:
        st.info(caveat, icon=":material/menu_book:")
    st.caption(
        "Mean Comp (mean ms to best) on n vertices, choosing k of ℓ labels. The best is marked. "
        "NF: exact did not finish."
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
    orders = {"Comp": "Comp alone"} | {
        work: f"Ties broken by {work} to best" for work in TIE_BREAKS
    }
    order = _choose("Order", orders, "Comp")
    verdict = analysis.tie_break(order) if order in TIE_BREAKS else analysis.verdict
    if order in TIE_BREAKS:
        st.markdown(plain(verdict.sentence))
    if not verdict.pairs:
        st.caption("No test was run, for the reason above.")
        return
    st.caption(
        "Wilcoxon's signed-rank test, paired by instance. p is after Holm's correction; "
        "significant differences are marked."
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

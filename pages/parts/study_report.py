"""A study's table, verdict and plots, with the paper's tables beside them."""

from functools import partial
from html import escape

import pandas as pd
import streamlit as st

from klsf_core.experiments import export, published
from klsf_core.experiments.results_file import Results
from klsf_core.experiments.significance import LEVEL, Verdict, comp_by_instance, judge
from klsf_core.experiments.summary import Cell, SummaryTable, comparable_runs, contestant_names
from klsf_core.figures import study as plots
from pages.parts import views
from pages.parts.downloads import download
from pages.parts.text import html_table, plain

_ROOMY_COLUMNS = 7
_HEIGHT = views.filling(17.5)


def _cell_html(cell: Cell) -> str:
    comp = f"<mark>{cell.comp}</mark>" if cell.is_best else cell.comp
    return comp + f" <small>({cell.milliseconds})</small>" * cell.milliseconds[0].isdigit()


def show_table(table: SummaryTable) -> None:
    rows = ([*map(escape, shape), *map(_cell_html, cells)] for shape, cells in table.rows)
    st.caption(
        "Mean Comp (mean ms to best) on n vertices, choosing k of ℓ labels. The best is marked. "
        "NF: exact did not finish."
    )
    html_table(
        ["n", "ℓ", "k", *table.contestants],
        rows,
        kind="dense" if len(table.contestants) > _ROOMY_COLUMNS else "plain",
    )


def show_published(first: str) -> None:
    name = st.segmented_control(
        "Published table", list(published.TABLES), default=first, required=True,
        format_func=lambda each: plain(published.TABLES[each]), label_visibility="collapsed",
    )  # fmt: skip
    st.info(published.WHY_THEY_DIFFER, icon=":material/menu_book:")
    show_table(published.published_table(name))


def show_progress_table(results: Results) -> None:
    runs = comparable_runs(results)
    if not runs.empty:
        show_table(SummaryTable.of(runs, contestant_names(results, runs)))


def show_report(results: Results, first_published: str) -> None:
    if failure := results.failure_note():
        st.error(plain(failure), icon=":material/error:")
    runs = comparable_runs(results)
    if runs.empty:
        st.info("No instance has been run by every contestant yet.")
        return
    names = contestant_names(results, runs)
    table, verdict = SummaryTable.of(runs, names), _judge(comp_by_instance(runs))
    st.info(plain(verdict.sentence), icon=":material/balance:")
    heat_map = plots.q_max_heat_map(runs, names)
    tabs = [
        "Table",
        "Time to target",
        "Gap to best",
        *["q_max map"] * bool(heat_map),
        "Tests",
        "The paper's tables",
        "Export",
    ]
    tab = st.segmented_control(
        "View",
        tabs,
        default="Table",
        required=True,
        format_func=plain,
        label_visibility="collapsed",
    )
    if tab == "Table":
        show_table(table)
    elif tab == "Time to target":
        views.chart(plots.time_to_target(runs, names), "ecdf", _HEIGHT)
    elif tab == "Gap to best":
        views.chart(plots.gap_boxes(runs, names), "gaps", _HEIGHT)
    elif tab == "q_max map" and heat_map:
        views.chart(heat_map, "heat-map", _HEIGHT)
    elif tab == "Tests":
        _show_pairs(verdict)
    elif tab == "Export":
        download("Every run, CSV", "runs.csv", partial(export.runs_csv, results))
        download("The table, CSV", "table.csv", partial(export.table_csv, table))
        download("The table, LaTeX", "table.tex", partial(export.table_latex, table))
        download("Results, to open here later", "study.results.jsonl", results.to_bytes)
    else:
        show_published(first_published)


@st.cache_data(max_entries=16, show_spinner=False)
def _cached_judge(scores: pd.DataFrame, names: tuple[str, ...]) -> Verdict:
    """Streamlit's hash of a frame leaves out its column names."""
    return judge(scores)


def _judge(scores: pd.DataFrame) -> Verdict:
    return _cached_judge(scores, tuple(scores.columns))


def _show_pairs(verdict: Verdict) -> None:
    if not verdict.pairs:
        st.caption("No test was run, for the reason above.")
        return
    st.caption(
        "Wilcoxon's signed-rank test on mean Comp, paired by instance. p is after Holm's "
        "correction; real differences are marked."
    )
    rows = (
        [
            escape(f"{pair.better} against {pair.worse}"),
            str(pair.wins),
            str(pair.losses),
            f"<mark>{pair.p:.2g}</mark>" if pair.p < LEVEL else f"{pair.p:.2g}",
        ]
        for pair in sorted(verdict.pairs, key=lambda pair: pair.p)
    )
    html_table(["Pair", "Wins", "Losses", "p"], rows)

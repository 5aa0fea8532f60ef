"""A study's table, verdict and plots, with the paper's tables beside them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from html import escape

import streamlit as st

from klsf_core.figures import study as plots
from klsf_core.figures.style import Figure
from klsf_core.figures.tuning import sweep_chart
from klsf_core.studies import by_instance, published, tuning
from klsf_core.studies.analysis import TIE_BREAKS, Analysis
from klsf_core.studies.mixed_runs import mix_notes
from klsf_core.studies.results_file import Results
from klsf_core.studies.significance import HOW_PAIRS_ARE_TESTED, Verdict
from klsf_core.studies.summary import HOW_TO_READ, SIZES, Cell, SummaryTable
from klsf_core.words import counted
from pages.parts.experiments.hand_ins import show_hand_ins
from pages.parts.experiments.trend import show_trend
from pages.parts.state.session import Session
from pages.parts.widgets import views
from pages.parts.widgets.terms import caption, notice, paragraph
from pages.parts.widgets.text import html_table, plain, show_error

_ROOMY_COLUMNS = 7
_WHERE_TO_ADD_GRAPHS = (
    "To set the graphs, choose **A grid of your own**. "
    "Raise **graphs** for more of them. Raise **ℓ** and **k**, and lower **d**, for harder ones."
)
_TAB_TITLES = {
    "tuning": "Tuning",
    "trend": "By size",
    "table": "Table",
    "instances": "By instance",
    "time": "Time to target",
    "q_max": "q_max map",
    "tests": "Tests",
    "published": "The paper's tables",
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


def analysis_of(session: Session, results: Results) -> Analysis:
    """Return the analysis of these results. It is made again only when they have changed."""
    latest = session.kept(_Latest)
    if not (latest.analysis and latest.analysis.is_of(results)):
        latest.analysis = Analysis(results)
    return latest.analysis


def show_report(session: Session, results: Results, first_published: str) -> None:
    """Show a study's verdict, and the tab that the visitor chooses."""
    if damage := results.damage_note():
        st.warning(plain(damage), icon=":material/warning:")
    for note in mix_notes(results.records):
        caption(f":material/info: {plain(note)}")
    if results.hand_ins:
        show_hand_ins(results)
        return
    if failure := results.failure_note():
        show_error(failure)
    analysis = analysis_of(session, results)
    if analysis.runs.empty:
        if not failure or any(not each.error for each in results.records):
            notice("No instance has been run by every contestant yet.")
        return
    title = results.spec.name
    runs, names, tunings = analysis.runs, analysis.contestants, analysis.tunings
    # A study that is one sweep asks about tuning, so that answer comes first.
    is_one_sweep = len(tunings) == 1 and len(tunings[0].sweep.names) == len(names)
    _show_finding(tunings[0] if is_one_sweep else analysis.verdict)
    tabs: dict[str, Callable[[], None]] = {}
    if tunings:
        tabs["tuning"] = partial(_show_tuning, tunings, is_one_sweep, title)
    tabs |= {
        "trend": partial(show_trend, session, analysis),
        "table": partial(_show_table, analysis.table, title),
        "instances": lambda: _show_by_instance(analysis.by_instance),
        "time": lambda: _plot(plots.time_to_target(runs, names), "ecdf", title),
    }
    if heat_map := plots.q_max_heat_map(runs, analysis.with_q_max):
        tabs["q_max"] = partial(_plot, heat_map, "heat-map", title)
    tabs |= {
        "tests": partial(_show_tests, analysis, is_one_sweep),
        "published": partial(show_published, first_published),
    }
    first = "tuning" if is_one_sweep else "trend"
    tabs[_choose("View", {name: _TAB_TITLES[name] for name in tabs}, first)]()


def _show_finding(finding: Verdict | tuning.Tuning) -> None:
    notice(plain(finding.sentence), icon=":material/balance:")
    if finding.needs_more_graphs:
        caption(_WHERE_TO_ADD_GRAPHS)


def _show_tuning(tunings: list[tuning.Tuning], is_finding_shown: bool, title: str) -> None:
    chosen = tunings[0]
    if len(tunings) > 1:
        place = st.selectbox(
            "Sweep",
            range(len(tunings)),
            format_func=lambda place: f"Sweep of {tunings[place].sweep.title}",
            label_visibility="collapsed",
        )
        chosen = tunings[place]
    if not is_finding_shown:
        paragraph(plain(chosen.sentence))
    caption(f"{tuning.HOW_TO_READ} {tuning.HOW_IT_IS_SPLIT}")
    _plot(sweep_chart(chosen), "sweep-chart", title)


def _show_by_instance(rows: list[by_instance.InstanceRow]) -> None:
    caption(by_instance.HOW_TO_READ)
    if len(rows) > by_instance.MOST_SHOWN:
        caption(by_instance.TOO_LONG)
    lines = []
    for row in rows[: by_instance.MOST_SHOWN]:
        cells = [escape(text) for text in row.texts()]
        if row.has_lowest_mean:
            cells[by_instance.MEAN_COLUMN] = f"<mark>{cells[by_instance.MEAN_COLUMN]}</mark>"
        lines.append(cells)
    html_table(by_instance.TITLES, lines, height="55vh")


def show_so_far(session: Session, results: Results) -> None:
    """Show the main plot and the table of a study that is still running."""
    analysis = Analysis(results)
    if analysis.runs.empty:
        notice("The results appear once every contestant has run the first instance.")
    else:
        show_trend(session, analysis, is_running=True)
        _show_means(analysis.table)


def show_published(first: str) -> None:
    """Show one of the paper's tables. `first` names the one that is chosen at first."""
    name = _choose("Published table", published.TABLES, first)
    _show_table(published.published_table(name), published.TABLES[name], published.WHY_THEY_DIFFER)


def _choose(title: str, options: dict[str, str], first: str) -> str:
    return st.segmented_control(
        title,
        list(options),
        default=first,
        required=True,
        format_func=lambda each: plain(options[each]),
        label_visibility="collapsed",
    )


def _plot(figure: Figure, key: str, title: str) -> None:
    views.chart(figure, key, views.Height(least=16), title)


def _show_table(table: SummaryTable, title: str, caveat: str | None = None) -> None:
    sets = counted(len(table.rows) - 1, "instance set")
    caption(f"How often each contestant leaves the fewest components, in {sets}. Ties count too.")
    views.chart(plots.sets_won(table), "sets-won", views.Height(least=9, share=0.34), title)
    if caveat:
        notice(caveat, icon=":material/menu_book:")
    _show_means(table)


def _show_means(table: SummaryTable) -> None:
    caption(HOW_TO_READ)
    html_table(
        [*SIZES.values(), *table.contestants],
        ([*map(escape, shape), *map(_cell_html, cells)] for shape, cells in table.rows),
        kind="dense" if len(table.contestants) > _ROOMY_COLUMNS else "plain",
    )


def _cell_html(cell: Cell) -> str:
    comp = f"<mark>{cell.comp}</mark>" if cell.is_best else cell.comp
    return f"{comp} <small>({cell.milliseconds})</small>" if cell.is_known else comp


def _show_tests(analysis: Analysis, with_verdict: bool) -> None:
    order = _choose("Order", _ORDER_TITLES, "comp")
    verdict = analysis.tie_break(order) if order in TIE_BREAKS else analysis.verdict
    if order in TIE_BREAKS or with_verdict:
        paragraph(plain(verdict.sentence))
    if not verdict.pairs:
        caption("No test was run, for the reason above.")
        return
    caption(HOW_PAIRS_ARE_TESTED)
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

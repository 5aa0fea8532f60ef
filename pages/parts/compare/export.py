"""The Export menu of a complete race."""

from functools import partial

import streamlit as st

from klsf_core.races import export
from klsf_core.races.race import Race
from klsf_core.races.stn_export import stn_archive
from klsf_core.reports.race_report import race_report
from pages.parts.compare.board import ranking_of
from pages.parts.state.session import Session
from pages.parts.widgets.downloads import download
from pages.parts.widgets.terms import caption


def offer_export(session: Session, race: Race) -> None:
    """Draw the Export button and its menu. The report comes first."""
    scenario, standings, ranking = session.scenario, race.standings(), ranking_of(race)
    instance, address = scenario.instance, st.context.url or "Compare"
    report = partial(race_report, race, scenario, session.racing.plan.line_up, address)
    runs = partial(export.runs_csv, instance, scenario.k, race.seeds, standings)
    archive = partial(stn_archive, standings, len(instance.labels))
    with st.popover("", icon=":material/download:", help="Export", key="race-export"):
        download("Report, HTML", "race-report.html", report)
        caption("The report has the whole race in one file. Open it and print it to get a PDF.")
        with st.container(horizontal=True):
            download("Table, CSV", "race-table.csv", partial(export.table_csv, ranking))
            download("Table, LaTeX", "race-table.tex", partial(export.table_latex, ranking))
            download("Every run, CSV", "race-runs.csv", runs)
        caption("For PNG or SVG, point at a picture, and use its buttons.")
        with st.expander("For other tools"):
            download("Trajectories, for STNWeb", "trajectories.zip", archive)

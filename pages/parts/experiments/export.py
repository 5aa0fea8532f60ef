"""The Export menu, which holds a study's report, its spec and all its other files."""

from functools import partial

import streamlit as st

from klsf_core.reports.study_report import study_report
from klsf_core.studies import export
from klsf_core.studies.analysis import Analysis
from klsf_core.studies.hand_ins.class_table import class_rows
from klsf_core.studies.hand_ins.export import class_csv, class_latex
from klsf_core.studies.ioh import ioh_notes, ioh_zip
from klsf_core.studies.spec import Spec, spec_to_toml
from pages.parts.widgets.downloads import download
from pages.parts.widgets.terms import caption
from pages.parts.widgets.text import plain


def offer_export(shown: Analysis | None, designed: Spec | None) -> None:
    """Draw the menu. `shown` is the study on the right, and `designed` is the one in the form."""
    menu = st.popover(
        "Export", icon=":material/download:", disabled=not (shown or designed), key="study-export"
    )
    with menu, st.container(width=440):
        if shown and shown.results.hand_ins:
            _offer_class_table(shown)
        elif shown and not shown.runs.empty:
            _offer_tables(shown)
        else:
            caption("The report and the tables appear here when a study has results.")
        if shown:
            _offer_runs(shown)
        spec = shown.results.spec_without_hand_ins if shown else designed
        with st.container(horizontal=True):
            if spec:
                download("Spec, for the command line", "study.toml", partial(spec_to_toml, spec))
            if designed and designed != spec:
                download("Spec of the next study", "next.toml", partial(spec_to_toml, designed))
        if shown:
            _offer_for_other_tools(shown)


def _offer_tables(shown: Analysis) -> None:
    download("Report, to print or hand in", "report.html", partial(study_report, shown))
    with st.container(horizontal=True):
        download("Table, CSV", "table.csv", lambda: export.table_csv(shown.table))
        download("Table, LaTeX", "table.tex", lambda: export.table_latex(shown.table))
    with st.container(horizontal=True):
        download(
            "By instance, CSV", "by-instance.csv", lambda: export.instances_csv(shown.by_instance)
        )
        download(
            "By instance, LaTeX",
            "by-instance.tex",
            lambda: export.instances_latex(shown.by_instance),
        )


def _offer_class_table(shown: Analysis) -> None:
    download("Report, to print", "report.html", partial(study_report, shown))
    with st.container(horizontal=True):
        download("Table, CSV", "table.csv", lambda: class_csv(class_rows(shown.results)))
        download("Table, LaTeX", "table.tex", lambda: class_latex(class_rows(shown.results)))


def _offer_runs(shown: Analysis) -> None:
    results = shown.results
    with st.container(horizontal=True):
        download("Every run, CSV", "runs.csv", partial(export.runs_csv, results))
        download("Results, to open here later", "study.results.jsonl", results.to_bytes)


def _offer_for_other_tools(shown: Analysis) -> None:
    with st.expander("For other tools"):
        download("Every run, for IOHanalyzer", "ioh.zip", partial(ioh_zip, shown.results))
        for note in ioh_notes(shown.results):
            caption(plain(note))

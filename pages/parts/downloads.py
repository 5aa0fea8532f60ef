"""Files to take away. Each is made only when its button is pressed."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from klsf_core.figures.forest import forest_view
from klsf_core.figures.standalone import standalone_page
from klsf_core.formats import results
from klsf_core.formats.writing import FORMATS, losses
from klsf_core.instance import Instance
from klsf_core.result import Result
from klsf_core.scenario import Scenario
from klsf_core.words import counted, listed
from pages.parts.graph import Labels, is_drawable, places_for
from pages.parts.text import plain, showing_errors


def download(title: str, file: str, make: Callable[[], bytes | str]) -> None:
    st.download_button(title, make, file, on_click="ignore", icon=":material/download:")


def instance_download(instance: Instance, format: str, title: str, stem: str) -> None:
    """Says what the format loses, or why it can't be used."""
    with showing_errors():
        lost = losses(instance, format)
        download(title, stem + FORMATS[format].suffix, partial(FORMATS[format].write, instance))
        if lost:
            st.caption(plain(f"{FORMATS[format].title} leaves out {listed(lost)}."))


def result_downloads(scenario: Scenario, result: Result, labels: Labels) -> None:
    instance = scenario.instance
    title = f"{instance.name}, k={result.k}: {counted(result.components, 'component')}"

    def forest_page() -> bytes:
        view = forest_view(instance, places_for(instance, labels), labels)
        return standalone_page("forest", title, view)

    with st.container(horizontal=True):
        download("Result, JSON", "result.json", partial(results.result_json, result, instance))
        download("Trace, CSV", "trace.csv", partial(results.trace_csv, result))
        if is_drawable(instance):
            download("Forest, HTML", "forest.html", forest_page)
    forest = results.forest_instance(instance, labels)
    with st.container(horizontal=True, vertical_alignment="center"):
        instance_download(forest, "graphml", "Forest, GraphML", "forest")
        instance_download(forest, "csv", "Forest, CSV", "forest")
    st.caption("For PNG or SVG, point at a plot and use its toolbar. This Python repeats the run:")
    st.code(results.python_lines(result, scenario.origin.python), wrap_lines=True)

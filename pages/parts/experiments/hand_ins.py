"""The table of a study that judged a folder of hand-ins."""

from html import escape

from klsf_core.studies.hand_ins.class_table import TITLES, class_rows, how_to_read
from klsf_core.studies.results_file import Results
from pages.parts.widgets.terms import caption
from pages.parts.widgets.text import html_table, plain

_WRAPPED = '<div class="klsf-long-name" style="text-align:left">{}</div>'


def show_hand_ins(results: Results) -> None:
    """Show each hand-in against greedy and BVNS."""
    texts = ([escape(text) for text in row.texts()] for row in class_rows(results))
    rows = (
        [_WRAPPED.format(name), *numbers, _WRAPPED.format(note)] for name, *numbers, note in texts
    )
    html_table(TITLES, rows, height="55vh")
    for paragraph in how_to_read(results):
        caption(plain(paragraph))

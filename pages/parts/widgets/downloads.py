"""Download buttons. Each file is made only when its button is pressed."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from klsf_core.formats.writing import FORMATS, losses
from klsf_core.problem.instance import Instance
from klsf_core.words import listed
from pages.parts.widgets.text import plain, showing_errors


def download(title: str, file: str, make: Callable[[], bytes | str]) -> None:
    """Draw a button that downloads the result of `make`, under the name `file`."""
    st.download_button(title, make, file, on_click="ignore", icon=":material/download:")


def instance_download(instance: Instance, format: str, title: str, stem: str) -> None:
    """Draw a button that saves an instance. Say what the format loses, or why it can't be used."""
    declared = FORMATS[format]
    write = declared.write_with_captions or declared.write
    with showing_errors():
        lost = losses(instance, format, with_captions=True)
        download(title, stem + declared.suffix, partial(write, instance))
        if lost:
            st.caption(plain(f"{declared.title} leaves out {listed(lost)}."))

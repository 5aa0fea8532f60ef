"""Instance: load or generate a graph, and look at it."""

import streamlit as st

from pages.parts.page import page

with page("Instance") as session:
    from pages.parts.chrome import PAGES
    from pages.parts.overview import offer_download, show_overview
    from pages.parts.sources import choose_source

    left, right = st.columns([1, 2.9], gap="medium")
    with left:
        choose_source(session)
        with st.container(horizontal=True):
            if st.button("Solve it", icon=":material/arrow_forward:", type="primary"):
                session.run_at_once = True
                st.switch_page(PAGES["Run"][0])
            offer_download(session.scenario.instance)
    with right:
        show_overview(session)

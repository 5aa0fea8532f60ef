"""Experiments: run a grid of instances, contestants and seeds."""

from pages.parts.page import page

with page("Experiments") as session:
    from pages.parts.study import study_page

    study_page(session)

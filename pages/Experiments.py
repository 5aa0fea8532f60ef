"""Experiments: run a grid of instances, contestants and seeds."""

from pages.parts.frame.page import page

with page("Experiments", shows_problem=False) as session:
    from pages.parts.experiments.body import experiments_page

    experiments_page(session)

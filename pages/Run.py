"""Run: watch one algorithm converge, and see its forest."""

from pages.parts.frame.page import page

with page("Run") as session:
    from pages.parts.run.body import run_page

    run_page(session)

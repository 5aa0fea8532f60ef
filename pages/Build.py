"""Build: choose the four parts of the loop, and try the result."""

from pages.parts.frame.page import page

with page("Build") as session:
    from pages.parts.building.body import build_page

    build_page(session)

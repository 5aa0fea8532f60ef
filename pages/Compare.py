"""Compare: race up to six contestants on the current instance."""

from pages.parts.frame.page import page

with page("Compare") as session:
    from pages.parts.compare.body import compare_page

    compare_page(session)

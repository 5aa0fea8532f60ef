"""Instance: load or generate a graph, and look at it."""

from pages.parts.frame.page import page

with page("Instance") as session:
    from pages.parts.instance.body import instance_page

    instance_page(session)

"""Learn: step through a run, try it yourself, and explore local optima."""

from pages.parts.frame.page import page

with page("Learn") as session:
    from pages.parts.learn.body import learn_page

    learn_page(session)

"""The instance and k, in the top bar."""

from html import escape

from streamlit.delta_generator import DeltaGenerator

from klsf_core.scenarios.scenario import most_k
from pages.parts.state.session import Session


def show_problem(session: Session, bar: DeltaGenerator) -> None:
    """Show the instance's name and size, the field for k, and the button that hides answers."""
    instance = session.scenario.instance
    name = escape(instance.name)
    bar.html(
        f'<div class="klsf-line"><b title="{name}">{name}</b>'
        f'<span><span class="klsf-sizes">· n={instance.n:,} vertices · '
        f'ℓ={len(instance.labels):,} labels · </span><span class="klsf-choose">choose </span>'
        f'<b>k</b> =<span class="klsf-for-class"> {_for_class(session)}</span></span></div>'
    )
    k = bar.number_input(
        "k",
        1,
        most_k(instance),
        min(session.scenario.k, most_k(instance)),
        key=session.key("k"),
        label_visibility="collapsed",
        width=140,
    )
    session.change(k=k)
    is_hidden = session.classroom.hides_answers
    bar.button(
        "Reveal" if is_hidden else "",
        "answers",
        "Show greedy's value and the optimum"
        if is_hidden
        else "Hide greedy's value and the optimum",
        on_click=lambda: setattr(session.classroom, "hides_answers", not is_hidden),
        type="secondary" if is_hidden else "tertiary",
        icon=":material/visibility:" if is_hidden else ":material/visibility_off:",
    )


def _for_class(session: Session) -> str:
    """Return, as HTML, what the fields would say that a projector's page hides."""
    scenario = session.scenario
    if not session.classroom.is_presenting:
        return ""
    is_player = session.page == "Learn" and session.learning.view in (None, "player")
    if session.page == "Run" or is_player:
        algorithm = scenario.settings.declared
        return escape(f"{scenario.k} · {algorithm.short_title}, seed {scenario.settings.seed}")
    return str(scenario.k)

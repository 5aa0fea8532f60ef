"""Try it yourself: switch labels on and off."""

from dataclasses import replace
from itertools import cycle

import streamlit as st

from klsf_core.algorithms.declaring.parameters import START
from klsf_core.algorithms.plugins.moves import Moves
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.figures.forest import suits_faint_edges, used_labels
from klsf_core.figures.label_styles import LabelStyle, LabelStyles
from klsf_core.figures.palette import DASHES, GREEDY, in_either_theme
from klsf_core.moves.step import LabelSet
from klsf_core.runs.settings import Settings
from klsf_core.teaching.hints import Hint, best_change
from klsf_core.words import counted
from pages.parts.state import reference_values
from pages.parts.state.session import Session
from pages.parts.widgets import views
from pages.parts.widgets.graph import (
    is_clear_with_all_edges,
    show_forest,
    show_whole_graph,
    style_memory,
    styles_on_show,
)
from pages.parts.widgets.live import live
from pages.parts.widgets.terms import caption, notice
from pages.parts.widgets.text import facts, plain

_MOST_PILLS = 40


class _AskedHint:
    """The last hint that was asked for. It stays on the page until its change has been made."""

    problem: tuple[str, int] | None = None
    hint: Hint | None = None


def try_it(session: Session) -> None:
    """Let the visitor choose labels, and show the forest and Comp of that set."""
    reference_values.seek_optimum(session)
    is_seeking = reference_values.is_seeking(session)
    instance, k = session.scenario.instance, session.scenario.k
    moves, greedy = Moves(instance, k), reference_values.greedy(session)
    left, right = st.container(key="picture-first").columns([2, 3], gap="medium")
    with left:
        scores = st.container()
        current = moves.evaluate(_pick_labels(session))
        _advise(session, moves, current)
    with scores:

        def draw() -> None:
            best = reference_values.optimum(session)
            proved = best.comp if best else "…" if is_seeking else "unknown"
            facts(
                [
                    ("your components, Comp(C)", current.comp),
                    ("greedy", greedy.comp if greedy else "?"),
                    ("optimum", "?" if session.classroom.hides_answers else proved),
                ]
            )

        live(
            session,
            draw,
            lambda: (reference_values.is_seeking(session),),
            (is_seeking,),
            slowdown=3,
        )
    with right:
        styles = _show_graph(session, current)
    if len(instance.labels) <= _MOST_PILLS:
        _colour_switches(len(instance.labels), styles)


def _show_graph(session: Session, current: LabelSet) -> LabelStyles:
    """Draw the graph for the current set. Return the label styles that are used."""
    instance = session.scenario.instance
    order, height = reference_values.profile_of(instance).order, views.Height()
    if not current.labels and is_clear_with_all_edges(instance, order):
        caption("No label is on yet. These are all the edges.")
        show_whole_graph(session, order, "forest", height)
        return styles_on_show(session, used_labels(instance))
    caption("The forest of your set, C.")
    # While a set is being built, its labels keep the colours that they had at the last click.
    memory, is_full = style_memory(session), len(current.labels) == session.scenario.k
    styles = memory.show([current.labels]) if is_full else memory.step([current.labels])
    faint = suits_faint_edges(instance)
    show_forest(session, current.labels, "forest", height, faint=faint, styles=styles)
    return styles


def _pick_labels(session: Session) -> list[int]:
    instance, k = session.scenario.instance, session.scenario.k
    slot = session.key(f"picked-{instance.fingerprint}")
    before, wanted = (
        session.learning.picked.get(instance.fingerprint, []),
        st.session_state.get(slot),
    )
    is_too_many = wanted is not None and len(wanted) > max(k, len(before))
    picked = (before if wanted is None or is_too_many else wanted)[:k]
    session.learning.picked[instance.fingerprint] = st.session_state[slot] = picked
    title, labels = f"Switch on up to {counted(k, 'label')}", range(len(instance.labels))
    if len(labels) <= _MOST_PILLS:
        st.container(key="label-switches").pills(
            title,
            labels,
            selection_mode="multi",
            format_func=lambda at: plain(instance.labels[at]),
            key=slot,
            wrap=True,
        )
    else:
        st.multiselect(
            title,
            labels,
            format_func=lambda at: str(instance.labels[at]),
            key=slot,
            select_all=False,
        )
    if is_too_many:
        st.warning(f"k is {k}: switch a label off first.")
    return list(picked)


def _colour_switches(count: int, styles: LabelStyles) -> None:
    """Give each switch its label's line, so that the switches are also the graph's legend."""
    rules = (
        f".st-key-label-switches button:nth-of-type({label + 1})::before"
        f"{{background:{_line(styles.get(label))}}}"
        for label in range(count)
    )
    st.html(f"<style>{''.join(rules)}</style>")


def _line(style: LabelStyle | None) -> str:
    """Return a label's line as a CSS background. A label that is not drawn is grey."""
    colour = in_either_theme(style.shade, style.dark_shade) if style else in_either_theme(GREEDY)
    if not (style and style.dashes):
        return colour
    stops, end = [], 0.0
    for paint, length in zip(cycle((colour, "transparent")), DASHES[style.dashes]):
        start, end = end, end + 1 + length
        stops.append(f"{paint} {start:g}px {end:g}px")
    return f"repeating-linear-gradient(to right,{','.join(stops)})"


def _advise(session: Session, moves: Moves, current: LabelSet) -> None:
    """Say whether the set can be improved, and offer a hint or a search from it."""
    names, hint = session.scenario.instance.labels, best_change(moves, current)
    best = reference_values.optimum(session)
    if current.comp == (best.comp if best else moves.floor):
        st.success("This set is optimal: no other set leaves fewer components.")
    elif not hint:
        notice(
            "This is a **local optimum**: no single swap improves it. Could any set do better?"
            if session.classroom.hides_answers
            else "This is a **local optimum**: no single swap improves it. BVNS uses a shake to "
            "leave such a set."
        )
    elif len(current.labels) == moves.k:
        notice("Not a local optimum: one swap would improve it.")
    elif not current.labels:
        notice("Switch on the label that you think joins the most vertices.")
    else:
        notice(f"You can add {counted(moves.k - len(current.labels), 'more label')}.")
    settings = session.scenario.settings
    if START not in ALGORITHMS[settings.algorithm].parameters:
        settings = session.scenario.settings_for(Settings().algorithm)
    searcher = ALGORITHMS[settings.algorithm]
    with st.container(horizontal=True):
        wants_hint = st.button("Hint", icon=":material/lightbulb:", disabled=not hint)
        starts = st.button(
            f"Start {searcher.short_title} from this set",
            icon=":material/play_arrow:",
            disabled=not current.labels,
        )
    _show_hint(session, current, hint if wants_hint else None)
    if starts:
        start = {"start": [names[label] for label in current.labels]}
        session.change(settings=replace(settings, parameters=settings.parameters | start))
        session.epoch += 1
        session.go_and_run()


def _show_hint(session: Session, current: LabelSet, new: Hint | None) -> None:
    """Show a new hint, or the last one while the visitor is still following it."""
    asked, names = session.kept(_AskedHint), session.scenario.instance.labels
    if new:
        asked.hint, asked.problem = new, session.scenario.problem
    hint = asked.hint
    if not (hint and asked.problem == session.scenario.problem and hint.is_ahead_of(current)):
        asked.hint = None
        return
    added, comp = names[hint.add], hint.result.comp
    advice = (
        f"Add {added}: Comp falls to {comp}."
        if hint.drop is None
        else f"Swap {names[hint.drop]} for {added}: Comp falls to {comp}."
    )
    st.markdown(plain(advice))

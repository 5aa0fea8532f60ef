"""The view of the q_max curve: its picture, its sentence, and the way to two of its points."""

import json
from dataclasses import replace
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from klsf_core.figures.q_max_curve import curve_chart, work_text
from klsf_core.figures.style import problem_title, titled
from klsf_core.races.curve import curve_words
from klsf_core.races.curve.curve_plan import CurvePlan, contestant_at, plan_curve
from klsf_core.races.curve.curve_work import CurveWork
from klsf_core.races.curve.points import Curve, Point
from klsf_core.words import counted
from pages.parts.compare.lesson import offer_other_graph
from pages.parts.compare.race_settings import choose_budget_and_seeds
from pages.parts.state import line_up_graph
from pages.parts.state.session import Session
from pages.parts.widgets import views
from pages.parts.widgets.live import live
from pages.parts.widgets.terms import caption, marked_html
from pages.parts.widgets.text import html_table, plain, show_error

_HEIGHT = views.Height(least=17, below=7.3)
_HEIGHT_ON_PROJECTOR = views.Height(below=6.3)
_WORKING = "Working the curve out: {done} of {seeds} so far. The band narrows as seeds are added."
_NO_CONCLUSION = (
    "Each point is BVNS with one fixed q_max, on {seeds}. A lower point needs less work."
)
_CLICK_TWO = "Click two points to watch them side by side."
_CLICK_ANOTHER = "Click one more point, to watch it beside q_max = {q_max:,}."
_NOT_CPU_TIME = "The curve counts evaluations, not CPU time, so it uses the automatic budget."


def show_curve(session: Session, row: DeltaGenerator) -> None:
    """Draw the curve's settings in `row`, and the curve under it. It starts by itself."""
    instance, k = session.scenario.instance, session.scenario.k
    with row:
        choose_budget_and_seeds(session, lambda race: plan_curve(instance, k, race).seeds)
    work = session.curve.watch(instance, plan_curve(instance, k, session.racing.plan))

    def state() -> tuple[bool]:
        return (work.running,)

    drawn_for = state()
    live(session, partial(_draw, session, work, *drawn_for), state, drawn_for, slowdown=2.5)
    _offer_points(session, work)


def _draw(session: Session, work: CurveWork, is_running: bool) -> None:
    """Draw the parts that change while the curve is worked out: its picture and its sentence."""
    is_whole = work.is_whole and not is_running
    curve, scenario = work.curve(), session.scenario
    concludes = is_whole and not session.classroom.hides_answers
    chart = curve_chart(curve, curve.ends if concludes else None, session.curve.picked)
    title = (
        f"{problem_title(scenario.instance.name, scenario.k)}: "
        f"the q_max curve, on {counted(len(curve.seeds), 'seed')}"
    )
    height = _HEIGHT_ON_PROJECTOR if session.classroom.is_presenting else _HEIGHT
    if click := views.show_and_listen("chart", json.dumps(titled(chart, title)), "curve", height):
        _pick(session, work.plan, click["values"])
        st.rerun()
    seeds = counted(len(work.plan.seeds), "seed")
    if concludes:
        sentence = curve_words.verdict(curve)
    else:
        template = _NO_CONCLUSION if is_whole else _WORKING
        sentence = template.format(done=len(curve.seeds), seeds=seeds)
    stage = "running" if is_running else "result" if is_whole else "stopped"
    with st.container(key=f"race-{stage}"):
        if stage == "stopped":
            show_error(work.error)
            st.button("Try again", "curve-again", on_click=session.curve.stop)
        else:
            st.html(f'<p class="klsf-verdict">{marked_html(sentence)}</p>')


def _offer_points(session: Session, work: CurveWork) -> None:
    """Draw the line under the curve: the next action, and the folded explanation."""
    plan, picked = work.plan, session.curve.picked
    key = session.key("curve-points")
    st.session_state[key] = picked  # a click on the chart may have changed them
    with st.container(horizontal=True, vertical_alignment="center", key="curve-actions"):
        prompt = _CLICK_ANOTHER.format(q_max=picked[0]) if picked else _CLICK_TWO
        st.markdown(f"**{plain(prompt)}**", width="content")
        st.multiselect(
            "Two points to watch", plan.q_maxes, None, "q_max = {:,}".format, key,
            on_change=lambda: _pick(session, plan, st.session_state.get(key, [])),
            placeholder="Or choose them here", label_visibility="collapsed", width=260,
        )  # fmt: skip
        if work.is_whole:
            with st.popover("How to read this", key="curve-help"), st.container(width=640):
                _explain(session, work.curve())
        offer_other_graph(session)


def _pick(session: Session, plan: CurvePlan, q_maxes: list[int]) -> None:
    """Take the picked points. With two of them, go and watch those side by side."""
    picked = session.curve.picked = [each for each in plan.q_maxes if each in q_maxes][:2]
    if len(picked) < 2:
        return
    racing = session.racing
    line_up_graph.stay_on_graph(session)
    racing.clear()
    racing.plan = racing.plan.edited([contestant_at(each) for each in picked])
    racing.plan = replace(racing.plan, budget=plan.budget)
    racing.watching.places = []
    racing.watch()
    session.epoch += 1


def _explain(session: Session, curve: Curve) -> None:
    for text in curve_words.how_to_read(curve):
        caption(plain(text))
    if (budget := session.racing.plan.budget) and budget.in_seconds:
        caption(_NOT_CPU_TIME)
    titles = ["q_max", "Seeds that reached the target", "Expected work", "95% band", "Mean Comp"]
    html_table(titles, map(_row, curve.points))


def _row(point: Point) -> list[str]:
    work = ["–", "–"]
    if point.hits:
        work = [work_text(point.work), " to ".join(map(work_text, point.interval))]
    hits = f"{point.hits} of {len(point.standing.runs)}"
    return [f"{point.q_max:,}", hits, *work, f"{point.standing.comps.mean():.2f}"]

"""Moves a visitor to the graph of a ready-made line-up, and back to the graph they came from."""

from dataclasses import dataclass, field, replace

from klsf_core.jobs.watched_run import WatchedRun
from klsf_core.races.line_ups import LINE_UPS
from klsf_core.races.race_plan import RacePlan
from klsf_core.scenarios.scenario import Scenario
from pages.parts.state.session import Session


@dataclass
class Earlier:
    """What the visitor had before they moved to a line-up's graph."""

    scenario: Scenario | None = None
    plan: RacePlan = field(default_factory=RacePlan)
    run: WatchedRun | None = None
    history: list[WatchedRun] = field(default_factory=list)
    returns_on_leaving: bool = False  # true while the visitor has only looked at Compare


def is_on_own_graph_of(scenario: Scenario, line_up: str) -> bool:
    """Return whether the scenario has this line-up's graph and k."""
    return (scenario.origin, scenario.k) == (LINE_UPS[line_up].origin, LINE_UPS[line_up].k)


def is_on_a_line_up_graph(scenario: Scenario) -> bool:
    """Return whether the scenario has the graph and k of any line-up."""
    return any(is_on_own_graph_of(scenario, name) for name in LINE_UPS)


def leave_default_graph(session: Session) -> bool:
    """Move to the line-up's graph if nobody chose the current one. Return whether it moved."""
    if not session.scenario.is_default:
        return False
    plan, usual, view = session.racing.plan, RacePlan(), session.racing.view
    go_to_line_up_graph(session)
    session.racing.view = view  # a link may have asked for Why
    if (plan.budget, plan.seed_count) != (usual.budget, usual.seed_count):
        session.racing.plan = plan  # a link or the visitor asked for these
    session.kept(Earlier).returns_on_leaving = True
    return True


def follow_line_up(session: Session) -> None:
    """Move to the graph of a newly chosen line-up, unless the visitor has chosen an instance."""
    racing = session.racing
    racing.watching.places = []
    if LINE_UPS[racing.plan.line_up].leads_to_curve and racing.view != "side":
        racing.view = "curve"
    elif racing.view == "curve":
        racing.view = "race"
    if is_on_a_line_up_graph(session.scenario):
        go_to_line_up_graph(session)


def go_to_line_up_graph(session: Session) -> None:
    """Take the line-up's graph, k, budget and seeds, and remember the way back."""
    earlier, line_up = session.kept(Earlier), LINE_UPS[session.racing.plan.line_up]
    origin = session.scenario.origin
    # A visitor may have picked a line-up's example for themselves, and then needs a way back.
    is_picked_example = not (origin.family or earlier.scenario)
    if is_picked_example or all(origin != each.origin for each in LINE_UPS.values()):
        earlier.scenario, earlier.plan = session.scenario, session.racing.plan
        earlier.run, earlier.history = session.runs.current, session.runs.history
    session.racing.clear()
    session.racing.plan = session.racing.plan.with_own_budget()
    session.adopt(line_up.instance(), line_up.origin, line_up.k)


def go_back(session: Session) -> None:
    """Return to the earlier graph, which from now on counts as the visitor's choice."""
    earlier = session.kept(Earlier)
    if scenario := earlier.scenario:
        session.racing.clear()
        session.adopt(scenario.instance, replace(scenario.origin, is_default=False), scenario.k)
        _restore_work(session, earlier)


def stay_on_graph(session: Session) -> None:
    """Keep the current graph on the other pages too, because a race now belongs to it."""
    session.kept(Earlier).returns_on_leaving = False


def undo_visit_to_compare(session: Session) -> None:
    """Bring back the default graph and its runs, if the visitor left Compare without racing."""
    earlier = session.kept(Earlier)
    if session.page == "Compare" or not earlier.returns_on_leaving:
        return
    earlier.returns_on_leaving = False
    if earlier.scenario and is_on_a_line_up_graph(session.scenario):
        session.change(**vars(earlier.scenario))
        session.epoch += 1
        _restore_work(session, earlier)


def _restore_work(session: Session, earlier: Earlier) -> None:
    """Bring back the earlier runs. The budget and seeds return too, unless they were changed."""
    plan = session.racing.plan
    if plan == plan.with_own_budget():
        session.racing.plan = replace(
            plan, budget=earlier.plan.budget, seed_count=earlier.plan.seed_count
        )
    session.runs.current, session.runs.history = earlier.run, earlier.history
    earlier.scenario, earlier.returns_on_leaving = None, False

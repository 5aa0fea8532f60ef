"""The values that runs are compared with: greedy's result, the floor and the optimum."""

import threading
from collections import OrderedDict
from weakref import WeakKeyDictionary

from klsf_core.jobs.handle import Handle
from klsf_core.jobs.live_run import LiveRun
from klsf_core.moves.step import LabelSet
from klsf_core.problem.instance import Instance
from klsf_core.runs.search import Snapshot
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import StopRule
from klsf_core.scenarios.profile import Profile, profile
from pages.parts.state.server import remembered, server
from pages.parts.state.session import Session

_PROOF_SECONDS = 4.0
_MOST_PROOFS = 500
_SEARCHES_PER_WORKER = 3
# Up to these sizes greedy takes milliseconds, which is less than the wait for a busy worker.
_MOST_VERTICES_IN_SERVER, _MOST_EDGES_IN_SERVER = 500, 50_000
_profiles: WeakKeyDictionary[Instance, Profile] = WeakKeyDictionary()
# An optimal set for each instance and k. None means that the search gave no proof in time.
_proofs: OrderedDict[tuple[str, int], LabelSet | None] = OrderedDict()
_searches: dict[tuple[str, int], Handle[Snapshot]] = {}
_starting = threading.Lock()


def profile_of(instance: Instance) -> Profile:
    """Return the instance's profile from greedy alone, which is quick."""
    if instance.m > _MOST_EDGES_IN_SERVER or instance.n > _MOST_VERTICES_IN_SERVER:
        return remembered(profile, instance, False)
    if not (known := _profiles.get(instance)):
        known = _profiles[instance] = next(filter(None, profile(instance, searches=False)))
    return known


def searched_profile_of(instance: Instance) -> Profile:
    """Return the instance's profile, improved by short searches."""
    return remembered(profile, instance, True)


def seek_optimum(session: Session) -> None:
    """Start a short exact search in the background, unless one was already tried.

    Visitors with the same instance and k share one search. If many searches are running, none is
    started, because they would slow down the runs that people are watching.
    """
    scenario, pool = session.scenario, server().pool
    if scenario.problem in _proofs or is_seeking(session):
        return

    def keep(handle: Handle[Snapshot]) -> None:
        run = None if handle.error else handle.report
        if not run or run.stop_reason != "user":
            _proofs[scenario.problem] = run.best if run and run.optimal else None
            while len(_proofs) > _MOST_PROOFS:
                _proofs.popitem(last=False)

    job = LiveRun(scenario.instance, scenario.k, Settings("exact", stop=StopRule(_PROOF_SECONDS)))
    with _starting:
        for problem in [problem for problem, each in _searches.items() if not _is_going(each)]:
            del _searches[problem]
        if scenario.problem in _searches or len(_searches) >= _SEARCHES_PER_WORKER * pool.size:
            return
        session.proof = _searches[scenario.problem] = pool.submit_unhurried(job, keep)
    session.proof.wait(0.05)


def is_seeking(session: Session) -> bool:
    """Return whether a background search for the optimum is still running."""
    return _is_going(_searches.get(session.scenario.problem))


def _is_going(search: Handle[Snapshot] | None) -> bool:
    return bool(search and search.running and not search.controls.get("stop"))


def optimum(session: Session) -> LabelSet | None:
    """Return an optimal set, or None if none is known or answers are hidden."""
    return None if session.classroom.hides_answers else _proofs.get(session.scenario.problem)


def greedy(session: Session) -> LabelSet | None:
    """Return greedy's set, or None if answers are hidden."""
    scenario = session.scenario
    return (
        None
        if session.classroom.hides_answers
        else profile_of(scenario.instance).greedy_set(scenario.k)
    )

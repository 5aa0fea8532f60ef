"""Earlier runs on this instance, each named by what sets it apart."""

from klsf_core.experiments.contestants import contestant
from klsf_core.figures.convergence import EarlierRun
from klsf_core.runs.settings import Settings
from pages.parts.state.session import Session, Watched


def earlier_runs(session: Session) -> list[EarlierRun]:
    present = session.run or session.scenario
    return [
        EarlierRun(_name(each, present.k, present.settings), run.trace)
        for each in session.history
        if each is not session.run and (run := each.handle.report) and not each.handle.error
    ]


def _name(run: Watched, k: int, other: Settings) -> str:
    own, parts = run.settings, []
    if own.algorithm != other.algorithm:
        parts.append(contestant(own.algorithm, **own.changed_parameters).name)
    elif own.parameters != other.parameters:
        differing = {
            key: value for key, value in own.parameters.items() if value != other.parameters[key]
        }
        if differing.keys() & {"strategy", "alpha"} and "strategy" in own.parameters:
            differing |= {key: own.parameters[key] for key in ("strategy", "alpha")}
        parts.append(contestant(own.algorithm, **differing).name)
    if run.k != k:
        parts.append(f"k={run.k}")
    if own.seed != other.seed:
        parts.append(f"seed {own.seed}")
    return ", ".join(parts) or ("other limits" if own.stop != other.stop else "last run")

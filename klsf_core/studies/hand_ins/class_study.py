"""Sets up the study that judges a folder of hand-ins."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import NoReturn

from klsf_core.algorithms.plugins.loading import Plugin
from klsf_core.algorithms.plugins.narration import tell_yield
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.comparison.contestants import Contestant
from klsf_core.errors import InputError
from klsf_core.problem.instance import Instance
from klsf_core.runs.stop import StopRule
from klsf_core.studies.hand_ins.finding import HandIn
from klsf_core.studies.hand_ins.hand_in_names import unused
from klsf_core.studies.spec import InstanceSet, Spec
from klsf_core.studies.study import Study

REFERENCES = (Contestant("Greedy", "mvca"), Contestant("BVNS", "bvns"))

# On these graphs BVNS clearly beats greedy, and with this budget it can still be beaten itself.
# Evaluations give the same marks on every machine. The time limit is for code that makes few.
DEFAULT_SPEC = Spec(
    (InstanceSet(k=7, n=150, labels=200, density=0.3, count=20),),
    REFERENCES,
    StopRule(time_limit=2, max_evaluations=50_000),
    "Hand-ins",
)


def with_references(spec: Spec) -> Spec:
    """Return the spec with greedy and BVNS as its first contestants."""
    contestants = list(REFERENCES)
    for each in spec.contestants:
        if each.time_limit is not None:
            raise InputError(
                f"The contestant {each.name} has a time_limit of its own. To judge hand-ins, all "
                "need the same budget, so put the limit under [stop]."
            )
        if all(replace(each, name=other.name) != other for other in REFERENCES):
            name = unused(each.name, [other.name for other in contestants])
            contestants.append(replace(each, name=name))
    return replace(spec, contestants=tuple(contestants))


def study_of(spec: Spec, files: Mapping[str, list[Instance]], hand_ins: Sequence[HandIn]) -> Study:
    """Return the study of this spec, with one more contestant for each hand-in."""
    entered = (Contestant(each.name, each.algorithm) for each in hand_ins)
    with _standing_in(hand_ins):
        study = Study(replace(spec, contestants=(*spec.contestants, *entered)), files)
    study.results.hand_ins = {each.name: each.note for each in hand_ins}
    return study


@contextmanager
def _standing_in(hand_ins: Sequence[HandIn]) -> Iterator[None]:
    """Declare the hand-ins for a moment, without their functions. Only workers load those."""
    for each in hand_ins:
        ALGORITHMS[each.algorithm] = Plugin(
            name=each.algorithm,
            title=each.name,
            summary="",
            run=_refuse_to_run,
            narrate=tell_yield,
            pseudocode=(),
            iteration="",
            state="",
            functions=(each.algorithm,),
            digest=each.digest,
            codes=(each.code,) if each.code else (),
        )
    try:
        yield
    finally:
        for each in hand_ins:
            del ALGORITHMS[each.algorithm]


def _refuse_to_run(*_: object) -> NoReturn:
    raise InputError("A hand-in can run only in a process of its own.")

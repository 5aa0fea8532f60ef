"""Declares the algorithms that run the shared loop. Each is a named choice of its four parts."""

import hashlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import Any, ClassVar

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.algorithms.declaring.parameters import START, Name, Parameter
from klsf_core.algorithms.declaring.work_estimates import Sizes, ranking, scanning
from klsf_core.algorithms.vns.loop import shake_and_descend
from klsf_core.algorithms.vns.parts.acceptances import SKEWED
from klsf_core.algorithms.vns.parts.choice import BUILT_IN_PARTS, KINDS, Parts, parts_of_kind
from klsf_core.algorithms.vns.parts.descents import VND
from klsf_core.algorithms.vns.parts.part import Part, menu
from klsf_core.algorithms.vns.parts.shakes import NO_SHAKE
from klsf_core.algorithms.vns.pseudocode import loop_lines, narrate
from klsf_core.errors import InputError

NAME = Name("name", "Name", "Your own name for this choice of parts. It does not change the run.")
# Programs and saved studies give these to the kinds of VNS, even where their part is not chosen.
OF_ALL_KINDS = (*SKEWED.parameters_if_chosen(), *VND.parameters_if_chosen())
_SWAPS_EFFORT = 50  # a try of random swaps is so cheap that a run needs many more of them
_WITHOUT_SHAKE = (NO_SHAKE.kind, NO_SHAKE.name)


@dataclass(frozen=True, eq=False)
class Member:
    """What stays the same in an algorithm, whichever parts are chosen."""

    name: str
    title: str
    summary: str
    defaults: tuple[str, ...]  # the name of a part for each of `KINDS`
    always: tuple[Parameter, ...]  # it takes these parameters with any parts
    changed: tuple[Parameter, ...]  # these replace the change rule's parameters of the same name
    effort: int | None  # None if the parts decide it


@dataclass(frozen=True, kw_only=True)
class Variant(Algorithm):
    """An algorithm with one choice of parts. Its other parameters are those of these parts."""

    verb: ClassVar[str] = "return"

    member: Member
    parts: Parts
    offered: tuple[Part, ...]  # the users' parts that its menus have, in the order of loading

    def choosing(self, given: Mapping[str, object]) -> "Variant":
        parts = tuple(each.value_in(given) for each in self.menus)
        title = NAME.value_in(given) if NAME in self.member.always else None
        return _variant(self.member, self.offered, parts, title)

    def offering(self, written: Iterable[Part]) -> "Variant":
        """Return the algorithm with these parts in its menus. Each replaces one of its name."""
        offered = {(each.kind, each.name): each for each in self.offered}
        for each in written:
            offered.pop((each.kind, each.name), None)
            offered[each.kind, each.name] = each
        return _variant(self.member, tuple(offered.values()), self.member.defaults, None)

    @property
    def menus(self) -> tuple[Parameter, ...]:
        return self.parameters[: len(KINDS)]

    @property
    def possible_parameters(self) -> tuple[Parameter, ...]:
        others = (each for part in self.offered for each in part.parameters_if_chosen())
        return (*self.parameters, *others)

    def plugin_name(self, functions: Iterable[str] = ()) -> str:
        return f"part {super().plugin_name(functions)}"


def member(
    name: str,
    title: str,
    summary: str,
    always: tuple[Parameter, ...] = (),
    changed: tuple[Parameter, ...] = (),
    effort: int | None = None,
    **parts: str,
) -> Variant:
    """Declare an algorithm. `parts` gives the defaults in which it differs from basic VNS."""
    defaults = tuple(parts.get(kind) or next(iter(BUILT_IN_PARTS[kind])) for kind in KINDS)
    declared = Member(name, title, summary, defaults, always, changed, effort)
    return _variant(declared, (), defaults, None)


@lru_cache(maxsize=512)
def _variant(
    member: Member, offered: tuple[Part, ...], chosen: tuple[str, ...], title: str | None
) -> Variant:
    on_offer = [parts_of_kind(kind, offered) for kind in KINDS]
    parts = Parts._make(each[name] for each, name in zip(on_offer, chosen, strict=True))
    menus = [
        menu(each.values(), name) for each, name in zip(on_offer, member.defaults, strict=True)
    ]
    menus[-1] = replace(menus[-1], unless=_WITHOUT_SHAKE)
    # In the order of loading, so that a worker can load their files in the same order.
    sources = [each.source for each in offered if each in parts and each.source]
    shakes = parts.shake.changes_set and not parts.shows_temperature
    return Variant(
        name=member.name,
        title=title or member.title,
        summary=member.summary if chosen == member.defaults and not title else _summary(parts),
        run=partial(shake_and_descend, parts),
        narrate=partial(narrate, parts),
        pseudocode=partial(loop_lines, parts),
        work=partial(_work, parts),
        iteration="one try at a better set",
        state="temperature" if parts.shows_temperature else "q",
        parameters=(*menus, *_parameters(member, parts), START),
        endless=True,
        effort=member.effort or (_SWAPS_EFFORT if parts.only_swaps else 1),
        batches_failures=parts.only_swaps,
        shakes=shakes,
        has_temperature=parts.shows_temperature,
        plots_state=shakes or parts.shows_temperature,
        is_named=bool(title),
        functions=tuple(each.name for each in parts.written),
        digest=_joint_digest([each.digest for each in sources]),
        codes=tuple({id(each.code): each.code for each in sources if each.code}.values()),
        filenames=tuple(dict.fromkeys(each.filename for each in sources)),
        member=member,
        parts=parts,
        offered=offered,
    )


def _parameters(member: Member, parts: Parts) -> Iterable[Parameter]:
    """Return the parameters of the chosen parts, and those that the algorithm always takes."""
    changed = {each.name: each for each in member.changed}
    owners: dict[str, Part] = {}
    parameters = {each.name: each for each in member.always}
    for part in (parts.acceptance, parts.descent, parts.shake, parts.change):
        for each in part.parameters_if_chosen():
            if other := owners.get(each.name):
                raise InputError(
                    f"The {other.noun} {other.name} and the {part.noun} {part.name} both have a "
                    f"parameter named {each.name}. Rename one of them."
                )
            owners[each.name], parameters[each.name] = part, each
    for each in parts.change.parameters:  # they have no effect where there is no q
        parameters[each.name] = replace(changed.get(each.name, each), unless=_WITHOUT_SHAKE)
    return parameters.values()


def _summary(parts: Parts) -> str:
    shake, descent, acceptance, change = (f"“{each.title}”" for each in parts)
    if not parts.shake.changes_set:
        return f"It has no shake. Its descent is {descent}, and its acceptance is {acceptance}."
    return (
        f"Its shake is {shake}, its descent is {descent}, its acceptance is {acceptance}, and its "
        f"change rule is {change}."
    )


def _joint_digest(digests: list[str]) -> str:
    distinct = sorted(set(digests))
    if len(distinct) < 2:
        return "".join(distinct)
    return hashlib.sha256("".join(distinct).encode()).hexdigest()[:16]


def _work(parts: Parts, sizes: Sizes, parameters: Mapping[str, Any], evaluations: int) -> float:
    """Estimate the work of a run. Random swaps with no descent evaluate one set at a time."""
    if not parts.only_swaps:
        return (ranking if parts.written else scanning)(sizes, parameters, evaluations)
    in_kernel = 1.3 * sizes.set_edges + sizes.k + sizes.n / 16 + 30
    change = parts.change
    in_python = parts.acceptance.share_in_python(change.varies_q) if change.cycles_on_failure else 1
    return evaluations * (in_python * sizes.alone + in_kernel) + sizes.recording(evaluations)

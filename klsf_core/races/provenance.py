"""What a contestant really ran in a race, so that its result never depends on today's files."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.algorithms.plugins.loading import BUILT_IN
from klsf_core.algorithms.registry import declared_now
from klsf_core.algorithms.vns.q_max import q_max_formula
from klsf_core.comparison.contestants import Contestant

_NOT_SAVED = "The plug-in's other values were not saved with this race."


class PluginVersion(NamedTuple):
    """The file of a plug-in, and a hash of its code. Both are empty if they were not saved."""

    path: str = ""
    digest: str = ""
    part_name: str = ""  # for a run with a user's parts; a whole plug-in has its algorithm's name
    more_paths: Sequence[str] = ()  # if those parts are in several files


class Provenance(NamedTuple):
    """One contestant's parameters and code, as they were when its race began."""

    parameters: dict[str, Any]  # defaults too
    description: str  # the parameters that had an effect, for people to read
    note_on_tries: str = ""
    plugin: PluginVersion | None = None

    @classmethod
    def of(cls, entered: Contestant) -> "Provenance":
        """Return what this contestant would run if its race began now."""
        return _resolved(entered, entered.declared)

    @classmethod
    def assumed(cls, entered: Contestant) -> "Provenance":
        """Return what is certain about a contestant whose race was saved without this record.

        Built-in algorithms never change their defaults, but a plug-in may have changed its own.
        """
        declared = BUILT_IN.get(entered.algorithm)
        # A plug-in can take a built-in algorithm's name. Its contestants are then named after it.
        if declared and entered.name.split(" (")[0] != entered.algorithm:
            return _resolved(entered, declared.choosing(entered.parameters))
        given = "".join(f"{name} = {value}. " for name, value in entered.parameters.items())
        return cls(entered.parameters, given + _NOT_SAVED, plugin=PluginVersion())

    def why_not_repeatable(self, algorithm: str) -> str:
        """Say why today's code for this algorithm may give another run, or return "" if not."""
        today = declared_now(algorithm, self.parameters)
        if not self.plugin:
            if today and today.is_plugin:
                return f"A plug-in has taken the name {today.functions[0]} since this race."
            return ""
        name = self.plugin.part_name or algorithm
        if not (today and today.is_plugin):
            return f"The plug-in {name} is not loaded now."
        if not self.plugin.digest:
            return f"This race was saved without the version of the plug-in {name}."
        if today.digest != self.plugin.digest:
            return f"The plug-in {name} has been edited since this race."
        return ""


def _resolved(entered: Contestant, declared: Algorithm) -> Provenance:
    values = declared.checked(entered.parameters)
    texts = [
        f"{each.name} = {'default' if values[each.name] is None else values[each.name]}"
        for each in declared.parameters
        if each.has_effect(values)
    ]
    if declared.has_q_max:
        texts.append(q_max_formula(values))
    plugin = None
    if declared.is_plugin:
        path, *more = [str(each.path) for each in declared.codes] or declared.filenames
        plugin = PluginVersion(path, declared.digest, declared.part_name, tuple(more))
    return Provenance(values, ", ".join(texts) or "none", declared.note_on_tries, plugin)

"""Lets a study go on after hand-ins were added to its folder, changed or removed."""

from dataclasses import dataclass, field, replace

from klsf_core.errors import InputError
from klsf_core.studies.results_file import Results


@dataclass
class FolderChanges:
    """Compares the folder's hand-ins with the saved ones. `revise` fills in the lists of names."""

    now: Results
    added: list[str] = field(default_factory=list)
    changed: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)

    def revise(self, saved: Results) -> Results:
        """Return the saved results with today's hand-ins, and only the runs that still hold."""
        if not saved.hand_ins:
            raise InputError(
                "The results file belongs to a study with no hand-ins. Give another --output."
            )
        old, new = _digests(saved), _digests(self.now)
        self.added = [name for name in new if name not in old]
        self.changed = [name for name in new if old.get(name, new[name]) != new[name]]
        self.removed = [name for name in old if name not in new]
        outdated = {*self.changed, *self.removed}
        entered = [each for each in self.now.spec.contestants if each.name in new]
        others = saved.spec_without_hand_ins.contestants
        if clash := {each.name for each in others} & new.keys():
            raise InputError(
                f"In the saved results, {min(clash)} is not a hand-in. Give another --output."
            )
        return replace(
            saved,
            spec=replace(saved.spec, contestants=(*others, *entered)),
            records=[each for each in saved.records if each.contestant not in outdated],
            plugins=saved.plugins | {each.algorithm: new[each.name] for each in entered},
            algorithms=self.now.algorithms | saved.algorithms,
            hand_ins=self.now.hand_ins,
        )


def _digests(results: Results) -> dict[str, str]:
    return {
        each.name: results.plugins.get(each.algorithm, "")
        for each in results.spec.contestants
        if each.name in results.hand_ins
    }

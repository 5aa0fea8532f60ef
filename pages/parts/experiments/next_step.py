"""Works out what can be done with the study on show: its one button, and what to say about it."""

from typing import NamedTuple

from klsf_core.errors import InputError
from klsf_core.studies.resuming import SavedStudy, edited_plugins, resumed, without_runs_of
from klsf_core.studies.study import Study
from pages.parts.widgets.text import plain

_UNFINISHED = "This study is not finished. Press **Resume** to make the other runs."
_HAND_INS = (
    "Not all hand-ins are judged yet. To go on, run the same `klsf experiment` command again."
)
_FIXED = "The plug-in {name} has been edited. **{button}** uses its new code."
_OUTDATED = "The plug-in {name} has been edited, and these results come from its earlier code."
_AGAIN = "Run the new code"
_HOW_AGAIN = (
    f"One study can't mix two versions. **{_AGAIN}** starts a new study, which keeps the runs of "
    "the other contestants. This study stays as it is."
)


class NextStep(NamedTuple):
    """The button for a study that is not running, and a note in Markdown. Both may be empty."""

    button: str = ""
    note: str = ""
    new_study: SavedStudy | None = None  # the button starts this, and not the study on show


def next_step(study: Study | SavedStudy) -> NextStep:
    """Return the step for this study. Its note names a button only if that button is offered."""
    results, edited = study.results, edited_plugins(study.results)
    is_unfinished = len(results.records) < results.planned_runs
    if results.hand_ins:
        return NextStep(note=_HAND_INS if is_unfinished else "")
    if outdated := [name for name in edited if name in results.plugins_with_results]:
        notes = [_OUTDATED.format(name=plain(name)) for name in outdated]
        again = without_runs_of(study, edited)
        if obstacle := _obstacle(again):
            return NextStep(note=" ".join([*notes, obstacle]))
        return NextStep(_AGAIN, " ".join([*notes, _HOW_AGAIN]), again)
    if not (is_unfinished or results.failure_note()):
        return NextStep()
    if obstacle := _obstacle(study):
        return NextStep(note=obstacle)
    button = "Resume" if is_unfinished else "Retry failed runs"
    notes = [_UNFINISHED] if is_unfinished else []
    notes += [_FIXED.format(name=plain(name), button=button) for name in edited]
    return NextStep(button, " ".join(notes))


def _obstacle(study: Study | SavedStudy) -> str | None:
    try:
        resumed(study)
    except InputError as error:
        return f"This study can't make more runs here. {plain(error)}"
    return None

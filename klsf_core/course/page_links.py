"""The keys of a link that belong to a page."""

from collections.abc import Mapping

from klsf_core.course.course import PART_KEY
from klsf_core.races.race_plan import RACE_KEYS

# The keys with a hyphen are newer than plug-ins, whose parameters can't have such names.
SAVED_RACE_KEY, FROM_KEY, LAST_STEP_KEY = "saved-race", "from-iteration", "last-step"
PLAYER_KEYS = ("step", "predict", "stage")  # the player writes these in the browser
_PAGE_KEYS = {"run", "view", "hide", "study", *RACE_KEYS, *PLAYER_KEYS}
_PAGE_KEYS |= {SAVED_RACE_KEY, FROM_KEY, LAST_STEP_KEY, PART_KEY}


def scenario_keys(query: Mapping[str, str]) -> dict[str, str]:
    """Return the part of a link that describes the instance, k and the run."""
    return {key: value for key, value in query.items() if key not in _PAGE_KEYS}

"""The keys of a link that belong to a page."""

from collections.abc import Mapping

from klsf_core.course.course import PART_KEY
from klsf_core.course.part_links import ANSWER_KEY, AT_ANSWER
from klsf_core.course.present_key import with_presenting
from klsf_core.races.race_plan import RACE_KEYS
from klsf_core.races.watching import WATCHING_KEYS
from klsf_core.scenarios.difficulty.map_links import AXES_KEY, FORM_KEY

# The keys with a hyphen are newer than plug-ins, whose parameters can't have such names.
SAVED_RACE_KEY, FROM_KEY, LAST_STEP_KEY = "saved-race", "from-iteration", "last-step"
PICKED_KEY, OPTIMUM_KEY, OTHER_RUN_KEY = "picked-labels", "local-optimum", "other-run"
MAPS_KEY, BLANK_KEY = "why-maps", "blank-sheet"
EXERCISE_KEY, GIVEN_KEY = "exercise-seed", "exercise-answers"
PLAYER_KEYS = ("step", "predict", "stage")  # the player writes these in the browser
_PAGE_KEYS = {"run", "view", "hide", "study", *RACE_KEYS, *WATCHING_KEYS, *PLAYER_KEYS}
_PAGE_KEYS |= {SAVED_RACE_KEY, FROM_KEY, LAST_STEP_KEY, PART_KEY}
_PAGE_KEYS |= {PICKED_KEY, OPTIMUM_KEY, OTHER_RUN_KEY, ANSWER_KEY, MAPS_KEY}
_PAGE_KEYS |= {EXERCISE_KEY, GIVEN_KEY, BLANK_KEY, AXES_KEY, FORM_KEY}


def scenario_keys(query: Mapping[str, str]) -> dict[str, str]:
    """Return the part of a link that describes the instance, k and the run."""
    return {
        key: value
        for key, value in with_presenting(query, False).items()
        if key not in _PAGE_KEYS and not key.startswith(AT_ANSWER)
    }


def player_keys_of(query: Mapping[str, str]) -> dict[str, str]:
    """Return the part of a link that gives the player's step and modes."""
    return {key: query[key] for key in PLAYER_KEYS if key in query}

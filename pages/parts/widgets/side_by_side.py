"""Records runs in the workers, and builds the view that plays them together."""

import json
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import streamlit as st

from klsf_core.errors import InputError
from klsf_core.figures.layout import appearance
from klsf_core.figures.side_by_side import Entrant, side_view
from klsf_core.jobs.plugin_watch import plugin_watch
from klsf_core.problem.instance import Instance
from klsf_core.runs.settings import Settings
from klsf_core.teaching.side_by_side.lane import Lane, record_lane
from pages.parts.state.server import in_worker

_HASHES: dict[str | type[Any], Callable[[Any], Any]] = {Instance: appearance, Settings: repr}


class Request(NamedTuple):
    """A run that is wanted as a column. Its settings must limit the evaluations."""

    name: str
    colour: str
    settings: Settings


def recorded_view(
    instance: Instance, k: int, requests: Sequence[Request], title: str
) -> tuple[str, list[str]]:
    """Return the view as JSON, and a message for each run that failed and is left out.

    The JSON is empty if all of them failed.
    """
    kept, failures = [], []
    for each in requests:
        digest = each.settings.declared.digest
        try:
            _lane(instance, k, each.settings, digest)
            kept.append((each, digest))
        except InputError as error:
            failures.append(f"{each.name} is left out. {error}")
    return _view(instance, k, tuple(kept), title) if kept else "", failures


@st.cache_resource(max_entries=120, show_spinner=False, hash_funcs=_HASHES)
def _lane(instance: Instance, k: int, settings: Settings, digest: str) -> Lane:
    """`digest` is part of the cache's key, so that an edited plug-in is recorded again."""
    return in_worker(record_lane, instance, k, settings, plugin=plugin_watch(settings))


@st.cache_resource(max_entries=24, show_spinner=False, hash_funcs=_HASHES)
def _view(instance: Instance, k: int, runs: tuple[tuple[Request, str], ...], title: str) -> str:
    entrants = [
        Entrant(name, colour, _lane(instance, k, settings, digest))
        for (name, colour, settings), digest in runs
    ]
    return json.dumps(side_view(instance, entrants, title))

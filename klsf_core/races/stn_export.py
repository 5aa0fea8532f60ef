"""A race's trajectories in the format of STNWeb, which draws search trajectory networks."""

import re
from collections.abc import Iterator, Sequence

from klsf_core.formats.archives import zipped
from klsf_core.races.standings import Standing


def stn_archive(standings: Sequence[Standing], label_count: int) -> bytes:
    """Return a zip with one text file for each contestant."""
    files = {}
    for each in standings:
        name = re.sub(r"[^A-Za-z0-9]+", "-", each.contestant.name).strip("-")
        files[f"{each.place_in_line_up + 1}-{name}.txt"] = "".join(_rows(each, label_count))
    return zipped(files)


def _rows(standing: Standing, label_count: int) -> Iterator[str]:
    """Each seed's improvements, as `run,fitness,solution`. A solution has a bit for each label."""
    for number, run in enumerate(standing.runs, 1):
        path = run.path or (run.best,)
        # STNWeb reads a run as pairs of rows, so it would lose a run that has only one.
        for found in path * 2 if len(path) == 1 else path:
            chosen = set(found.labels)
            bits = "".join("1" if label in chosen else "0" for label in range(label_count))
            yield f"{number},{found.comp},{bits}\n"

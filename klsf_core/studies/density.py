"""Finds the density d of a study's graphs, and writes it for a table."""

from collections.abc import Iterable
from contextlib import suppress

import pandas as pd

from klsf_core.studies.results_file import Results
from klsf_core.studies.task import Record


def density_of(results: Results, record: Record) -> float | None:
    """Return the density of the graph of this run, or None if it is not known.

    A generated graph has the density that the spec asked for. A graph from a file has its edges
    divided by its pairs of vertices. Older results do not say how many edges that is.
    """
    with suppress(LookupError, TypeError):
        group = results.spec.instances[record.set - 1]
        if group.file is None:
            return group.density
        pairs = record.n * (record.n - 1) // 2
        return results.edge_counts[group.file][record.graph - 1] / max(pairs, 1)
    return None


def rounded(density: float) -> float:
    """Round a measured density to two digits, so that graphs of one family share their d."""
    return float(f"{density:.2g}")


def density_text(densities: Iterable[float | None]) -> str:
    """Write the d of some graphs: one number, a range if they differ, or a dash if unknown."""
    known = sorted({each for each in densities if each is not None and not pd.isna(each)})
    if len(known) > 1:
        return f"{known[0]:g}–{known[-1]:g}"
    return f"{known[0]:g}" if known else "–"

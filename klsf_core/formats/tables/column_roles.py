"""Weighs every choice of two ends and a label among a table's columns."""

from itertools import combinations
from typing import NamedTuple

from klsf_core.formats.tables import column_titles as titles
from klsf_core.formats.tables.column_values import Column, as_ends, label_among

_CLEAR_LEAD = 5.0
_NOISE = 1.0
_MOST_COLUMNS = 24  # that are weighed against each other
_FEWEST_ROWS = 3  # that can speak against the usual order
_FEW_ROWS = 10


class Assignment(NamedTuple):
    columns: tuple[Column, ...]  # the two ends and the label; the best guess, if it is not clear
    is_clear: bool
    is_named: bool = False  # by titles alone, with no rival


def assign(columns: list[Column]) -> Assignment:
    """There must be three columns or more."""
    filled = [each for each in columns if each.counts]
    if len(filled) < 3:
        filled = sorted(columns, key=lambda each: not each.counts)[:3]
    names = [each.title for each in filled]
    sources, targets = (titles.holders(role, names) for role in (titles.SOURCE, titles.TARGET))
    has_named_ends = len(sources) == len(targets) == 1
    if has_named_ends:
        ends, are_clear = (filled[sources[0]], filled[targets[0]]), True
    else:
        ends, are_clear = _likeliest_ends(filled)
    rest = [each for each in filled if each not in ends]
    labels = label_among(rest) or rest
    titled = [each for each in rest if titles.holders(titles.LABEL, [each.title])]
    is_named = has_named_ends and labels == titled
    return Assignment((*ends, labels[0]), are_clear and len(labels) == 1, is_named)


def _likeliest_ends(columns: list[Column]) -> tuple[tuple[Column, Column], bool]:
    free = columns
    named = titles.holders(titles.LABEL, [each.title for each in columns])
    if len(named) == 1:
        free = [each for each in columns if each is not columns[named[0]]]
    # A constant column may be a star's centre, and a row counter a tree's children.
    likely = [each for each in free if each.decoy in (None, "constant", "an id")]
    likely = [each for each in likely if not titles.IDENTIFIER.fullmatch(titles.bare(each.title))]
    free = (likely if len(likely) >= 2 else free)[:_MOST_COLUMNS]
    if len(free) == 2:
        return (free[0], free[1]), True
    scores = {(a.place, b.place): as_ends(a, b) for a, b in combinations(free, 2)}
    pairs = sorted(combinations(free, 2), key=lambda pair: -scores[pair[0].place, pair[1].place])
    best, second = (scores[a.place, b.place] for a, b in pairs[:2])
    sharing = [(a, b) for a, b in pairs if a.counts.keys() & b.counts.keys()]
    if len(sharing) == 1 and _shares_many_names(*sharing[0]):
        return sharing[0], True
    if best > 0 and best - second >= _CLEAR_LEAD and not _may_be_two_sided(free, sharing):
        return pairs[0], True
    if len(columns) == 3:
        usual, *others = scores.values()
        if _suits_usual_order(free, usual - max(others), best > 0, sharing):
            return (free[0], free[1]), True
    return (sharing or pairs)[0], False


def _shares_many_names(a: Column, b: Column) -> bool:
    """One or two could be a label named after a vertex."""
    shared, fewest = len(a.counts.keys() & b.counts.keys()), min(len(a.counts), len(b.counts))
    return not a.is_whole_numbers and shared >= 2 and 2 * shared >= fewest


def _may_be_two_sided(columns: list[Column], sharing: list[tuple[Column, Column]]) -> bool:
    """If the ends are numbered apart, it is the label that shares numbers with one of them."""
    is_numeric = all(each.is_whole_numbers for each in columns)
    return (
        is_numeric and len(columns) == 3 and sharing[0] != tuple(columns[:2]) and len(sharing) == 1
    )


def _suits_usual_order(
    columns: list[Column], lead: float, any_is_likely: bool, sharing: list[tuple[Column, Column]]
) -> bool:
    """Three columns are `u v label`, unless their values speak against it.

    Numbered labels overlap numbered vertices as a matter of course, so there a tie is enough.
    """
    u, v, label = columns
    is_numeric = all(each.is_whole_numbers for each in columns)
    rivals = [len(each.counts) for each in (u, v) if each.decoy != "constant"]
    is_short = len(u.cells) < _FEW_ROWS
    margin = 1 if is_short else 1.5
    has_fewest = bool(rivals) and margin * len(label.counts) <= min(rivals)
    if sharing == [(u, v)]:  # which may be just a label named after a vertex
        return is_short or any_is_likely or len(label.counts) <= min(rivals, default=0)
    if len(u.cells) < _FEWEST_ROWS:
        return not sharing or is_numeric
    if u.shape == v.shape != label.shape and not sharing:
        return True
    if u.shape != v.shape and label.shape in (u.shape, v.shape) and not sharing:
        return has_fewest and "constant" not in (u.decoy, v.decoy)
    if any_is_likely and not (has_fewest and _may_be_two_sided(columns, sharing)):
        noise = _NOISE * (3 if is_short and is_numeric else 1)
        return lead >= (-noise if is_numeric or has_fewest else 2 * noise)
    return (has_fewest or (is_short and is_numeric)) and (label.is_whole_numbers or not sharing)

"""Chooses which columns of a table hold an edge's two ends and its label."""

from itertools import combinations
from typing import NamedTuple

from klsf_core.formats.tables import column_titles as titles
from klsf_core.formats.tables.column_values import (
    Column,
    distinct_rows,
    label_candidates,
    mostly_repeat,
    score_as_ends,
)

_CLEAR_LEAD = 5.0  # a pair that scores this much more than the next pair is clearly the ends
_NOISE = 1.0  # a smaller difference between scores may be chance
_MOST_COLUMNS = 24  # at most this many columns are compared
_FEWEST_ROWS = 3  # fewer rows are too little evidence against the usual order
_FEW_ROWS = 10


class Roles(NamedTuple):
    """The columns that were chosen, and how sure the choice is."""

    columns: tuple[Column, ...]  # the two ends and the label; the best guess, if it is not clear
    is_clear: bool
    is_named: bool = False  # the titles alone decide the choice
    terminals: tuple[Column, ...] = ()  # two columns that only look like the ends


def choose_roles(columns: list[Column]) -> Roles:
    """Choose the two ends and the label among three or more columns."""
    filled = [each for each in columns if each.counts]
    if len(filled) < 3:
        filled = sorted(columns, key=lambda each: not each.counts)[:3]
    free = _without_times(filled)
    if named := _titled_ends(free):
        ends, are_clear = named, not (_has_better_ends(named, free) or _are_periods(named, free))
    else:
        ends, are_clear = _likeliest_ends(free)
    terminals: tuple[Column, ...] = ()
    if hops := _hops_between(ends, free):
        terminals, ends, are_clear = ends, hops[0], len(hops) == 1
    rest = [each for each in filled if each not in (*ends, *terminals)]
    labels = label_candidates(rest) or rest
    titled = [each for each in rest if titles.holders(titles.LABEL, [each.title])]
    is_named = named == ends and labels == titled and free == filled
    return Roles((*ends, labels[0]), are_clear and len(labels) == 1, is_named, terminals)


def _titled_ends(columns: list[Column]) -> tuple[Column, Column] | None:
    sources, targets = titles.end_holders([each.title for each in columns])
    is_one_pair = len(sources) == len(targets) == 1
    return (columns[sources[0]], columns[targets[0]]) if is_one_pair else None


def _hops_between(
    ends: tuple[Column, Column], columns: list[Column]
) -> list[tuple[Column, Column]]:
    """Find the pairs of columns that hold each hop's stops, if `ends` are a line's terminals.

    Terminals stay the same over many rows, while the hops change. The hops also reach the
    terminals, or each begins where the one above it ended, or their titles name two ends.
    """
    others = [each for each in columns if each not in ends]
    if len(others) < 3 or not mostly_repeat(ends):
        return []
    free = [each for each in others if not (each.other_role or each.is_time)][:_MOST_COLUMNS]
    terminals, reaching, likely = ends[0].counts.keys() | ends[1].counts.keys(), [], []
    pairs_of_terminals = distinct_rows(ends)
    for a, b in combinations(free, 2):
        is_varied = distinct_rows((a, b)) > pairs_of_terminals and a.cells != b.cells
        if not (is_varied and a.counts.keys() & b.counts.keys()):
            continue
        reached = len(terminals & (a.counts.keys() | b.counts.keys()))
        if 2 * reached > len(terminals) and not ends[0].is_whole_numbers:
            reaching.append((a, b))
        elif _is_chain(a, b) or _is_chain(b, a) or titles.names_ends([a.title, b.title]):
            likely.append((a, b))
    return reaching or likely


def _is_chain(starts: Column, ends: Column) -> bool:
    """Say whether many rows start where the row above ended."""
    links = sum(map(str.__eq__, starts.cells[1:], ends.cells))
    return 2 * links >= len(starts.cells)


def _sharing_pairs(columns: list[Column]) -> list[tuple[Column, Column]]:
    free = [each for each in columns if not each.other_role][:_MOST_COLUMNS]
    return [pair for pair in combinations(free, 2) if _shares_many_names(*pair)]


def _without_times(columns: list[Column]) -> list[Column]:
    """Leave out years and dates with titles such as start and end, if other columns can be ends."""
    others = [each for each in columns if each.other_role != "a time"]
    if not 3 <= len(others) < len(columns):
        return columns
    numbers = [each for each in others if each.is_whole_numbers and not each.other_role]
    are_shared = any(score_as_ends(*pair) > 0 for pair in combinations(numbers[:_MOST_COLUMNS], 2))
    return others if _titled_ends(others) or _sharing_pairs(others) or are_shared else columns


def _are_periods(ends: tuple[Column, Column], columns: list[Column]) -> bool:
    """Say whether the titled ends may be when something starts and ends, beside a whole edge."""
    is_titled_so = titles.bare(ends[0].title) in ("start", "from", "desde")
    return is_titled_so and all(each.is_time for each in ends) and len(columns) >= 5


def _has_better_ends(ends: tuple[Column, Column], columns: list[Column]) -> bool:
    """Say whether the titled ends share no value, while two other columns share many."""
    if ends[0].counts.keys() & ends[1].counts.keys():
        return False
    role = titles.SOURCE + titles.TARGET + titles.LABEL
    others = [each for each in columns if not titles.holders(role, [each.title])]
    return all(each.is_whole_numbers or each.is_time for each in ends) and any(
        _sharing_pairs(others)
    )


def _likeliest_ends(columns: list[Column]) -> tuple[tuple[Column, Column], bool]:
    """Return the two columns most likely to be the ends, and whether the choice is clear."""
    free = columns
    named = titles.holders(titles.LABEL, [each.title for each in columns])
    if len(named) == 1:
        free = [each for each in columns if each is not columns[named[0]]]
    # An end can be constant (the centre of a star) or count 1, 2, 3 (the children in a tree).
    likely = [each for each in free if each.other_role in (None, "constant", "an id", "a time")]
    likely = [each for each in likely if not titles.IDENTIFIER.fullmatch(titles.bare(each.title))]
    free = (likely if len(likely) >= 2 else free)[:_MOST_COLUMNS]
    if len(free) == 2:
        return (free[0], free[1]), True
    scores = {(a.place, b.place): score_as_ends(a, b) for a, b in combinations(free, 2)}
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
    """Say whether two columns share enough names to be the ends.

    One or two shared names may only be labels that are named after vertices.
    """
    shared, fewest = len(a.counts.keys() & b.counts.keys()), min(len(a.counts), len(b.counts))
    return not a.is_whole_numbers and shared >= 2 and 2 * shared >= fewest


def _may_be_two_sided(columns: list[Column], sharing: list[tuple[Column, Column]]) -> bool:
    """Say whether the two ends may use separate ranges of numbers.

    In that case the only columns that share numbers are one end and the label.
    """
    is_numeric = all(each.is_whole_numbers for each in columns)
    return (
        is_numeric and len(columns) == 3 and sharing[0] != tuple(columns[:2]) and len(sharing) == 1
    )


def _suits_usual_order(
    columns: list[Column], lead: float, any_is_likely: bool, sharing: list[tuple[Column, Column]]
) -> bool:
    """Say whether three columns can be read in the usual order, `u v label`.

    `lead` is how much better the first two columns score as ends than any other pair. Numbered
    labels often share values with numbered vertices, so for numbers a tie is enough.
    """
    u, v, label = columns
    is_numeric = all(each.is_whole_numbers for each in columns)
    rivals = [len(each.counts) for each in (u, v) if each.other_role != "constant"]
    is_short = len(u.cells) < _FEW_ROWS
    margin = 1 if is_short else 1.5
    has_fewest = bool(rivals) and margin * len(label.counts) <= min(rivals)
    if sharing == [(u, v)]:  # one of them may still be a label that is named after a vertex
        return is_short or any_is_likely or len(label.counts) <= min(rivals, default=0)
    if len(u.cells) < _FEWEST_ROWS:
        return not sharing or is_numeric
    if u.shape == v.shape != label.shape and not sharing:
        return True
    if u.shape != v.shape and label.shape in (u.shape, v.shape) and not sharing:
        return has_fewest and "constant" not in (u.other_role, v.other_role)
    if any_is_likely and not (has_fewest and _may_be_two_sided(columns, sharing)):
        noise = _NOISE * (3 if is_short and is_numeric else 1)
        least_lead = -noise if is_numeric or has_fewest else 2 * noise
        return lead >= least_lead
    # No pair looks like the ends, so the third column must look like a label on its own.
    if sharing and not label.is_whole_numbers:
        return False
    return has_fewest or (is_short and is_numeric)

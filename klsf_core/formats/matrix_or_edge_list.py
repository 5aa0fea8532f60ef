"""Decides whether a file of numbers is a label matrix, an `n m ℓ k` edge list or a table."""

import re
from itertools import chain, islice

from klsf_core.formats.edge_list import read_edge_list
from klsf_core.formats.matrix import read_matrix
from klsf_core.formats.number_lines import content_lines, is_numbers
from klsf_core.formats.tables.delimited import titles_in_comment
from klsf_core.formats.text import Text
from klsf_core.problem.instance import Instance
from klsf_core.problem.limits import check_size

# Numbers are titles if they follow an empty corner cell, or count up as pandas' titles do.
_COLUMN_TITLES = re.compile(r"[,;]|\t?0[,;\t]1[,;\t]2|\t1\t2\t3")


def read_numbered(text: Text, name: str) -> list[Instance] | None:
    """Read a label matrix or an `n m ℓ k` edge list.

    Return None if the header fits neither of them.
    """
    if _COLUMN_TITLES.match(text.read(20)):
        return None
    lines = content_lines(text)
    opening = list(islice(lines, 5))
    titles = next((place for place, (_, line) in enumerate(opening) if is_numbers(line)), None)
    if titles is None or len(opening[titles][1]) > 200:
        return None
    header = [int(word) for word in opening[titles][1].split()]
    following = [len(line.split(maxsplit=9)) for _, line in opening[titles + 1 :]]
    # Under a row of column titles, numbers are a table's first row.
    if (
        titles
        and len(opening[titles - 1][1].split()) == len(header)
        and set(following) <= {len(header)}
    ):
        return None
    if titles and not any(is_numbers(line) for _, line in opening[titles + 1 :]):
        return None
    body = chain(opening[titles + 1 :], lines)
    if len(header) == 2 and (
        following[:1] != [3]
        or _shrinks(following)
        or header[0] == 4
        or not _heads_edges(header, text, opening[titles][0])
    ):
        instances = read_matrix(header, body, name)
    elif (len(header) == 4 and 4 not in following[:1]) or (
        len(header) == 3 and not titles and _is_counts(header, following, text)
    ):
        instances = [read_edge_list(header, body, name)]
    else:
        return None
    if titles:
        text.notes.append(f"Skipped what is above line {opening[titles][0]}.")
    return instances


def _shrinks(widths: list[int]) -> bool:
    """Say whether the second row is one value shorter than the first, as in a matrix."""
    return widths[1:2] == [widths[0] - 1]


def _heads_edges(header: list[int], text: Text, header_line: int) -> bool:
    """Say whether a header of two numbers stands above rows of edges, and not above a matrix."""
    check_size(vertices=header[0])
    count = highest = 0
    for number, line in content_lines(text):
        if number > header_line:
            if not is_numbers(line):
                return True  # the table's reader says what is wrong
            count, highest = count + 1, max(highest, int(line.split()[-1]))
    return count == header[1] or (count > 1 and highest <= header[1])


def _is_counts(header: list[int], following: list[int], text: Text) -> bool:
    """Say whether three numbers are the header `n m ℓ`, and not the first edge.

    If they are a header, no later vertex is above n, and no later label is above ℓ.
    """
    if not following or min(following) > 3:
        return bool(following)
    n, m, label_count = header
    count = 0
    for _, line in islice(content_lines(text), 1, None):
        values = [int(word) for word in line.split(maxsplit=3)[:3]] if is_numbers(line) else []
        if not values or max(values[:2]) > n or values[-1] > label_count:
            return False
        count += 1
    has_titles = any(map(titles_in_comment, islice(text.lines(), 20)))
    return count == m or (m > n + 1 and not has_titles)

"""Reads the graph that a command works on."""

import argparse
import sys

from klsf_core.errors import InputError
from klsf_core.formats.input_notes import opening_in_words
from klsf_core.formats.networks import LabelNeeded
from klsf_core.formats.reading import read_instances
from klsf_core.formats.tables.doubts import PositionsGiven
from klsf_core.formats.tables.edge_layout import ColumnsNeeded
from klsf_core.formats.tables.shapes.best_shape import SHAPES
from klsf_core.kernels.jit import is_cached
from klsf_core.problem.instance import Instance
from klsf_core.words import counted, listed


def add_source_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the options that choose a file and say how to read it."""
    parser.add_argument("file", metavar="FILE", help="the file that holds the graph")
    parser.add_argument(
        "--instance",
        type=int,
        default=1,
        metavar="N",
        help="which graph to use, if the file holds several (default: 1, the first)",
    )
    table = parser.add_argument_group("for a file that can be read in several ways")
    table.add_argument(
        "--shape",
        choices=SHAPES,
        help="whether a table has one row for each edge, for each stop of a line, or for each "
        "line; or whether it is an adjacency matrix or SIF",
    )
    table.add_argument("--sheet", metavar="TITLE", help="the sheet of a workbook to read")
    table.add_argument(
        "--as-written",
        action="store_true",
        help='keep names such as NA, 102.0 and "Red, Blue" as the file writes them',
    )
    table.add_argument(
        "--columns",
        nargs=3,
        metavar=("U", "V", "LABEL"),
        help="the titles or numbers of the columns with an edge's two vertices and its label. "
        "With --shape stops, give the line, the order (0 for the order of the rows) and the stop. "
        "With --shape lines, give the line, its first stop and its last stop",
    )
    table.add_argument(
        "--header",
        action=argparse.BooleanOptionalAction,
        help="whether the first row of a table holds titles",
    )
    table.add_argument(
        "--label",
        metavar="NAME",
        help="the edge attribute that holds the label, in a file such as GraphML",
    )


def announced_instance(options: argparse.Namespace) -> Instance:
    """Return the chosen graph, and say on standard error what was read."""
    instance = _chosen_instance(options)
    size = counted(instance.m, "edge")
    notes = [f"Read {size}, such as {edge}." for edge in opening_in_words(instance)[:1]]
    notes += instance.notes
    if not is_cached() and sys.stderr.isatty():
        notes.append("Compiling the solver, which happens once.")
    for note in notes:
        print(f"klsf: {note}", file=sys.stderr)
    return instance


def _chosen_instance(options: argparse.Namespace) -> Instance:
    try:
        instances = read_instances(
            options.file,
            columns=options.columns,
            header=options.header,
            label=options.label,
            shape=options.shape,
            sheet=options.sheet,
            as_written=options.as_written,
        )
    except PositionsGiven as error:
        raise InputError(f"{error} If it does list edges, use --columns U V LABEL.") from None
    except ColumnsNeeded as error:
        raise InputError(
            f"{error} Use --columns U V LABEL, --header or --no-header. "
            f"If a row is not one edge, use --shape with one of {listed([*SHAPES][1:])}."
        ) from None
    except LabelNeeded as error:
        raise InputError(f"{error} Use --label NAME.") from None
    if not 1 <= options.instance <= len(instances):
        held = counted(len(instances), "graph")
        raise InputError(
            f"There is no instance {options.instance}. "
            f"The file has {held}, and counting starts at 1."
        )
    return instances[int(options.instance) - 1]

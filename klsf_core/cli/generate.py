"""The `klsf generate` command, which writes a random instance."""

import argparse
import sys
from dataclasses import replace

from klsf_core.cli.common_options import add_seed_argument
from klsf_core.errors import whole_number
from klsf_core.formats.writing import FORMATS, losses, write_instance
from klsf_core.problem.generator import generate
from klsf_core.words import listed


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-n", "--n", type=int, required=True, help="the number of vertices")
    parser.add_argument(
        "-l",
        "--labels",
        type=int,
        metavar="L",
        help="the number of labels. Without it, klsf looks for an L and a k at which greedy "
        "misses the best answer",
    )
    parser.add_argument(
        "-d",
        "--density",
        type=float,
        required=True,
        metavar="D",
        help="the share of all pairs of vertices that an edge joins, from 0 to 1",
    )
    parser.add_argument(
        "-k", type=int, help="the most labels to choose; it is saved if the format can hold it"
    )
    add_seed_argument(parser)
    parser.add_argument(
        "-o", "--output", metavar="FILE", help="the file to write (default: standard output)"
    )
    parser.add_argument(
        "--format",
        choices=FORMATS,
        help="the file format (default: from the ending of FILE, or json if there is no FILE)",
    )


def run(options: argparse.Namespace) -> int:
    labels, k = options.labels, options.k
    if labels is None:
        from klsf_core.scenarios.suggestion import hardest_choice  # only this needs the solver

        *_, choice = hardest_choice(options.n, options.density, options.seed)
        assert choice
        labels, k = choice.labels, choice.k if k is None else whole_number("k", k, 1)
        print(f"klsf: Chose {labels} labels, with k={k}. {choice.evidence(k)}", file=sys.stderr)
    instance = generate(options.n, labels, options.density, options.seed)
    if k is not None:
        instance = replace(instance, k=whole_number("k", k, 1))
    if options.output:
        lost = write_instance(instance, options.output, options.format)
    else:
        lost = losses(instance, options.format or "json")
        sys.stdout.buffer.write(FORMATS[options.format or "json"].write(instance))
    if lost:
        print(f"klsf: This format leaves out {listed(lost)}.", file=sys.stderr)
    return 0

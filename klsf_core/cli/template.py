"""The `klsf template` command, which gives a plug-in to start from."""

import argparse
from pathlib import Path

from klsf_core.errors import InputError
from klsf_core.paths import DATA


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="FILE",
        help="save it in this new file, such as mine.py",
    )


def run(options: argparse.Namespace) -> int:
    source = (DATA / "template.py").read_text("utf-8")
    if not options.output:
        print(source, end="")
        return 0
    try:
        with open(options.output, "x", encoding="utf-8") as file:
            file.write(source)
    except FileExistsError:
        raise InputError(f"{options.output} already exists. Choose another name.") from None
    return 0

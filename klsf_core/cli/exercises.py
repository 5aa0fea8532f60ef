"""The `klsf exercises` command, which writes a different exercise for each student."""

import argparse
from pathlib import Path

from tqdm import tqdm

from klsf_core.errors import InputError
from klsf_core.exercises.class_set import new_key, seeds_for
from klsf_core.exercises.exercise import exercise
from klsf_core.formats.class_list import ClassList, numbered_class, read_class_list
from klsf_core.formats.reading import read_bytes
from klsf_core.formats.writing import save_bytes
from klsf_core.reports.exercises.files import CONTENTS, class_files


def add_arguments(parser: argparse.ArgumentParser) -> None:
    who = parser.add_mutually_exclusive_group(required=True)
    who.add_argument(
        "--students",
        type=Path,
        metavar="FILE",
        help="the class list: a CSV file or a workbook, with names, ids or both",
    )
    who.add_argument("--count", type=int, metavar="N", help="make N sheets with no names")
    parser.add_argument(
        "--key",
        metavar="WORD",
        help="a word that students can't guess. The same key and id always give the same exercise "
        "(default: a new random key, which is printed)",
    )
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        required=True,
        metavar="FOLDER",
        help="where to write the files",
    )


def run(options: argparse.Namespace) -> int:
    folder, listed = options.output, _class_of(options)
    if folder.is_file():
        raise InputError(f"{folder} is a file, and -o needs a folder.")
    if options.key is None and any((folder / name).exists() for name in CONTENTS):
        raise InputError(
            f"{folder} already has exercises, and a new key would replace them with others. Give "
            "their --key, which is at the top of answers.html, or choose another folder."
        )
    key = new_key() if options.key is None else options.key
    seeds = seeds_for(key, [each.identity for each in listed.students])
    folder.mkdir(parents=True, exist_ok=True)
    print(listed.reading, flush=True)
    made = map(exercise, tqdm(seeds, unit=" exercises", leave=False, disable=None))
    for name, data in class_files(dict(zip(listed.students, made, strict=True)), key).items():
        save_bytes(folder / name, data)
    for name, content in CONTENTS.items():
        print(f"Wrote {folder / name}: {content}.")
    if options.key is None:
        print(f"The key is {key}. Keep it secret. You need it to add a student later.")
    return 0


def _class_of(options: argparse.Namespace) -> ClassList:
    if options.students is None:
        return numbered_class(options.count)
    data = read_bytes(options.students)
    try:
        return read_class_list(data)
    except InputError as error:
        raise InputError(f"{options.students.name}: {error}") from None

import csv
import re
from base64 import b64decode
from html import escape
from xml.etree import ElementTree

import pytest

from klsf_core import exercise
from klsf_core.cli import main
from klsf_core.exercises.class_set import seeds_for
from klsf_core.problem.limits import MAX_SEED
from tests.support import HOSTILE_NAMES

KEY = "a-secret-word"


def written(folder, ids, key=KEY):
    folder.mkdir(exist_ok=True)
    with open(folder / "list.csv", "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([("id", "name"), *zip(ids, HOSTILE_NAMES, strict=False)])
    assert (
        main(["exercises", "--students", str(folder / "list.csv"), "--key", key, "-o", str(folder)])
        == 0
    )
    return {each.name: each.read_text("utf-8-sig") for each in folder.iterdir()}


def answer_rows(files):
    return {row[0]: row[2:] for row in list(csv.reader(files["answers.csv"].splitlines()))[1:]}


def test_adding_a_student_changes_nobody_else_but_another_key_changes_all(tmp_path):
    first = answer_rows(written(tmp_path, ["11", "12"]))
    later = answer_rows(written(tmp_path, ["10", "12", "11"]))
    assert first.items() < later.items()
    other = answer_rows(written(tmp_path, ["11", "12"], key="other"))
    assert all(other[id] != first[id] for id in first)


def test_the_four_files_agree_and_a_sheet_gives_nothing_away(tmp_path):
    ids = ["11", "12", "13", "14"]
    files, seeds = written(tmp_path, ids), seeds_for(KEY, ids)
    category, *questions = ElementTree.fromstring(files["moodle.xml"].encode())
    assert [each.get("type") for each in (category, *questions)] == ["category", *["cloze"] * 4]
    sheets = files["sheets.html"].split("<section")[1:]
    for id, name, seed, sheet, question in zip(
        ids, HOSTILE_NAMES, seeds, sheets, questions, strict=True
    ):
        right = [blank.answer for *_, step in exercise(seed).steps for blank in step.blanks]
        assert answer_rows(files)[id] == right
        gaps = re.findall(r"\{\d:[A-Z]+:(.*?)\}", question.findtext("questiontext/text"))
        marked = [[each[1:] for each in gap.split("~") if each[0] == "="] for gap in gaps]
        assert [each.replace(", ", "") for (each,) in marked] == right
        picture = b64decode(question.findtext("questiontext/file")).decode()
        assert ElementTree.fromstring(picture).tag.endswith("svg")
        assert picture in sheet
        assert set(re.findall("<td>(.*?)</td>", sheet)) == {""}
        assert (escape(name) in sheet, name in files["moodle.xml"]) == (True, False)
        assert seed > MAX_SEED  # so no link can name it
    assert not any(str(each) in files["sheets.html"] for each in (KEY, *seeds, HOSTILE_NAMES[0]))
    assert KEY in files["answers.html"]
    assert "'=1+1" in files["answers.csv"]


def test_a_new_key_is_printed_and_never_replaces_earlier_exercises(tmp_path, capsys):
    call = ["exercises", "--count", "2", "-o", str(tmp_path / "new")]
    assert main(call) == 0
    key = re.search(r"The key is (\w+)\.", capsys.readouterr().out)[1]
    before = (tmp_path / "new/sheets.html").read_bytes()
    assert main(call) == 2
    assert "--key" in capsys.readouterr().err
    assert main([*call, "--key", key]) == 0
    assert (tmp_path / "new/sheets.html").read_bytes() == before


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--count", "0"], "at least 1"),
        (["--count", "2", "--key", " "], "key is empty"),
        (["--students", "missing.csv"], "missing.csv"),
        ([], "--students --count"),
    ],
)
def test_a_bad_call_names_its_cause_and_writes_nothing(arguments, cause, tmp_path, capsys):
    assert main(["exercises", *arguments, "-o", str(tmp_path / "new")]) == 2
    assert cause in capsys.readouterr().err
    assert not (tmp_path / "new").exists()

"""The manual's examples run, and its links lead somewhere."""

import json
import re
import shlex

import pytest

from klsf_core import read_instances
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.cli import main
from klsf_core.glossary import PATTERN, TERMS, term_of
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EXAMPLE = re.compile(r"^```(python|sh|toml|json)\n(.*?)^```", re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if EXAMPLE.search(page.read_text("utf-8"))],
    ids=lambda page: page.name,
)
def test_examples_run(page, tmp_path, monkeypatch, registry):
    monkeypatch.chdir(tmp_path)
    for language, code in EXAMPLE.findall(page.read_text("utf-8")):
        if language == "python":
            exec(code, {})
        elif language == "toml":
            (tmp_path / "study.toml").write_text(code, "utf-8")
        elif language == "json":
            (tmp_path / "instance").write_text(code, "utf-8")
            assert read_instances("instance")[0].m
        else:
            for line in code.splitlines():
                assert main(shlex.split(line.removeprefix("klsf "))) == 0


def anchors(page):
    text = re.sub(r"^```.*?^```", "", page.read_text("utf-8"), flags=re.MULTILINE | re.DOTALL)
    headings = re.findall(r"^#+ (.*)", text, re.MULTILINE)
    return [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / name if name else page
        assert target.exists()
        assert not anchor or anchor in anchors(target), f"{name}#{anchor}"


def test_the_default_budgets_are_those_of_the_code():
    section = (ROOT / "docs/pages.md").read_text("utf-8").split("### Default budgets")[1]
    listed = dict.fromkeys(re.findall(r"`(\w+)`", section.split("run until they finish")[0]))
    for names, times in re.findall(r"^\| (`.*`) \| (\d*)", section.split("\n## ")[0], re.MULTILINE):
        listed |= dict.fromkeys(re.findall(r"\w+", names), int(times or 1))
    built_in = [each for each in ALGORITHMS.values() if not each.is_plugin]
    assert listed == {each.name: each.effort if each.endless else None for each in built_in}


def test_the_manual_has_the_glossary_of_the_app():
    rows = re.findall(r"^\| (.*) \| (.*) \|$", (ROOT / "docs/glossary.md").read_text("utf-8"), re.M)
    assert rows[2:] == [(term.name, term.meaning) for term in TERMS.values()]


def test_terms_are_found_in_their_usual_forms_only():
    text = r"Local optima, the optimum, q\_max, q=2, BVNS, relabelled seeds and Comp(C)."
    found = [term_of(match).name for match in PATTERN.finditer(text)]
    assert found == ["local optimum", "optimum", "q_max", "q", "VNS", "seed", "Comp"]


def test_the_tutorial_notebook_runs(tmp_path, monkeypatch, registry):
    monkeypatch.chdir(tmp_path)
    names = {}
    for cell in json.loads((ROOT / "docs/tutorial.ipynb").read_text("utf-8"))["cells"]:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), names)
    assert list(names["table"].index) == ["one_strength", "bvns"]
    assert names["winner"].components == names["best"] < names["greedy"].components
    assert names["winner"].labels[0] in (tmp_path / "forest.html").read_text()

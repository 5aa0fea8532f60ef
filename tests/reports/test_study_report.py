import html
import re
from dataclasses import replace

from klsf_core.cli import main
from klsf_core.comparison.contestants import Contestant
from klsf_core.reports.study_report import study_report
from klsf_core.studies.analysis import Analysis
from klsf_core.studies.results_file import parse_results
from klsf_core.studies.spec import spec_from_toml
from klsf_core.version import VERSION
from tests.studies.made_up import made_up
from tests.support import HOSTILE_NAMES

SWEEP = """
stop = { max_iterations = 5 }
instances = [{ n = 40, labels = 40, density = 0.1, k = 4, count = 4 }]
contestants = [{ algorithm = "tabu", sweep = { tenure = [1, 3, 9] } }]
"""


def main_part(report):
    return report.decode().partition("<main>")[2].partition("</main>")[0]


def test_the_command_writes_a_report_that_repeats_the_study(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "first.toml").write_text(SWEEP)
    assert main(["experiment", "first.toml", "--workers", "1", "--report", "first.html"]) == 0
    first = Analysis(parse_results((tmp_path / "first.results.jsonl").read_bytes()))
    assert first.tunings[0].sentence in capsys.readouterr().out
    body = main_part((tmp_path / "first.html").read_bytes())
    for text in (VERSION, first.verdict.sentence, first.tunings[0].sentence, ">1.4</td>"):
        assert text in html.unescape(body)
    assert body.count("<figure") == 3
    spec, command = map(html.unescape, re.findall("<pre>(.*?)</pre>", body, re.DOTALL))
    (tmp_path / "study.toml").write_text(spec)
    assert main([*command.split()[1:], "--workers", "1"]) == 0
    again = parse_results((tmp_path / "study.results.jsonl").read_bytes())
    assert [run.chosen for run in again.records] == [run.chosen for run in first.results.records]


def test_names_stay_text_and_an_unfinished_study_says_so():
    rivals = [Contestant(name, "tabu", {"tenure": at}) for at, name in enumerate(HOSTILE_NAMES, 1)]
    results = made_up(rivals, [[2, 3, 4, 5]] * 14)
    results.spec = replace(results.spec, name=HOSTILE_NAMES[0])
    del results.records[-4:]
    report = study_report(Analysis(results))
    assert b"<b>x" not in report
    body = main_part(report)
    assert all(f">{html.escape(name)}</td>" in body for name in HOSTILE_NAMES)
    assert "52 of 56 (not finished)" in body
    spec = html.unescape(re.findall("<pre>(.*?)</pre>", body, re.DOTALL)[0])
    assert spec_from_toml(spec.encode()) == results.spec

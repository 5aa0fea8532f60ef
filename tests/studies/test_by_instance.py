import csv
import statistics
from dataclasses import replace

import numpy as np
import pytest

from klsf_core.comparison.contestants import Contestant
from klsf_core.studies import export
from klsf_core.studies.analysis import Analysis
from tests.studies.made_up import made_up
from tests.support import HOSTILE_NAMES

RIVALS = [Contestant(name, "bvns") for name in HOSTILE_NAMES]


def test_the_csv_agrees_with_a_plain_recount():
    results = made_up(RIVALS, np.random.default_rng(1).integers(2, 9, (3, 4, 5)), sets=2)
    text = export.instances_csv(Analysis(results).by_instance).decode("utf-8-sig")
    rows = list(csv.DictReader(text.splitlines()))
    assert [row["contestant"] for row in rows] == ["</script><b>x", "*a*$b$", "'=1+1", "A&B_1"] * 6
    for row, name in zip(rows, HOSTILE_NAMES * 6, strict=True):
        here = [
            run for run in results.records if run.key[:2] == (int(row["set"]), int(row["graph"]))
        ]
        own = [run for run in here if run.contestant == name]
        comps, found = [run.components for run in own], min(run.components for run in here)
        expected = {
            "runs": 5,
            "best": min(comps),
            "mean": statistics.mean(comps),
            "sd": statistics.stdev(comps),
            "percent_deviation": statistics.mean(100 * (comp - found) / found for comp in comps),
            "seconds_to_best": statistics.mean(run.seconds_to_best for run in own),
        }
        assert {key: float(row[key]) for key in expected} == pytest.approx(expected)


def test_one_seed_has_no_sd_and_a_failed_run_has_no_numbers():
    results = made_up(RIVALS[:2], [[4, 5], [2, 3]])
    results.records[2] = replace(results.records[2], components=None, error="broken")
    assert [row.texts()[7:11] for row in Analysis(results).by_instance] == [
        ["4", "4.00", "–", "0.0"],
        ["5", "5.00", "–", "25.0"],
        ["failed", "–", "–", "–"],
        ["3", "3.00", "–", "0.0"],
    ]


def test_latex_escapes_names_and_splits_a_long_table():
    latex = export.instances_latex(Analysis(made_up(RIVALS, [[5, 5, 5, 4]] * 11)).by_instance)
    assert r"1.1 & A\&B\_1 & 50 & 20 & 0.2 & 2 & 1 & 4 & \textbf{4.00} & -- & 0.0 & 3.0" in latex
    assert r"\% deviation" in latex
    assert latex.count(r"\begin{tabular}") == latex.count(r"\end{tabular}") == 2
    assert latex.count(r"*a*\$b\$") == 11

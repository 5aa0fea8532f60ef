import json
import os
import subprocess
import sys
from importlib.metadata import version

import pytest

from klsf_core import InputError, example, solve, write_instance
from klsf_core.cli import main
from tests.support import ROOT, naming

KLSF = [sys.executable, "-m", "klsf_core"]


def test_the_version_is_printed_and_stamped(tmp_path, capsys):
    with pytest.raises(SystemExit):
        main(["--version"])
    assert capsys.readouterr().out == f"klsf {version('klsf')}\n"
    write_instance(example(), tmp_path / "city.json")
    main(["solve", str(tmp_path / "city.json"), "--algorithm", "mvca", "--json"])
    assert json.loads(capsys.readouterr().out)["klsf"] == version("klsf")


@pytest.mark.parametrize("code_page", ["cp437", "cp1252"])
@pytest.mark.slow
def test_output_survives_a_legacy_code_page(code_page, tmp_path):
    (tmp_path / "a.csv").write_text("u,v,label\na,b,東\n", "utf-8")
    environment = os.environ | {"PYTHONIOENCODING": f"{code_page}:strict"}
    explanation, result = (
        subprocess.check_output(
            [*KLSF, "solve", *more], cwd=ROOT, env=environment, stderr=subprocess.STDOUT
        ).decode(code_page)
        for more in (["--help"], [tmp_path / "a.csv"])
    )
    assert "\\u" not in explanation
    assert "\\u6771" in result


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no full device")
def test_output_to_a_full_disk_is_one_message():
    with open("/dev/full", "wb") as full:
        command = [*KLSF, "generate", "-n", "9", "-l", "3", "-d", "0.5"]
        ended = subprocess.run(command, cwd=ROOT, stdout=full, stderr=subprocess.PIPE, text=True)
    assert (ended.returncode, ended.stderr) == (2, "klsf: Output: No space left on device.\n")


@pytest.mark.parametrize("should_stop", [True, "soon", lambda result: False])
def test_a_should_stop_that_cannot_be_called(should_stop):
    with pytest.raises(InputError, match=naming("should_stop", "function", "no arguments")):
        solve(example(), should_stop=should_stop)

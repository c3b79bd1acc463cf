"""What was written against release 0.1.0 still works. Its files and its surface are kept in releases/."""

import json
import shutil
import subprocess
import sys

import pytest
from pytest import approx

import opsconf
from tests.drawings import ROOT
from tests.releases import surface

RELEASE = ROOT / "tests" / "releases" / "0.1.0"
PROMISED = json.loads((RELEASE / "surface.json").read_text())


@pytest.mark.parametrize("name", PROMISED["arguments"])
def test_a_public_name_takes_its_arguments_and_needs_no_new_one(name):
    assert name in opsconf.__all__
    then, now = (
        {key: facts for key, *facts in listed}
        for listed in (PROMISED["arguments"][name], surface.arguments(name))
    )
    for key, (place, _) in then.items():
        assert place is None or now[key][0] == place, key
        assert key in now
    assert {key for key in now if now[key][1]} <= {key for key in then if then[key][1]}


@pytest.mark.usefixtures("ops")
def test_results_keep_their_attributes_and_commands_their_flags():
    for part, now in (("attributes", surface.attributes(RELEASE)), ("flags", surface.flags())):
        lost = {key: set(names) - set(now[key]) for key, names in PROMISED[part].items()}
        assert {key: names for key, names in lost.items() if names} == {}


@pytest.mark.parametrize("command", PROMISED["json_keys"])
def test_a_command_keeps_its_json_keys(command):
    assert set(PROMISED["json_keys"][command]) - set(surface.json_keys(command, RELEASE)) == set()


@pytest.mark.parametrize("name", PROMISED["sections"])
def test_a_section_file_gives_the_same_results(name):
    assert surface.section_results(RELEASE / name) == approx(PROMISED["sections"][name], rel=2e-3)


@pytest.mark.parametrize(
    ("script", "printed"),
    [
        ("frame.py", "poor ties: peak base shear"),
        ("earthquake.py", "800 of 800 steps"),
        ("bridge_pier.py", "300 steps"),
        ("frp_retrofit.py", "plies"),
    ],
)
def test_a_script_still_runs(script, printed):
    assert printed in subprocess.check_output([sys.executable, "-B", script], cwd=RELEASE, text=True)


def test_an_old_progress_file_opens_but_lends_no_result(tmp_path):
    shutil.copy(RELEASE / "progress.jsonl", tmp_path / "out.csv.progress")
    batch = opsconf.run_batch(
        RELEASE / "schedule.csv", tmp_path / "out.csv", base=RELEASE / "column.toml", workers=1
    )
    saved = [json.loads(line)["row"] for line in (RELEASE / "progress.jsonl").read_text().split("\n") if line]
    assert batch.resumed == 0
    assert [row["peak_moment_kNm"] for row in batch.rows] == approx(
        [row["peak_moment_kNm"] for row in saved], rel=2e-3
    )

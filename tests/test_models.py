"""The scripts in models/, run as a user would run them."""

import importlib
import re
import subprocess
import sys

import pytest

from opsconf import ops
from tests.drawings import ROOT


def run(*arguments):
    return subprocess.run(
        [sys.executable, *map(str, arguments)],
        cwd=ROOT / "models",
        capture_output=True,
        text=True,
        check=True,
    ).stdout


def test_the_frame_reaches_four_percent_drift_and_good_ties_hold_more():
    good, poor = re.findall(r"and (\d+) kN at a roof drift of 4.0%.*core strain ([\d.]+)", run("frame.py"))
    assert int(good[0]) > int(poor[0])
    assert float(good[1]) < float(poor[1])


def test_the_frame_rides_out_the_pulse():
    printed = run("earthquake.py")
    assert printed.startswith("800 of 800 steps")
    assert "elastic" not in printed.splitlines()[1]


def test_the_frame_rides_out_el_centro(data_folder):
    assert run("earthquake.py", data_folder("ground-motion") / "IELC180.AT2").startswith("4000 of 4000 steps")


def test_the_pier_goes_out_and_back():
    assert run("bridge_pier.py").startswith("300 steps")


def test_the_wrap_adds_ductility(tmp_path):
    before, after = map(float, re.findall(r"ductility ([\d.]+)", run("frp_retrofit.py", tmp_path / "f.png")))
    assert after > 1.3 * before
    assert (tmp_path / "f.png").exists()


def test_the_building_with_poor_ties_collapses(tmp_path):
    script = [sys.executable, ROOT / "models" / "building.py", "poor", "2.5"]
    printed = subprocess.run(script, cwd=tmp_path, capture_output=True, text=True, check=True).stdout
    assert "collapsed: axial failure" in printed
    assert "collapse by axial failure" in (tmp_path / "building_poor.html").read_text(encoding="utf-8")


@pytest.mark.filterwarnings("ignore::opsconf.OpsconfWarning")
def test_the_fragility_script_brackets_a_collapse(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "models")
    fragility, rows = importlib.import_module("fragility"), []
    step, values = fragility.synthetic(1, peak=1.0)
    for peak in (0.1, 1.6):
        ops.wipe()
        rows.append(
            {"pga_g": peak, **fragility.analyse(fragility.POOR, (step, peak * values[:250])).to_dict()}
        )
    assert fragility.until_collapse(rows) == (rows[:1], pytest.approx(0.4))

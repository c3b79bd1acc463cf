"""The scripts in models/, run as a user would run them."""

import re
import subprocess
import sys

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

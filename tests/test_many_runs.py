"""run_records: the user's own model over records and scales, on local cores and on a Dask cluster."""

import csv
import os
import subprocess
import sys
import time
from functools import partial

import numpy as np
import pytest
from distributed import LocalCluster
from pytest import approx

import opsconf
from opsconf import OpsconfError, ops
from opsconf.batch.fingerprint import fingerprint
from tests.drawings import ROOT
from tests.portals import GOOD, POOR, portal, shear_building

STEP = (0.01, np.full(60, 0.1))
PULSE = (0.02, np.sin(np.linspace(0, 2 * np.pi, 41)))


def shake_portal(column, motion):
    members = portal(column)
    return opsconf.shake_frame(members, motion), opsconf.assess(members), {"pid": os.getpid()}


def misbehave(motion):
    """In a way that the scale chooses."""
    scale = round(10 * motion.acceleration[0])
    shear_building()
    if scale == 2:  # OpenSees ends the process, with status 0
        ops.node(9, 0.0, 0.0)
        ops.section("Elastic", 1, 1.0, 1.0, 1.0)
        ops.beamIntegration("Lobatto", 1, 1, 3)
        ops.element("forceBeamColumn", 9, 0, 9, 1, 1)
    if scale == 3:
        return {"drift": 1 / 0}
    if scale == 5:
        time.sleep(60)
    return opsconf.shake_frame([], motion, units="kN-m", damping=0)


def test_on_a_dask_cluster_a_crash_costs_its_own_run_alone():
    options = {
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
        "worker_dashboard_address": "127.0.0.1:0",
    }
    with LocalCluster(n_workers=1, threads_per_worker=1, protocol="tcp://", **options) as cluster:
        runs = opsconf.run_records(misbehave, [STEP], [1, 2, 3, 4], executor=cluster.scheduler_address)
    first, crashed, raised, last = runs.rows
    assert runs.problems == [crashed, raised]
    assert "ended its process" in crashed["error"]
    assert raised["error"].startswith("ZeroDivisionError: division by zero (")
    twice_static = 2 * 100 * 0.1 * 9.80665 / 4000 / 3
    assert [first["peak_storey_drift"], last["peak_storey_drift"] / 4] == approx([twice_static] * 2, rel=0.01)


def test_a_run_is_what_it_would_be_here_and_leaves_our_model_alone(saved):
    here, verdict, _ = shake_portal(POOR, (0.02, 0.5 * PULSE[1]))
    lines = [f"{step / 50},{value}" for step, value in enumerate(PULSE[1])]
    record = saved("\n".join(["time (s),acceleration (g)", *lines]), "pulse.csv")
    runs = opsconf.run_records(
        partial(shake_portal, POOR), [record, "missing.AT2", {"x": record}], 0.5, workers=1
    )
    there, missing, by_direction = runs.rows
    assert (there["outcome"], there["level"], there["pga_g"]) == ("collapsed", verdict.level, 0.5)
    assert there["peak_storey_drift"] == by_direction["peak_storey_drift"] == approx(here.peak_storey_drift)
    assert there["pid"] != os.getpid()
    assert (missing["record"], missing["status"]) == ("missing.AT2", "refused")
    assert ops.getEleTags() == [1, 2, 3]


def test_a_run_that_timed_out_is_tried_again_and_the_others_are_kept(tmp_path):
    output = tmp_path / "runs.csv"
    first = opsconf.run_records(misbehave, {"step": STEP}, [1, 5], output, workers=1, timeout=5)
    assert "timed out" in first.rows[1]["error"]
    again = opsconf.run_records(misbehave, {"step": STEP}, [1], output, workers=1)
    assert (again.resumed, again.rows) == (1, first.rows[:1])
    with open(output) as file:
        assert [row["outcome"] for row in csv.DictReader(file)] == ["finished"]
    assert list(tmp_path.iterdir()) == [output]


def test_hinges_run_as_a_batch():
    member = opsconf.Member(section=GOOD, length=1500, axial=900)
    jacketed = member.replace(
        {"section.jacket": opsconf.Jacket(plies=2, thickness=0.3, Ef=230e3, efu=0.015, corner_radius=30)}
    )
    plain, wrapped, section = opsconf.run_batch([member, jacketed, GOOD], analysis="hinge", workers=1).rows
    b = 0.5 / (5 + 0.1875 * 30 / (0.8 * 0.01131 * 420)) - 0.01  # ASCE 41-17, table 10-8
    assert (plain["asce41_b"], plain["failure_mode"]) == (approx(b, rel=1e-3), "flexure")
    assert None not in plain.values()
    assert wrapped["asce41_b"] is None
    assert "does not apply" in wrapped["warnings"]
    assert wrapped["ec8_theta_um"] > plain["ec8_theta_um"]
    assert section["status"] == "refused"


def test_only_an_unchanged_model_resumes(monkeypatch):
    mark = fingerprint(partial(shake_portal, GOOD))
    script = (
        "from tests.portals import *; from opsconf.batch.fingerprint import *; print(fingerprint(portal))"
    )
    elsewhere = subprocess.run(
        [sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True, check=True
    )
    assert elsewhere.stdout.strip() == fingerprint(portal)
    assert fingerprint(partial(shake_portal, POOR)) != mark
    monkeypatch.setattr("tests.portals.BEAM", GOOD)  # which only a function that it calls names
    assert fingerprint(partial(shake_portal, GOOD)) != mark


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((None, [STEP]), "give a function"),
        ((misbehave, []), "records: there are none"),
        ((misbehave, {"x": STEP, "y": STEP}), "components of one record"),
        ((misbehave, [STEP], ["big"]), "scales = 'big'"),
    ],
)
def test_bad_input_is_refused(arguments, message):
    with pytest.raises(OpsconfError, match=message):
        opsconf.run_records(*arguments)

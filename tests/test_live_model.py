"""Sections in the user's own model, live and exported, and the isolation of our analyses from it."""

import multiprocessing
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from pytest import approx

import opsconf
from opsconf import AnalysisError, OpsconfError
from opsconf.commands import command
from opsconf.opensees import library, worker
from opsconf.units import UNIT_SYSTEMS
from tests.drawings import CANTILEVER, COLUMN, GRID, PIER, ROPED_TEE, bend_section, new_model, stresses

CURVATURES = np.linspace(0, 0.06, 41)[1:]
HOSTILE = 'x\n}"; exit 3; [exit 4] $y {\r raise SystemExit # coding: rot13 \\'

TCL_BEND = """
node 1 0 0; node 2 0 0; fix 1 1 1 1; fix 2 0 1 0
element zeroLengthSection 1 1 2 1
pattern Plain 1 Linear {{load 2 {axial} 0 0}}
system BandGeneral; numberer Plain; constraints Plain; test NormUnbalance {tolerance} 50; algorithm Newton
integrator LoadControl 0.25; analysis Static; analyze 4; loadConst -time 0
pattern Plain 2 Linear {{load 2 0 0 1e8}}
set file [open moments.txt w]
foreach target {{{targets}}} {{
    integrator DisplacementControl 2 3 [expr $target - [nodeDisp 2 3]]
    if {{[analyze 1] != 0}} break
    puts $file [expr 1e8 * [getTime]]
}}
close $file
"""


def run_tcl(script, folder):
    (folder / "model.tcl").write_text("model basic -ndm 2 -ndf 3\n" + script)
    subprocess.run(
        [sys.executable, "-m", "opensees", "model.tcl"], cwd=folder, check=True, stdin=subprocess.DEVNULL
    )
    return np.loadtxt(folder / "moments.txt")


def live_moments(ops, section, units="kN-m", axial=500, ndm=2, about=None, curvatures=CURVATURES):
    new_model(ops, ndm)
    opsconf.add_section(section, 1, units=units)
    return bend_section(ops, units, axial, curvatures, ndm, about)


@pytest.mark.parametrize("units", UNIT_SYSTEMS)
@pytest.mark.parametrize("section", [COLUMN, ROPED_TEE, GRID], ids=["column", "tee", "grid"])
def test_one_section_gives_the_same_moments_everywhere(ops, tmp_path, section, units):
    section, system = section.replace(name=HOSTILE), UNIT_SYSTEMS[units]
    expected = live_moments(ops, section, axial=100)
    assert live_moments(ops, section, units, axial=100) == approx(expected, rel=1e-3)
    new_model(ops)
    exec(opsconf.export(section, "py", units=units).encode(), {"ops": ops})
    assert bend_section(ops, units, 100, CURVATURES) == approx(expected, rel=1e-3)
    targets = " ".join(map(str, (CURVATURES / (1e3 * system.length)).tolist()))
    analysis = TCL_BEND.format(
        axial=-1e5 * system.force, tolerance=100 * max(system.force, system.moment), targets=targets
    )
    moments = run_tcl(opsconf.export(section, "tcl", units=units) + analysis, tmp_path)
    assert moments / (1e6 * system.moment) == approx(expected, rel=1e-3)


def test_unit_systems_against_their_definitions(ops):
    per_megapascal = {
        "N-mm": 1,
        "kN-mm": 1e-3,
        "N-m": 1e6,
        "kN-m": 1e3,
        "kip-in": 0.1450377,
        "lb-in": 145.0377,
        "kip-ft": 20.88543,
        "tf-m": 101.9716,
    }
    for tag, (units, factor) in enumerate(per_megapascal.items(), 1):
        opsconf.add_material(COLUMN, tag, units=units, part="cover")
        assert stresses(ops, tag, [0.002]) == approx(30 * factor, rel=1e-6)


@pytest.mark.parametrize("section", [COLUMN, PIER, ROPED_TEE], ids=["column", "pier", "tee"])
@pytest.mark.parametrize(("about", "angle"), [(6, 0), (5, 270)])
def test_three_dimensions_agree_with_two(ops, section, about, angle):
    plane = opsconf.moment_curvature(section.replace({"mesh.accuracy": 0.0005}), 100, angle=angle)
    spatial = live_moments(ops, section, axial=100, ndm=3, about=about, curvatures=plane.curvature[1:])
    assert spatial.max() == approx(plane.peak_moment, rel=0.005)
    assert np.percentile(np.abs(spatial - plane.moment[1:]), 90) < 0.005 * plane.peak_moment


def test_torsion_is_a_fifth_of_the_gross_value(ops):
    G = opsconf.calibrate(PIER).cover.curve.Ec / 2.4
    assert live_moments(ops, PIER, ndm=3, about=4, curvatures=[1e-3]) == approx(
        0.2 * G * np.pi * 900**4 / 32e12, rel=1e-3
    )


def test_tags_are_returned_and_clashes_explained(ops):
    new_model(ops)
    assert opsconf.add_section(COLUMN, np.int64(7), units="N-mm").material_tags == {
        "core": 1_000_700,
        "cover": 1_000_701,
        "bars[1]": 1_000_702,
    }
    assert opsconf.add_section(COLUMN, 1, units="N-mm", first_material_tag=40).material_tags["core"] == 40
    for tag, first in ((7, None), (1, 60), (2, 41)):
        with pytest.raises(OpsconfError, match="tag is in use"):
            opsconf.add_section(PIER, tag, units="N-mm", first_material_tag=first)
    assert bend_section(ops, "N-mm", 1500, CURVATURES).max() == approx(687.3, rel=0.005)
    with pytest.raises(OpsconfError, match=r"units = 'SI'.*kN-m"):
        opsconf.add_section(COLUMN, 3, units="SI")


def test_a_half_built_model_survives_every_analysis(ops):
    new_model(ops, 3)
    ops.node(1, 4.0, 5.0, 6.0)
    ops.uniaxialMaterial("Elastic", 1, 123.0)
    for analyse in (opsconf.moment_curvature, opsconf.pushover, opsconf.axial_response, opsconf.interaction):
        analyse(CANTILEVER)
    opsconf.export(CANTILEVER, "py", units="kN-m", element="lumped")
    assert (ops.getNodeTags(), ops.nodeCoord(1), ops.getNDM()) == ([1], [4, 5, 6], [3])
    assert stresses(ops, 1, [1.0]) == [123]


def test_a_crash_becomes_an_error_with_its_reason_and_the_next_call_works():
    zero_length = [
        command("model", "basic", "-ndm", 2, "-ndf", 3),
        command("node", 1, 0.0, 0.0),
        command("node", 2, 0.0, 0.0),
        command("section", "Elastic", 1, 1.0, 1.0, 1.0),
        command("geomTransf", "Linear", 1),
        command("beamIntegration", "Lobatto", 1, 1, 3),
        command("element", "forceBeamColumn", 1, 1, 2, 1, 1),
    ]
    with pytest.raises(AnalysisError, match=r"ended its process.*0 length"):
        worker.run(library.execute, zero_length)
    with pytest.raises(AnalysisError, match=r"refused.*already exists"):
        worker.run(library.execute, zero_length[:2] * 2)
    assert opsconf.moment_curvature(CANTILEVER).peak_moment == approx(687.3, rel=0.005)


def test_threads_and_daemonic_processes_get_workers_of_their_own():
    expected = opsconf.moment_curvature(COLUMN).peak_moment
    with ThreadPoolExecutor(2) as threads, multiprocessing.get_context("spawn").Pool(1) as daemons:
        results = [*threads.map(opsconf.moment_curvature, [COLUMN] * 6)]
        results.append(daemons.apply(opsconf.moment_curvature, [COLUMN]))
    assert [result.peak_moment for result in results] == [expected] * 7
    assert results[-1].materials.core.curve.stress(0.006564) == approx(43.69, rel=1e-4)

"""Steel jackets, filled tubes, ACI's FRP law and prestress, against worked examples and OpenSees."""

import math

import numpy as np
import pytest
from pytest import approx

import opsconf
from opsconf import Circle, Concrete, Jacket, OpsconfError, Section, SteelJacket, calibrate, moment_curvature
from opsconf.codes.stress_block import StressBlock
from opsconf.opensees.probe import give_an_element
from tests.drawings import COLUMN, FILLED, PIER, model, stresses, working
from tests.test_live_model import CURVATURES, TCL_BEND, live_moments, run_tcl

pytestmark = pytest.mark.filterwarnings("ignore::opsconf.OpsconfWarning")

ROUND = Section(shape=Circle(diameter=600, cover=30), concrete=Concrete(fc=30))
PILE = model("pile").section
STRAND = {
    key: getattr(PILE.bars[0], key) for key in ("diameter", "area", "law", "fu", "A", "B", "C", "prestress")
}
BEAM = PILE.replace(bars=[opsconf.Row(count=4, from_bottom=75, **STRAND)], ties=None)


def test_a_round_steel_jacket_confines_the_whole_section():
    section = ROUND.replace(jacket=SteelJacket(thickness=5, fy=250))
    curve = calibrate(section).core.curve
    assert (curve.fcc, curve.ecu) == approx((52.10, 0.03759), rel=1e-3)
    assert section.clamping_pressure(0.001) == approx(2 * 5 * 200 / 600)
    tied = calibrate(section.replace(ties=PIER.ties))
    assert tied.core.curve.fcc > tied.cover.curve.fcc == curve.fcc


def test_a_flat_steel_jacket_adds_shear_strength_alone():
    jacketed = COLUMN.replace(jacket={"Type": "Steel", "thickness": 5, "fy": 250})
    assert calibrate(jacketed).core.curve.fcc == calibrate(COLUMN).core.curve.fcc
    assert jacketed.shear_reinforcement()[-1].force == 2500
    assert "shear only" in jacketed.warnings[0]


def test_acis_form_of_lam_teng_and_its_cap():
    section = ROUND.replace(jacket=Jacket(plies=2, thickness=0.334, Ef=230_000, efu=0.015))
    curve = calibrate(section, law="aci-440.2r").core.curve
    assert (working(curve)["fl"], curve.fcc, curve.ecu) == approx((4.225, 43.25, 0.009395), rel=1e-3)
    capped = calibrate(section.replace({"jacket.plies": 4}), law="aci-440.2r").core.curve
    assert (capped.ecu, capped.fcc) == approx(
        (0.01, 30 + 2 * 13.25 * 0.01 / (2 * 0.009395 - 0.003)), rel=1e-3
    )


def test_sakinos_curve():
    curve = calibrate(FILLED).core.curve
    found = working(curve)["fl"], curve.fcc, curve.ecc, working(curve)["W"], curve.stress(0.02)
    assert found == approx((2.771, 45.51, 0.005825, 2.596, 38.08), rel=1e-3)


@pytest.mark.parametrize(("thickness", "share"), [(10, 1 / (0.698 + 0.128 * 2.1744)), (8, 1), (4, 0.5896)])
def test_a_flat_wall_is_capped_in_compression_only(ops, thickness, share):
    give_an_element()
    section = model("tube").section.replace({"tube.thickness": thickness})
    strain = np.linspace(0, 0.12, 400)
    for tag, sign, peak in ((1, 1, share * 355), (2, -1, 490)):
        wall = opsconf.add_material(section, tag, units="N-mm", part="tube").curve
        real = stresses(ops, tag, sign * strain)
        assert real == approx(wall.stress(sign * strain), abs=4)
        assert np.abs(real).max() == approx(peak, rel=0.01)


def test_a_tubes_steel_is_in_its_fibers_and_its_stress_block():
    steel, concrete = math.pi * (200**2 - 192**2), math.pi * 192**2
    fibers = moment_curvature(FILLED).fibers_at(0.001)
    tube = np.array(fibers.part) == "tube"
    assert fibers.area[tube] @ fibers.y[tube] ** 2 == approx(math.pi / 4 * (200**4 - 192**4), rel=1e-3)
    points = StressBlock(FILLED, 0).key_points()
    assert points["squash"].axial == approx((0.85 * 40 * concrete + 350 * steel) / 1e3)
    assert points["tension"].axial == approx(-350 * steel / 1e3)


@pytest.mark.parametrize("section", [PILE, BEAM])
def test_strand_has_its_stated_stress_under_no_load(section):
    bent = moment_curvature(section)
    fibers = bent.fibers_at(bent.curvature[0])
    assert bent.moment[0] == approx(0, abs=1e-3)
    assert fibers.stress[np.array(fibers.part) == "bars[1]"] == approx(-1100, rel=2e-3)


def test_a_prestressed_beam_cracks_and_fails_as_by_hand():
    P, e, d, area, modulus = 4 * 98.7 * 1100, 150, 375, 450**2, 450**3 / 6
    cracking = (0.62 * 45**0.5 + P / area + P * e / modulus) * modulus / 1e6
    assert moment_curvature(BEAM).cracking.moment == approx(cracking, rel=0.03)
    fps = 1860 * (1 - 0.28 / 0.7286 * 4 * 98.7 / (450 * d) * 1860 / 45)  # ACI 318-19 20.3.2.3.1
    nominal = 4 * 98.7 * fps * (d - 4 * 98.7 * fps / (2 * 0.85 * 45 * 450)) / 1e6
    assert StressBlock(BEAM, 0).at_axial(0).moment == approx(nominal, rel=0.04)


def test_strand_yields_and_breaks_at_its_own_total_strain():
    bent = moment_curvature(BEAM.replace({"bars.count": 2}))
    strand = bent.materials.bars[0].curve
    for point, strain in ((bent.limit_states["bar yield"], 1 / 118), (bent.ultimate, 0.035)):
        assert strand.prestrain - bent.fibers_at(point).strain[-1] == approx(strain, rel=1e-3)


def test_a_prestressed_member_is_as_strong_as_its_section():
    member = opsconf.Member(section=PILE, length=2500, regularise=False)
    assert opsconf.pushover(member).base_moment.max() == approx(moment_curvature(PILE).peak_moment, rel=0.01)


@pytest.mark.parametrize(
    ("section", "changes", "message"),
    [
        (FILLED, {"tube.thickness": 120}, "tube.thickness = 120"),
        (FILLED, {"jacket": SteelJacket(thickness=5, fy=250)}, "cannot be combined with tube"),
        (FILLED, {"shape.type": "octagon"}, "no law covers a filled octagon"),
        (FILLED, {"concrete.law": "mander-1988"}, "choose from sakino-2004"),
        (ROUND, {"jacket": {"type": "steel", "thickness": 5}}, "jacket.fy is missing"),
        (ROUND, {"jacket": {"type": "steal"}}, "did you mean 'steel'"),
        (PILE, {"bars.prestress": 1800}, "prestress = 1800: give the stress after losses"),
        (PILE, {"bars.area": 987}, "over 0.6 fc"),
    ],
)
def test_faults_are_refused_by_name(section, changes, message):
    with pytest.raises(OpsconfError, match=message):
        calibrate(section.replace(changes))


@pytest.mark.parametrize("section", [FILLED, PILE.replace({"concrete.tension": False})], ids=["tube", "pile"])
def test_a_tcl_export_bends_like_the_live_section(ops, tmp_path, section):
    analysis = TCL_BEND.format(axial=-100, tolerance=1e-3, targets=" ".join(map(str, CURVATURES.tolist())))
    exported = run_tcl(opsconf.export(section, "tcl", units="kN-m") + analysis, tmp_path)
    assert exported == approx(live_moments(ops, section, axial=100), rel=1e-3)


def test_ties_outlast_a_thin_steel_jacket():
    jacketed = PIER.replace(jacket=SteelJacket(thickness=0.5, fy=250))
    tied, both = (opsconf.moment_curvature(section, 5000) for section in (PIER, jacketed))
    assert both.materials.core.curve.ecu == tied.materials.core.curve.ecu
    assert both.ductility == approx(tied.ductility, rel=0.06)
    thick = PIER.replace(jacket=SteelJacket(thickness=8, fy=250))
    assert calibrate(thick).core.curve.ecu == calibrate(thick.replace(ties=None)).core.curve.ecu

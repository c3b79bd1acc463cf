"""Every reported error is held to what OpenSees really returns."""

import numpy as np
import pytest
from pytest import approx

import opsconf
from opsconf.laws.registry import LAWS
from opsconf.materials.calibration import FITTERS
from opsconf.opensees.probe import give_an_element
from tests.drawings import COLUMN, ROPED_TEE, bend_section, new_model, stresses, suited_to

pytestmark = pytest.mark.filterwarnings("ignore::opsconf.OpsconfWarning")


@pytest.fixture
def ops(ops):
    give_an_element()
    return ops


PROMISED = {"auto": 0.02, "ElasticMultiLinear": 0.005, "ASDConcrete1D": 0.005}


@pytest.mark.parametrize("material", ["auto", *FITTERS])
@pytest.mark.parametrize("law", LAWS)
def test_the_reported_errors_are_the_real_ones(ops, law, material):
    for tag, part in enumerate(("core", "cover"), 1):
        fitted = opsconf.add_material(suited_to(law), tag, units="N-mm", part=part, material=material)
        curve = fitted.curve
        strain = np.union1d(np.linspace(0, curve.ecu, 3000), [curve.ecc])
        real, wanted = stresses(ops, tag, strain), curve.stress(strain)
        error = np.abs(real - wanted).max() / curve.fcc
        assert error == approx(fitted.max_error, abs=0.001)
        assert error <= PROMISED.get(material, 1)
        assert np.trapezoid(real, strain) / np.trapezoid(wanted, strain) - 1 == approx(
            fitted.energy_error, abs=0.002
        )
        assert np.interp(curve.ecc, strain, real) == approx(curve.fcc, rel=0.002)
        if curve.spalls:
            assert stresses(ops, tag, [1.01 * curve.ecu, 0.5 * curve.ecu]) == approx([0, 0], abs=1e-6)


@pytest.mark.parametrize("material", FITTERS)
@pytest.mark.parametrize("law", LAWS)
def test_every_pair_survives_a_reversal_in_any_units(ops, law, material):
    section, path, moments = (
        suited_to(law).using(material=material),
        np.interp(np.arange(1, 61), [0, 15, 45, 60], [0, 1, -1, 0]),
        [],
    )
    for units in ("N-mm", "N-m", "kip-in"):
        new_model(ops)
        opsconf.add_section(section, 1, units=units)
        moments.append(bend_section(ops, units, 500, 12 * path / section.layout.depth))
    assert moments[0][14] > 0 > moments[0][44]
    assert np.ptp(moments, axis=0).max() < 1e-3 * moments[0].max()


@pytest.mark.parametrize(
    ("law", "material"),
    [
        ("mander-1988", "Concrete04"),
        ("razvi-saatcioglu-1999", "Concrete02IS"),
        ("kent-park-1971", "Concrete01"),
        ("kusuma-tavio", "ASDConcrete1D"),
    ],
)
def test_auto_takes_a_cheap_material_where_one_will_do(law, material):
    assert opsconf.calibrate(suited_to(law)).core.material == material


def test_the_table_unloads_like_concrete04(ops):
    path = np.interp(np.arange(600), [0, 200, 400, 599], [0, 0.012, 0, 0.02])
    for tag, material in enumerate(("Concrete04", "ASDConcrete1D"), 1):
        opsconf.add_material(COLUMN, tag, units="N-mm", material=material)
    assert np.abs(stresses(ops, 1, path) - stresses(ops, 2, path)).max() < 0.03 * 43.69


@pytest.mark.parametrize("material", sorted(set(FITTERS) - {"Concrete01"}))
def test_tension_is_optional(ops, material):
    pull = -np.linspace(0, 0.004, 4000)
    opsconf.add_material(COLUMN, 1, units="N-mm", material=material)
    opsconf.add_material(COLUMN.replace({"concrete.tension": True}), 2, units="N-mm", material=material)
    assert -stresses(ops, 1, pull).min() < 0.01
    cracked = -stresses(ops, 2, pull)
    assert cracked.max() == approx(0.62 * 30**0.5, rel=0.02)
    assert cracked[-1] < 0.05 * cracked.max()


def test_a_poor_or_monotonic_material_warns():
    assert "departs" in opsconf.calibrate(suited_to("kusuma-tavio"), material="Concrete04").core.warnings[0]
    assert "monotonic" in opsconf.calibrate(COLUMN, material="elasticmultilinear").warnings[0]


@pytest.mark.parametrize(
    "grade",
    [
        {"fy": 420},
        {"fy": 420, "hardening": 0.02},
        {"fy": 420, "fu": 500, "hardening": 0.02},
        {"fy": 328, "fu": 459, "esh": 0.024, "esu": 0.19, "law": "park-paulay"},
        {"fy": 500, "fu": 650, "esh": 0.0025, "law": "park-paulay"},
        {"fu": 1860, "A": 0.025, "B": 118, "law": "ramberg-osgood"},
    ],
)
def test_steel_follows_its_law_and_dissipates(ops, grade):
    section = COLUMN.replace(bars=[opsconf.Ring(count=8, diameter=20, **grade)])
    fitted, _ = (opsconf.add_material(section, tag, units="N-mm", part="bars") for tag in (1, 2))
    strain = -fitted.curve.strains(3000)
    error = (
        np.abs(stresses(ops, 1, strain) - fitted.curve.stress(strain)).max()
        / -fitted.curve.stress(strain).min()
    )
    assert error == approx(fitted.max_error, abs=5e-4)
    assert error < 0.01
    loop = np.interp(np.arange(500), [0, 100, 300, 499], [0, -0.02, 0.02, -0.02])
    assert 0.4 < np.trapezoid(stresses(ops, 2, loop)[100:], loop[100:]) / (0.08 * fitted.curve.fy) < 1


def test_rope_goes_slack_and_breaks(ops):
    rope = opsconf.add_material(ROPED_TEE, 1, units="N-mm", part="bars[3]").curve
    found = -stresses(ops, 1, [0.01, -0.01, -0.0285, -0.0005, 0.01, -0.03])
    assert found == approx([0, 325.7, -rope.stress(-0.0285), 0, 0, 0], abs=4)

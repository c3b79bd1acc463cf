import math

import numpy as np
import pytest
from pytest import approx

import opsconf
from opsconf import OpsconfError, moment_curvature
from opsconf.fibers.mesh import mesh
from tests.drawings import CANTILEVER, COLUMN, PIER, POOR, ROOT, ROPED_TEE
from verification import hollow_columns

HOLLOW = hollow_columns.column(hollow_columns.SPECIMENS[2]).section.using(law="kent-park-1971")


def test_the_reference_section_agrees_with_concreteproperties():
    result = moment_curvature(CANTILEVER)
    curve = result.materials.core.curve
    assert (curve.fcc, curve.ecc, curve.ecu) == approx((43.69, 0.006564, 0.02462), rel=3e-4)
    assert result.peak_moment == approx(687.3, rel=0.005)
    assert np.interp(0.15, result.curvature, result.moment) == approx(660.6, rel=0.005)
    assert (np.diff(result.curvature) > 0).all()
    assert result.curvature[-1] == approx(result.ultimate.curvature)


def test_limit_points_sit_on_their_strains():
    result = moment_curvature(COLUMN, 1500, steps=5)

    def strain_at(point, y):
        fibers = result.fibers_at(point)
        return np.polyval(np.polyfit(fibers.y, fibers.strain, 1), y)

    assert strain_at(result.first_yield, -187.5) == approx(-0.0021)
    assert strain_at(result.nominal, 250) == approx(0.004)
    assert strain_at(result.spalling, 250) == approx(0.005)
    assert strain_at(result.ultimate, 205) == approx(result.materials.core.curve.ecu)
    assert result.effective_stiffness == approx(result.first_yield.moment / result.first_yield.curvature)
    assert result.ductility == approx(
        result.ultimate.curvature * result.effective_stiffness / result.nominal.moment, rel=1e-3
    )


def test_fibers_are_in_equilibrium_anywhere():
    result = moment_curvature(PIER, 3000)
    fibers = result.fibers_at(0.0123)
    assert fibers.stress @ fibers.area / 1e3 == approx(3000, rel=1e-5)
    assert fibers.stress @ (fibers.area * fibers.y) / 1e6 == approx(
        np.interp(0.0123, result.curvature, result.moment)
    )
    with pytest.raises(OpsconfError, match="not on the curve"):
        result.fibers_at(5)


def test_cracking_matches_the_transformed_section():
    inertia = 500**4 / 12 + (2e5 / 27386 - 1) * 490.87 * (8 * 187.5**2 + 4 * 62.5**2)
    cracking = moment_curvature(COLUMN.replace({"concrete.tension": True, "concrete.ft": 3})).cracking
    assert cracking.moment == approx(3 * inertia / 250e6, rel=0.003)


@pytest.mark.parametrize(
    ("section", "axial"),
    [
        (COLUMN, 0),
        (COLUMN, 1500),
        (COLUMN, 6000),
        (POOR, 3000),
        (PIER, 4000),
        (ROPED_TEE, 0),
        (HOLLOW, 124.8),
    ],
)
def test_the_step_count_does_not_move_the_limit_points(section, axial):
    few, many = (moment_curvature(section, axial, steps=steps) for steps in (20, 2000))
    assert few.first_yield.curvature == approx(many.first_yield.curvature, rel=0.002)
    assert few.ultimate.curvature == approx(many.ultimate.curvature, rel=0.005)
    assert len(few.moment) < 40 < 1500 < len(many.moment)


@pytest.mark.parametrize(
    ("section", "axial", "cause"),
    [(COLUMN, 0, "bar fracture"), (COLUMN, 1500, "core crushing"), (POOR, 3000, "strength loss")],
)
def test_the_ultimate_point_names_its_cause(section, axial, cause):
    assert moment_curvature(section, axial).ultimate.cause == cause


@pytest.mark.parametrize("loss", [0.05, 0.3])
def test_the_strength_loss_is_adjustable(loss):
    result = moment_curvature(POOR.replace(limits={"strength_loss": loss, "core_strain": 0.05}), 3000)
    assert result.ultimate.moment == approx((1 - loss) * result.peak_moment, rel=1e-4)


def test_a_crushed_section_is_not_followed_into_nonsense():
    for axial in (6000, 9000, 11_000):
        result = moment_curvature(COLUMN, axial)
        assert result.fibers_at(result.ultimate).strain.max() < 0.03
        assert result.moment[1:].min() > 0


def test_max_curvature_ends_the_curve_and_says_so():
    result = moment_curvature(COLUMN, 1500, max_curvature=0.05)
    assert (result.curvature[-1], result.ultimate.cause) == (approx(0.05), "maximum curvature")
    assert moment_curvature(COLUMN, 1500, max_curvature=5).ultimate.cause == "core crushing"


@pytest.mark.parametrize("axial", [12_000, -3500])
def test_a_load_beyond_capacity_is_refused_with_the_range(axial):
    with pytest.raises(OpsconfError, match=r"between -3156 kN .* and 11144 kN"):
        moment_curvature(COLUMN, axial)


def test_turning_the_section_equals_turning_the_load():
    wide = COLUMN.replace({"shape.width": 700, "bars.along_width": 5, "ties.legs_along_depth": 5})
    deep = COLUMN.replace({"shape.depth": 700, "bars.along_depth": 5, "ties.legs_along_width": 5})
    for angle in (0, 25):
        first, second = (
            moment_curvature(wide, 1000, angle=angle),
            moment_curvature(deep, 1000, angle=90 - angle),
        )
        assert (first.peak_moment, first.ultimate.curvature) == approx(
            (second.peak_moment, second.ultimate.curvature), rel=1e-4
        )


def test_positive_angles_compress_the_positive_z_side():
    section = COLUMN.replace(
        bars=[opsconf.Points(points=[(-180, -180), (0, -180), (180, -180)], diameter=25, fy=420)]
    )
    assert (
        moment_curvature(section, angle=90).peak_moment > 3 * moment_curvature(section, angle=270).peak_moment
    )


def test_a_history_gives_loops():
    result = moment_curvature(COLUMN, 1500, history=[0.04, -0.04, 0.04])
    assert result.moment.max() == approx(moment_curvature(COLUMN, 1500).peak_moment, rel=0.003)
    assert (result.curvature.min(), result.curvature[-1]) == approx((-0.04, 0.04))
    assert np.trapezoid(result.moment, result.curvature) > 40


def test_plain_concrete_under_load_ends_by_crushing():
    result = moment_curvature(PIER.replace(ties=None), 1500)
    assert (result.ultimate.cause, result.materials.cover) == ("concrete crushing", result.materials.core)


@pytest.mark.parametrize("ndm", [2, 3])
def test_the_mesh_has_the_area_and_inertia_of_the_drawing(ndm):
    hollow = PIER.replace({"shape.holes": [{"diameter": 400}]})
    y, _, area = np.concatenate(list(mesh(opsconf.calibrate(hollow), ndm).parts.values())).T
    assert area.sum() == approx(math.pi * (900**2 - 400**2) / 4)
    assert area @ y**2 == approx(math.pi * (900**4 - 400**4) / 64, rel=2e-3)


def test_accuracy_sets_the_fiber_count():
    counts = [
        mesh(opsconf.calibrate(COLUMN.replace({"mesh.accuracy": a}))).count for a in (0.02, 0.005, 0.001)
    ]
    assert counts[0] < 50 < counts[1] < 100 < counts[2]


def test_the_axial_test_adds_its_parts_and_shows_two_peaks():
    result = opsconf.axial_response(COLUMN)
    steel, core, cover = 12 * math.pi * 25**2 / 4, result.materials.core.curve, result.materials.cover.curve
    by_hand = (410**2 - steel) * core.stress(result.strain) + (500**2 - 410**2) * cover.stress(result.strain)
    by_hand += steel * np.minimum(2e5 * result.strain, 420 + 2000 * (result.strain - 0.0021))
    assert result.load == approx(by_hand / 1e3, rel=0.003)
    (first, _), (second, _) = result.peaks.values()
    assert first < result.spalling_strain == 0.005 < second


ELL = opsconf.Section(
    shape=opsconf.Polygon(
        vertices=[(0, 0), (0, 600), (250, 600), (250, 250), (600, 250), (600, 0)], cover=30
    ),
    concrete=opsconf.Concrete(fc=30),
    bars=[
        opsconf.Points(
            points=[(50, 50), (50, 200), (50, 550), (200, 550), (200, 200), (200, 50), (550, 200), (550, 50)],
            diameter=20,
            fy=420,
        )
    ],
    ties=opsconf.Hoops(diameter=10, spacing=100, fy=420),
)


def test_a_held_neutral_axis_gives_its_transverse_moment():
    held, symmetric = moment_curvature(ELL, 1000), moment_curvature(COLUMN, 1000, angle=90)
    assert (held.peak_moment, np.abs(held.transverse_moment).max()) == approx((558, 222), rel=0.01)
    assert "40% of the peak" in held.warnings[-1]
    assert not symmetric.transverse_moment.any()
    assert "transverse" in moment_curvature(COLUMN.replace({"shape.depth": 900}), 1000, angle=30).warnings[-1]


@pytest.mark.parametrize(("angle", "peak", "ductility"), [(0, 445, 6.8), (90, 445, 6.8), (180, 381, 10.5)])
def test_free_bending_matches_a_separate_fiber_calculation(angle, peak, ductility):
    free = moment_curvature(ELL, 1000, angle=angle, free=True)
    assert (free.peak_moment, free.ductility) == approx((peak, ductility), rel=0.02)
    assert free.fibers_at(free.nominal).transverse_moment == approx(0, abs=0.01)
    assert not any("transverse" in note for note in free.warnings)


def test_ties_that_lose_their_effect_tend_smoothly_to_none():
    old = POOR.replace(
        {"shape.width": 300, "shape.depth": 300, "bars.diameter": 16, "limits": {}, "concrete.law": "auto"}
    )
    bent = [moment_curvature(old.replace({"ties.spacing": spacing}), 300) for spacing in range(200, 460, 20)]
    strains = np.array([each.materials.core.curve.ecu for each in bent])
    assert (np.diff(strains) <= 0).all()
    assert (strains[1:] > 0.8 * strains[:-1]).all()
    plain = moment_curvature(old.replace({"ties": None, "shape.cover": 48}), 300)
    assert (strains[-1], bent[-1].ductility) == approx((0.005, plain.ductility), rel=0.01)


@pytest.mark.parametrize(
    ("axial", "angle", "start", "nominal"),
    [(-1500, 0, -89.06, -62.46), (-1500, 180, 89.06, 133.4)],
)
def test_a_section_that_needs_a_moment_to_carry_its_load_starts_straight(axial, angle, start, nominal):
    """The start is P·e of five bars against three. The nominal moments are of yielded bars, by hand."""
    section = opsconf.load_section(ROOT / "models" / "beam.toml").replace({"bars.hardening": 0})
    curve = opsconf.moment_curvature(section, axial, angle=angle)
    assert (curve.curvature[0], curve.moment[0]) == approx((0, start), abs=0.05)
    assert curve.nominal.moment == approx(nominal, rel=0.01)
    assert curve.peak_moment == curve.moment.max()
    assert "starts where it is straight" in curve.warnings[-1]


def test_bars_that_would_yield_before_any_bending_do_not_end_the_curve():
    curve = opsconf.moment_curvature(opsconf.load_section(ROOT / "models" / "beam.toml"), -1250, angle=180)
    at_yield = (2 * 5 * 490.87 * 0.420 - 1250) * 0.2375
    assert at_yield < curve.nominal.moment < 1.15 * at_yield

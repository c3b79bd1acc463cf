import math
import pickle

import pint
import pytest
from pytest import approx

import opsconf
from opsconf import Hoops, OpsconfError, Polygon, Ring, Section, Spiral
from opsconf.units import to_number
from tests.drawings import COLUMN, PIER, ROPED_TEE


def test_core_ratios_and_arching_match_a_hand_calculation():
    core = COLUMN.confinement
    assert (core.width, core.depth, len(core.held)) == (410, 410, 12)
    assert core.rho_s == approx(8 * math.pi * 25 / (100 * 410))
    assert core.ke == approx(
        (1 - 12 * 100**2 / (6 * 410**2)) * (1 - 90 / 820) ** 2 / (1 - 12 * 490.874 / 410**2)
    )


@pytest.mark.parametrize(("ties", "power"), [("spiral", 1), ("circular-hoops", 2), ("hoops", 2)])
def test_round_ties_arch_between_turns_only(ties, power):
    core = PIER.replace(ties={"type": ties, "diameter": 14, "spacing": 80, "fy": 420}).confinement
    assert core.rho_s == approx(math.pi * 14**2 / (806 * 80))
    assert core.ke == approx((1 - 66 / (2 * 806)) ** power / (1 - 18 * 28**2 / 806**2))


@pytest.mark.parametrize(
    ("per_face", "legs", "held"),
    [(4, 2, 4), (4, 3, 8), (4, 3.41, 12), (3, 3.41, 8), (5, 3.41, 8), (5, 4, 12), (2, 4, 4)],
)
def test_legs_hold_the_bars_that_they_can(per_face, legs, held):
    changes = {
        f"{key}_{side}": n
        for side in ("width", "depth")
        for key, n in (("bars.along", per_face), ("ties.legs_along", legs))
    }
    assert len(COLUMN.replace(changes).confinement.held) == held


def test_spare_legs_add_steel_but_no_arching():
    more = COLUMN.replace({"ties.legs_along_depth": 6, "ties.legs_along_width": 6}).confinement
    assert (more.rho_s, more.ke) == approx((1.5 * COLUMN.confinement.rho_s, COLUMN.confinement.ke))


def test_overrides_win():
    bare = COLUMN.replace(ties=Hoops(diameter=10, spacing=100, fy=420))
    assert bare.replace({"ties.held_bars": 12}).confinement.ke == approx(COLUMN.confinement.ke)
    assert bare.replace({"ties.rho_s": "2 %"}).confinement.rho_s == approx(0.02)
    assert bare.replace({"ties.area": 100}).confinement.rho_y == approx(200 / 41_000)
    assert bare.replace({"ties.effectiveness": 0.4}).confinement.ke == 0.4


def test_a_tee_is_centred_on_all_its_concrete():
    areas, depths = (400 * 40, 400 * 75, 150 * 175), (20, 77.5, 202.5)
    assert ROPED_TEE.layout.concrete.bounds[3] == approx(
        sum(map(math.prod, zip(areas, depths, strict=True))) / sum(areas)
    )
    assert (ROPED_TEE.confinement.width, ROPED_TEE.confinement.depth) == approx((102, 202))


def test_a_polygon_anywhere_equals_the_rectangle():
    moved = Polygon(vertices=[(1000, 70), (1000, 570), (1500, 570), (1500, 70)], cover=40)
    assert COLUMN.replace(shape=moved).confinement.ke == approx(COLUMN.confinement.ke)
    assert opsconf.moment_curvature(COLUMN.replace(shape=moved)).peak_moment == approx(
        opsconf.moment_curvature(COLUMN).peak_moment
    )


@pytest.mark.parametrize(
    "shape", [opsconf.Octagon(diameter=900, cover=40), opsconf.Rectangle(width=900, depth=900, cover=40)]
)
def test_a_spiral_fits_an_octagon_or_a_square(shape):
    assert PIER.replace(shape=shape).confinement.ke == approx(PIER.confinement.ke)


def test_holes_over_four_percent_warn():
    assert not COLUMN.replace({"shape.holes": [{"diameter": 110}]}).warnings
    assert "4.5%" in COLUMN.replace({"shape.holes": [{"diameter": 120}]}).warnings[0]


def point_bars(*points):
    return {"bars": [{"type": "points", "points": points, "diameter": 25, "fy": 420}]}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (point_bars((245, 0)), r"bars\[1\].*y = 245.*outside the concrete"),
        (point_bars((0, 0), (0, 20)), r"bars\[1\].*overlaps"),
        ({"bars.along_width": 20}, "overlaps"),
        ({"shape.holes": [{"diameter": 60, "y": 150, "z": 62}]}, r"cut by the hole shape.holes\[1\]"),
        ({"shape.holes": [{"diameter": 600}]}, "outside the concrete"),
        ({"shape.holes": [{"diameter": 30, "y": 205}]}, "cuts the ties"),
        ({"ties.spacing": 8}, "ties: spacing = 8.*diameter"),
        ({"ties.held_bars": 14}, "held_bars = 14: give 4.* to 12"),
        ({"shape.cover": 250}, "shape.cover = 250"),
        ({"concrete.fc": 4000}, "concrete.fc = 4000.*psi"),
        ({"concrete.fc": -30}, "concrete.fc = -30.*positive"),
        ({"concrete.fc": math.nan}, "concrete.fc = nan.*finite"),
        ({"concrete.fc": True}, "concrete.fc = True"),
        ({"concrete.fc": "30 mm"}, "not one of stress"),
        ({"concrete.Ec": 27.4}, "GPa"),
        ({"shape.width": 0.5}, '"0.5 m"'),
        ({"shape.width": "1,500"}, "could mean 1500 or 1.500"),
        ({"bars.fu": 300}, "fu = 300: below fy"),
        ({"ties.spaceing": 80}, "did you mean 'spacing'"),
        ({"ties.type": "spirall"}, "did you mean 'spiral'"),
        ({"bars": [Ring(count=2000, diameter=2, fy=400)] * 2}, "limit is 2000"),
    ],
)
def test_faults_are_refused_by_name(changes, message):
    with pytest.raises(OpsconfError, match=message):
        COLUMN.replace(changes)


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("20 in", "length", 508), ('20"', "length", 508), ("0,5 m", "length", 500), ("2ft", "length", 609.6),
        ("30 N/mm2", "stress", 30), ("30 N/mm²", "stress", 30), ("30 mpa", "stress", 30),
        ("4 KSI", "stress", 27.579),
        ("4000 psi", "stress", 27.579), ("300 kg/cm2", "stress", 29.42), ("300 kgf/cm^2", "stress", 29.42),
        ("12.5 t", "force", 122.583), ("900 kips", "force", 4003.4), ("1,234.5 kN", "force", 1234.5),
        ("3 t.m", "moment", 29.42), ("100 kip-ft", "moment", 135.58), ("0.001 1/in", "curvature", 0.03937),
        (pint.Quantity(2, "inch"), "length", 50.8),
    ],
)  # fmt: skip
def test_units(text, kind, value):
    assert to_number(text, kind) == approx(value, rel=1e-4)


@pytest.mark.parametrize(("name", "diameter"), [("D25", 25), ("#8", 25.4), ("No. 11", 35.814), ("Ø12", 12)])
def test_bar_names(name, diameter):
    assert Spiral(diameter=name, spacing=80, fy=420).diameter == approx(diameter)


def test_sections_are_frozen_values():
    with pytest.raises(ValueError, match="frozen"):
        COLUMN.concrete.fc = 40
    assert pickle.loads(pickle.dumps(COLUMN)) == COLUMN == Section(**COLUMN.model_dump())
    assert hash(Section(**dict(COLUMN))) == hash(COLUMN)
    closer = COLUMN.model_copy(update={"ties": COLUMN.ties.replace(spacing=50)})
    assert closer.confinement.rho_s == approx(2 * COLUMN.confinement.rho_s)

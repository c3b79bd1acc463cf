"""Sections with several sets of ties: walls, interlocking spirals, boxes and concrete jackets."""

import math
import re

import numpy as np
import pytest
import shapely
from pytest import approx

import opsconf
from opsconf import (
    Concrete,
    Ends,
    Hoops,
    OpsconfError,
    Points,
    Rectangle,
    Ring,
    Section,
    Spiral,
    Web,
    calibrate,
    moment_curvature,
)
from tests.drawings import COLUMN, PIER, bend_section, model, new_model

pytestmark = pytest.mark.filterwarnings("ignore::opsconf.OpsconfWarning")

# After Thomsen and Wallace's RW2
END_BARS = {"diameter": 9.5, "fy": 434}
END_HOOP = Hoops(diameter=4.76, spacing=51, fy=434)
WALL = Section(
    shape=Rectangle(width=102, depth=1219, cover=9.5),
    concrete=Concrete(fc=42.8),
    bars=[
        *(
            Points(
                name=name, points=[(side * y, z) for y in (590, 539, 489, 438) for z in (-32, 32)], **END_BARS
            )
            for name, side in (("top", 1), ("bottom", -1))
        ),
        Points(points=[(y, z) for y in (286, 95, -95, -286) for z in (-32, 32)], diameter=6.4, fy=448),
    ],
    ties=[
        END_HOOP.replace(around="top"),
        END_HOOP.replace(around="bottom"),
        Hoops(diameter=6.4, spacing=191, fy=448),
    ],
)
OBLONG = Section(
    shape=opsconf.Oblong(width=1200, depth=1800, cover=50),
    concrete=Concrete(fc=35),
    bars=[Ring(name=str(y), y=y, count=14, diameter=36, fy=450) for y in (300, -300)],
    ties=[Spiral(around=str(y), diameter=16, spacing=80, fy=450) for y in (300, -300)],
)
BOX = model("box_pier").section
KINDS = ["wall", "barbell_wall", "oblong_pier", "box_pier", "concrete_jacket", "steel_jacket", "tube", "pile"]


def figures(section, axial):
    bent = moment_curvature(section, axial)
    return bent.peak_moment, bent.ductility, bent.ultimate.curvature


def test_a_wall_matches_a_separate_fiber_calculation():
    zones = calibrate(WALL).to_dict()["zones"]
    found = np.array([[zone[key] for key in ("area_mm2", "ke", "rho_s", "fcc_MPa")] for zone in zones])
    assert found == approx(np.array([[78 * 167, 0.26, 0.0131, 47.1]] * 2), rel=0.02)
    assert figures(WALL, 378) == approx((550, 18.7, 0.060), rel=0.02)
    assert not WALL.warnings


def test_a_wall_written_without_points_is_the_same_wall():
    bars = [
        Ends(name="ends", along_depth=4, row_spacing=152 / 3, cage_width=64, **END_BARS),
        Web(along_depth=4, row_spacing=191, diameter=6.4, fy=448),
    ]
    short = WALL.replace(
        {"shape.cover": 8.35}, bars=bars, ties=[END_HOOP.replace(around="ends"), WALL.ties[2]]
    )
    assert figures(short, 378) == approx(figures(WALL, 378), rel=2e-3)


def test_the_ends_of_a_barbell_wall_are_its_columns():
    wall = model("barbell_wall").section
    bars = opsconf.Perimeter(along_width=4, along_depth=4, diameter=22, fy=420)
    # The bars lie against the wall's 12 mm horizontal bars, so the 10 mm hoops have 2 mm more cover.
    column = wall.replace(
        shape=Rectangle(width=450, depth=450, cover=32), bars=[bars], ties=wall.ties[0].replace(around=())
    )
    assert [(ties.ke, ties.rho_s) for ties in wall.confinements[:2]] == [
        approx((column.confinement.ke, column.confinement.rho_s))
    ] * 2


def test_interlocking_spirals_are_counted_once():
    R, d = 542, 600
    lens = 2 * R**2 * math.acos(d / (2 * R)) - d / 2 * math.sqrt(4 * R**2 - d**2)
    zones = calibrate(OBLONG).to_dict()["zones"]
    assert sum(zone["area_mm2"] for zone in zones) == approx(2 * math.pi * R**2 - lens, rel=1e-3)
    assert [(zone["fcc_MPa"], zone["ecu"]) for zone in zones] == [approx((47.6, 0.0163), rel=3e-3)] * 2


@pytest.mark.parametrize("section", [COLUMN, PIER])
def test_one_hoop_around_all_the_bars_is_the_plain_hoop(section):
    around = section.replace({"bars.name": "all", "ties": [section.ties.replace(around="all")]})
    assert figures(around, 1500) == approx(figures(section, 1500), rel=1e-4)
    assert around.shear_reinforcement()[0][1:6] == approx(section.shear_reinforcement()[0][1:6], rel=2e-3)


def test_a_jacket_of_the_same_concrete_is_the_solid_section():
    jacketed = model("concrete_jacket").section.replace({"concrete.fc": 32})
    old = [(bar.y, bar.z) for bar in jacketed.layout.bars if bar.group == 0]
    solid = jacketed.replace(
        shape=Rectangle(width=550, depth=550, cover=28.5),
        overlays=[],
        bars=[Points(points=old, diameter=16, fy=300), jacketed.bars[1]],
        ties=jacketed.ties[1].replace(around=()),
    )
    assert figures(jacketed, 1000) == approx(figures(solid, 1000), rel=0.01)


def test_each_wall_of_a_box_is_a_rectangular_core():
    web, leg = BOX.confinement, math.pi * 14**2 / 4
    assert (web.width, web.depth) == approx((350 - 94, 2400 - 94))
    assert (web.rho_y, web.rho_z) == approx((2 * leg / (100 * 256), 11 * leg / (100 * 2306)))
    assert sum(zone.region.area for zone in BOX.zones if zone.is_core) == approx(1706 * 2306 - 1194 * 1794)
    assert not BOX.warnings


def test_with_one_layer_of_ties_the_inner_face_crushes():
    outer = BOX.replace(
        {"shape.wall_thickness": 200},
        bars=BOX.bars[:1],
        ties=Hoops(diameter=14, spacing=60, fy=450, effectiveness=0.6),
    )
    bent = moment_curvature(outer, 24_000)
    fibers = bent.fibers_at(bent.ultimate)
    assert bent.ultimate.cause == "inner face crushing"
    assert np.polyval(np.polyfit(fibers.y, fibers.strain, 1), 1000) == approx(0.005, rel=1e-3)
    assert "two-layers" in bent.warnings[0]
    assert opsconf.axial_response(outer).strain[-1] == approx(0.005)


@pytest.mark.parametrize(
    ("section", "angle", "forces", "web"),
    [
        (WALL, 0, [2 * 32.17 * 448 / 191], 102 * 1219),
        (OBLONG, 0, [2 * 201.06 * 450 / 80] * 2, 1200 * 600 + math.pi * 600**2),
        (BOX, 0, [2 * 153.94 * 450 / 100] * 2, 700 * 2400),
        (BOX, 45, [153.94 * 450 / 100] * 4, 700 * 2100),
        (BOX, 90, [2 * 153.94 * 450 / 100] * 2, 700 * 1800),
        (model("barbell_wall").section, 0, [2 * 113.1 * 420 / 150], 200 * 3600),
        (model("steel_jacket").section, 0, [2 * 113.1 * 280 / 300, 2 * 6 * 250], math.pi * 450**2),
    ],
)
def test_only_what_crosses_the_section_carries_shear(section, angle, forces, web):
    assert [each.force for each in section.shear_reinforcement(angle)] == approx(forces, rel=1e-3)
    assert section.web_area(angle) == approx(web, rel=1e-3)


@pytest.mark.parametrize("name", KINDS)
def test_zones_fill_the_section_and_bend_alike_in_2d_and_3d(ops, name):
    member = model(name)
    section, regions = member.section, [zone.region for zone in member.section.zones]
    assert sum(region.area for region in regions) == approx(section.layout.concrete.area)
    assert shapely.union_all(regions).area == approx(section.layout.concrete.area)
    assert not section.warnings
    for angle, about, sign in ((0, 6, 1), (90, 5, -1)):
        bent = moment_curvature(member, angle=angle)
        path = np.linspace(
            0, 0.95 * bent.spalling.curvature if bent.spalling else bent.ultimate.curvature / 2, 21
        )[1:]
        new_model(ops, 3)
        assert "core" in opsconf.add_section(section, 1, units="kip-in").material_tags
        moments = sign * bend_section(ops, "kip-in", member.axial, sign * path, 3, about)
        assert moments[5:] == approx(np.interp(path, bent.curvature, bent.moment)[5:], rel=0.015)


def test_cover_may_differ_by_face():
    section = COLUMN.replace({"shape.cover": {"top": 60, "bottom": "2.5 cm", "sides": 30}})
    assert section.layout.tie_line.bounds == approx((-215, -220, 215, 185))
    assert max(bar.y for bar in section.layout.bars) == approx(250 - 60 - 10 - 12.5)
    flipped = section.replace({"shape.cover.top": 25, "shape.cover.bottom": 60})
    assert moment_curvature(flipped, 900, angle=180).peak_moment == approx(figures(section, 900)[0], rel=1e-4)
    assert hash(Section(**section.model_dump())) == hash(section)


def test_bars_in_contact_act_as_one():
    corners = [
        (sy * y, sz * z) for sy in (1, -1) for sz in (1, -1) for y in (183.5, 158.5) for z in (183.5, 158.5)
    ]
    middles = [(183.5, 0), (-183.5, 0), (0, 183.5), (0, -183.5)]
    ties = Hoops(diameter=14, spacing=100, legs_along_depth=3, legs_along_width=3, fy=420)
    core = COLUMN.replace(bars=[Points(points=corners + middles, diameter=25, fy=420)], ties=ties).confinement
    assert (len(core.held), max(gap.unheld for gap in core.gaps)) == (8, 0)


@pytest.mark.parametrize("bundle", [2, 3, 4])
def test_a_pattern_of_bundles_stays_inside_the_ties(bundle):
    for section, places in ((COLUMN, 12), (PIER, 18)):
        layout = section.replace({"bars.bundle": bundle}).layout
        assert (len(layout.bars), len({bar.bundle for bar in layout.bars})) == (bundle * places, places)
        clear = [
            layout.tie_line.exterior.distance(shapely.Point(bar.z, bar.y)) - bar.diameter / 2
            for bar in layout.bars
        ]
        assert min(clear) == approx(section.ties.diameter / 2, abs=0.6)


def test_sizing_changes_the_hoops_of_a_wall_and_not_its_horizontal_bars():
    sized = opsconf.size_confinement(WALL, axial_strength=1)
    assert [ties.spacing for ties in sized.section.ties] == [sized.value, sized.value, 191]


@pytest.mark.parametrize(
    ("section", "changes", "message"),
    [
        (WALL, {"ties.1.around": "tops"}, r"ties\[1\].around = \"tops\".*did you mean 'top'"),
        (WALL, {"ties.2.spaceing": 50}, r"ties\[2\].spaceing: no such key"),
        (WALL, {"ties.1.diameter": 20}, r"ties\[1\].*leaves the concrete"),
        (WALL, {"bars": [Ends(along_depth=4, **END_BARS)], "ties": None}, "spacing is missing"),
        (COLUMN, {"ties.around": "all"}, 'add name = "all"'),
        (COLUMN, {"ties": BOX.ties}, 'both faces of a "box"'),
        (COLUMN, {"bars.cage_face": "inner"}, 'void of a "box"'),
        (COLUMN, {"shape.cover": {"top": 40, "sides": 30}}, "bottom is missing"),
        (COLUMN, {"shape.cover": {"top": 0.04, "bottom": 40, "sides": 30}}, 'top = 0.04.*"0.04 m"'),
        (COLUMN, {"shape": {"type": "rectangle", "width": 500, "depth": 500}}, "shape.cover is missing"),
        (BOX, {"shape.wall_thickness": 900}, "no void"),
    ],
)
def test_faults_are_refused_by_name(section, changes, message):
    with pytest.raises(OpsconfError, match=message):
        section.replace(changes)


@pytest.mark.parametrize(
    ("section", "changes", "message"),
    [
        (WALL, {"ties": END_HOOP}, "confine next to nothing.*around ="),
        (WALL, {"ties": [END_HOOP, END_HOOP]}, r"ties\[1\] and ties\[2\] run along the same line.*around ="),
        (WALL, {"ties": WALL.ties[:1]}, "16 of the 24 bars.*outside every tie"),
        (
            OBLONG,
            {"ties": OBLONG.ties[0].replace(around=()), "bars.radius": 516},
            "outside every tie.*around =",
        ),
        (COLUMN, {"ties.spacing": 700}, "spacing = 700 mm is too wide"),
    ],
)
def test_a_section_is_not_silently_taken_for_another(section, changes, message):
    assert [note for note in section.replace(changes).warnings if re.search(message, note)]


def test_a_pier_with_its_bars_along_the_outline_matches_a_separate_fiber_calculation():
    half = [(816, 0)] + [
        (y, side * z)
        for y, z in ((791, 159), (717, 303), (603, 417), (459, 491), (300, 516), (141, 491))
        for side in (1, -1)
    ]
    bars = [
        Points(name=str(300 * side), points=[(side * y, z) for y, z in half], diameter=36, fy=450)
        for side in (1, -1)
    ]
    assert figures(OBLONG.replace(bars=bars), 6000) == approx((12_790, 15.8, 0.0436), rel=0.03)

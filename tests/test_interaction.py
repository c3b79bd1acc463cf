"""Expected values are worked by hand, or by a stress block on a fine grid that shares no code with ours."""

import math

import numpy as np
import pytest
import shapely
from pytest import approx

from opsconf import Concrete, Hoops, Points, Rectangle, Row, Section, calibrate, interaction, moment_curvature
from opsconf.codes.interaction import Surfaces
from tests.drawings import COLUMN, ROPED_TEE

BAR, BETA = math.pi * 25**2 / 4, 0.85 - 0.05 * 2 / 7
ONE_SIDED = Section(
    shape=Rectangle(width=350, depth=600, cover=40),
    concrete=Concrete(fc=30),
    bars=[
        Row(count=5, diameter=25, from_top=62.5, fy=420),
        Row(count=3, diameter=25, from_bottom=62.5, fy=420),
    ],
    ties=Hoops(diameter=10, spacing=100, legs_along_depth=3, fy=420),
)


def by_hand(c):
    """kN and kN·m of the reference section, with the neutral axis c below the top."""
    a = BETA * c
    P, M = 25.5 * 500 * a, 25.5 * 500 * a * (250 - a / 2)
    for depth, bars in ((62.5, 4), (187.5, 2), (312.5, 2), (437.5, 4)):
        force = bars * BAR * (np.clip(600 * (c - depth) / c, -420, 420) - 25.5 * (depth < a))
        P, M = P + force, M + force * (250 - depth)
    return P / 1e3, M / 1e6


@pytest.fixture(scope="module")
def diagram():
    loads = [(1500, 300), (1500, 0, -300), (1500, 300, 300), (20_000, 0), (-1237, 0), (6000, 100)]
    return interaction(COLUMN, contour_at=1500, loads=loads)


def test_nominal_key_points(diagram):
    key = {name: point[:2] for name, point in diagram.key_points.items()}
    assert key["squash"] == approx(((25.5 * (500**2 - 12 * BAR) + 420 * 12 * BAR) / 1e3, 0), abs=0.01)
    assert key["tension"] == approx((-0.42 * 12 * BAR, 0), abs=0.01)
    assert key["balanced"] == approx(by_hand(437.5 * 600 / 1020))
    depth = min(np.arange(80, 140, 0.01), key=lambda c: abs(by_hand(c)[0]))
    assert key["pure bending"] == approx((0, by_hand(depth)[1]), rel=1e-3)
    assert diagram.design.axial.max() == approx(0.8 * 0.65 * key["squash"][0])


@pytest.mark.parametrize(
    ("state", "point"), [("nominal", "nominal"), ("first-yield", "first_yield"), ("ultimate", "ultimate")]
)
def test_the_confined_diagram_agrees_with_moment_curvature(state, point):
    axials, moments, *_ = zip(*Surfaces(calibrate(COLUMN), state).confined(30).diagram(), strict=True)
    for axial in (0, 700, 4500):
        expected = getattr(moment_curvature(COLUMN, axial, angle=30), point).moment
        assert np.interp(axial, axials, moments) == approx(expected, rel=0.01)


def test_an_unsymmetric_section_has_two_different_sides():
    surfaces = Surfaces(calibrate(ROPED_TEE), "peak")
    for sign, angle in ((1, 0), (-1, 180)):
        peak = moment_curvature(ROPED_TEE, angle=angle).peak_moment
        assert surfaces.ratio("confined", 0, sign * peak / 2) == approx(0.5)


def test_ratios_and_contours(diagram):
    straight, diagonal = (moment_curvature(COLUMN, 1500, angle=angle).nominal.moment for angle in (0, 45))
    expected = [300 / straight, 300 / straight, 300 * 2**0.5 / diagonal, 20_000 / 11_144]
    assert [ratio.confined for ratio in diagram.ratios[:4]] == approx(expected, rel=1e-3)
    assert diagram.ratios[4].nominal == approx(0.5, rel=1e-3)
    contour = diagram.contours["confined"]
    assert (contour.mx.max(), contour.my.min()) == approx((straight, -straight))


def test_the_design_ratio_and_contour_have_phi_and_the_cap(diagram):
    cap = 0.8 * 0.65 * (25.5 * (500**2 - 12 * BAR) + 420 * 12 * BAR) / 1e3
    assert diagram.to_dict()["ratios"][5]["design_ratio"] == approx(6000 / cap) == approx(1.33, abs=0.005)
    depths = np.arange(150, 250, 0.05)
    phis = np.interp(0.003 * (437.5 - depths) / depths, (0.0021, 0.0051), (0.65, 0.9))
    P, M = np.array([by_hand(c) for c in depths]).T * phis
    strength = M[abs(P - 1500).argmin()]
    assert diagram.ratios[0].design == approx(300 / strength, rel=2e-3)
    assert diagram.contours["design"].mx.max() == approx(strength, rel=2e-3)


@pytest.mark.parametrize(
    ("axial", "least", "most"), [(-1500, -141, -54), (-1400, -169, -27), (6800, 67, 117)]
)
def test_near_its_axial_limits_an_unsymmetric_section_needs_a_moment(axial, least, most):
    surfaces = Surfaces(calibrate(ONE_SIDED), "nominal")
    moments = (0, -10, least - 2, most + 2, least + 2, most - 2)
    assert [surfaces.ratio("nominal", axial, M) > 1 for M in moments] == [True] * 4 + [False] * 2


def contour_on_a_grid(section, axial, factored):
    """The polygon of (Mx, My) that a rectangle with fc = 30 and fy = 420 carries at an axial load."""
    width, depth, cells = section.shape.width, section.shape.depth, 120
    along = (np.arange(cells) + 0.5) / cells - 0.5
    concrete = (depth * along[:, None] + 1j * width * along).ravel()  # y + iz
    bars = np.array([complex(*point) for point in section.bars[0].points])
    c, corners = np.geomspace(2, 20_000, 1500)[:, None], []
    for turn in np.exp(1j * np.radians(np.arange(0, 360, 3))):
        top = abs(turn.real) * depth / 2 + abs(turn.imag) * width / 2
        down, bar_down = top - (concrete / turn).real, top - (bars / turn).real
        order = down.argsort()
        count = np.searchsorted(down[order], BETA * c[:, 0])
        cell = 25.5 * width * depth / cells**2
        strain = 0.003 * (1 - bar_down / c)
        force = BAR * (np.clip(2e5 * strain, -420, 420) - 25.5 * (bar_down < BETA * c))
        phi = np.interp(-strain.min(axis=1), (0.0021, 0.0051), (0.65, 0.9)) if factored else 1
        P = phi * (cell * count + force.sum(axis=1)) / 1e3
        M = phi * (cell * np.append(0, concrete[order].cumsum())[count] + force @ bars) / 1e6
        at = np.flatnonzero(axial > P)[-1]
        moment = np.interp(axial, P[at : at + 2], M[at : at + 2])
        corners.append((moment.real, moment.imag))
    return shapely.make_valid(shapely.Polygon(corners))


@pytest.mark.parametrize("seed", range(4))
def test_a_ratio_is_over_one_exactly_outside_the_contour(seed):
    random = np.random.default_rng(seed)
    width, depth = random.uniform(250, 500), random.uniform(400, 1200)
    places = [(y * depth, z * width) for y in (-0.4, 0, 0.2, 0.4) for z in (-0.35, 0, 0.35)]
    section = Section(
        shape=Rectangle(width=width, depth=depth, cover=20),
        concrete=Concrete(fc=30),
        bars=[Points(points=random.permutation(places)[:6].tolist(), diameter=25, fy=420)],
    )
    surfaces, verdicts = Surfaces(calibrate(section), "nominal"), set()
    pull, squash = -0.42 * 6 * BAR, (25.5 * width * depth + 394.5 * 6 * BAR) / 1e3
    levels = {
        "nominal": (0.9 * pull, 0.97 * squash),
        "design": (0.6 * pull, random.uniform(0.1, 0.5) * squash),
    }
    for kind, axial in ((kind, levels[kind][(seed + more) % 2]) for more, kind in enumerate(levels)):
        contour = contour_on_a_grid(section, axial, kind == "design")
        low, high = np.reshape(contour.bounds, (2, 2))
        skew = random.uniform(low - 0.1 * (high - low), high + 0.1 * (high - low), (6, 2)).tolist()
        for mx, my in [(0, 0), (0.9 * low[0], 0), (0.9 * high[0], 0), (0, 0.9 * high[1]), *skew]:
            if contour.boundary.distance(load := shapely.Point(mx, my)) > 0.02 * (high - low).min():
                verdicts.add(outside := not contour.contains(load))
                assert (surfaces.ratio(kind, axial, complex(mx, my)) > 1) == outside, (kind, axial, mx, my)
    assert verdicts == {True, False}


def test_a_confined_ratio_follows_its_diagram_too():
    surfaces = Surfaces(calibrate(ONE_SIDED), "nominal")
    drawn = surfaces.diagram("confined", 0)
    loop = shapely.Polygon(np.column_stack([drawn.moment, drawn.axial]))
    assert (
        surfaces.ratio("confined", 8000, 0) > 1 > surfaces.ratio("confined", 8000, 88)
    )  # straight at 88 kN·m
    highest_drawn = float(
        np.unique(drawn.axial.round(6))[-2]
    )  # between there and the tip, the drawing is a chord
    for axial in (-1500, 0, highest_drawn):
        least, _, most, _ = loop.intersection(shapely.LineString([(-1e4, axial), (1e4, axial)])).bounds
        for moment in (0, least - 3, most + 3, least + 3, most - 3):
            assert (surfaces.ratio("confined", axial, moment) > 1) == (not least < moment < most)

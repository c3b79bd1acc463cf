"""Expected values are worked by hand from the codes' own expressions."""

import math

import pytest
from pytest import approx

import opsconf
from opsconf import Concrete, Member, OpsconfError, Rectangle, Section, check
from tests.drawings import COLUMN, PIER, ROOT, ROPED_TEE, WRAPPED

ACI, SNI = "ACI 318-19", "SNI 03-2847-2002"
GOOD = COLUMN.replace({"ties.diameter": 12})


BEAM = opsconf.load_section(ROOT / "models" / "beam.toml")


def bars_at(places, name=None, diameter=20):
    return {"type": "points", "name": name, "points": places, "diameter": diameter, "fy": 420}


def hoops(diameter=12, spacing=85, **more):
    return {"type": "hoops", "diameter": diameter, "spacing": spacing, "fy": 420, **more}


def end_of_wall(sign):
    return bars_at([(sign * y, z) for y in (1438, 1288, 1138) for z in (-88, 88)], f"end {sign}")


WALL = Section(
    shape=Rectangle(width=300, depth=3000, cover=40),
    concrete=Concrete(fc=30),
    bars=[end_of_wall(1), end_of_wall(-1)],
    ties=[*(hoops(around=f"end {sign}", legs_along_width=3) for sign in (1, -1)), hoops(10, 300, hooks=90)],
)
CORNERS = [(y * a, z * b) for a in (1, -1) for b in (1, -1) for y in (233.5, 208.5) for z in (233.5, 208.5)]
BUNDLED = Section(
    shape=Rectangle(width=600, depth=600, cover=40),
    concrete=Concrete(fc=30),
    bars=[bars_at([*CORNERS, (233.5, 0), (-233.5, 0), (0, 233.5), (0, -233.5)], diameter=25)],
    ties=hoops(14, 100, legs_along_depth=3, legs_along_width=3),
)
JACKETED = Section(
    shape=Rectangle(width=300, depth=300, cover=25),
    concrete=Concrete(fc=15),
    overlays=[{"face": "all", "thickness": 100, "fc": 35}],
    bars=[
        bars_at([(y, z) for y in (-110, 110) for z in (-110, 110)], diameter=12),
        bars_at([(y, z) for y in (-200, 0, 200) for z in (-200, 0, 200) if y or z], "new"),
    ],
    ties=[hoops(6, 250), hoops(14, 100, around="new", legs_along_depth=3, legs_along_width=3)],
)
OVERLAID = GOOD.replace(overlays=[{"face": "all", "thickness": 60, "fc": 30}])
TOPPED = GOOD.replace(overlays=[{"face": "top", "thickness": 50, "fc": 40}])
UNEVEN = Section(
    shape=Rectangle(width=450, depth=700, cover=40),
    concrete=Concrete(fc=30),
    bars=[
        {"type": "row", "z": [-162.5, -110, 162.5], "from_top": 62.5, "diameter": 25, "fy": 420},
        {"type": "row", "count": 2, "from_bottom": 62.5, "diameter": 25, "fy": 420},
    ],
    ties=hoops(10, 100),
)


def clause(section, code, item, axial=0):
    return next(c for c in check(section, axial).clauses if c.code == code and c.item.startswith(item))


@pytest.mark.parametrize(
    ("section", "axial", "code", "item", "required", "provided", "status"),
    [
        (COLUMN, 0, ACI, "Ash", 0.3 * (500**2 / 420**2 - 1) * 30 / 420, 314.16 / (100 * 420), "fail"),
        (GOOD, 0, ACI, "Ash", 0.008941, 452.39 / (100 * 420), "pass"),
        (GOOD, 7000, ACI, "Ash", 0.2 * 1.2 * 7e6 / (420 * 420**2), 0.010771, "fail"),
        (GOOD.replace({"shape.cover": 20}), 0, ACI, "Ash", 0.09 * 30 / 420, 452.39 / 46_000, "pass"),
        (GOOD.replace({"ties.fy": 900}), 0, ACI, "Ash", 0.008941 * 420 / 690, 0.010771, "pass"),
        (COLUMN, 0, SNI, "Ash", 0.3 * (500**2 / 420**2 - 1) * 30 / 400, 314.16 / (100 * 410), "fail"),
        (GOOD, 7000, SNI, "Ash", 0.009388, 452.39 / (100 * 408), "pass"),
        (PIER, 0, ACI, "ρs", 0.12 * 28 / 420, 4 * 153.94 * 806 / (80 * 820**2), "pass"),
        (PIER, 9000, ACI, "ρs", 0.35 * 9e6 / (420 * math.pi * 410**2), 0.009226, "fail"),
        (PIER, 0, SNI, "ρs", 0.12 * 28 / 400, 0.009226, "pass"),
        (
            PIER.replace({"shape.cover": 70}),
            0,
            SNI,
            "ρs",
            0.45 * (900**2 / 760**2 - 1) * 28 / 400,
            0.009941,
            "fail",
        ),
        (GOOD, 0, ACI, "tie spacing", 125, 100, "pass"),
        (GOOD.replace({"bars.diameter": 16}), 0, ACI, "tie spacing", 96, 100, "fail"),
        (GOOD.replace({"bars.diameter": 19, "bars.fy": 550}), 0, ACI, "tie spacing", 95, 100, "fail"),
        (GOOD.replace({"ties.held_bars": 4, "ties.spacing": 110}), 0, SNI, "tie spacing", 100, 110, "fail"),
        (GOOD, 0, ACI, "hx", 350, 371 / 3, "pass"),
        (GOOD.replace({"ties.held_bars": 4}), 0, ACI, "hx", 350, 371, "fail"),
        (GOOD.replace({"ties.held_bars": 8}), 3000, ACI, "hx", 200, 2 * 371 / 3, "fail"),
        (GOOD.replace({"ties.held_bars": 8}), 0, ACI, "unheld", 1, 1, "pass"),
        (GOOD.replace({"ties.held_bars": 8}), 3000, ACI, "unheld", 0, 1, "fail"),
        (BEAM, 0, ACI, "tie spacing", 537.5 / 4, 100, "pass"),
        (BEAM.replace({"bars.diameter": 16}), 0, ACI, "tie spacing", 96, 100, "fail"),
        (BEAM.replace({"bars.diameter": 16}), 0, SNI, "tie spacing", 128, 100, "pass"),
        (BEAM.replace({"ties.legs_along_depth": 2}), 0, ACI, "unheld", 1, 3, "fail"),
        (WALL, 3000, ACI, "Ash", 0.3 * (300 * 384 / (220 * 344) - 1) * 30 / 420, 226.19 / (85 * 220), "pass"),
        (WALL, 3000, SNI, "Ash", 0.09 * 30 / 400, 226.19 / (85 * 208), "pass"),
        (WALL, 3000, ACI, "tie spacing", 100, 85, "pass"),
        (WALL, 3000, SNI, "tie spacing", 75, 85, "fail"),
        (WALL, 3000, ACI, "hx", 200, 176, "pass"),
        (BUNDLED, 2000, ACI, "unheld", 1, 0, "pass"),
        (BUNDLED.replace({"ties.diameter": 10}), 2000, ACI, "tie round", 12.7, 10, "fail"),
        (JACKETED, 800, ACI, "Ash", 0.09 * 35 / 420, 461.81 / 44_800, "pass"),
        (JACKETED, 800, ACI, "tie spacing", 120, 100, "pass"),
        (OVERLAID, 0, ACI, "Ash", 0.3 * (620**2 / 420**2 - 1) * 30 / 420, 0.010771, "fail"),
        (OVERLAID, 0, ACI, "tie spacing", 150, 100, "pass"),
        (TOPPED, 0, ACI, "Ash", 0.3 * (500 * 550 / 420**2 - 1) * 40 / 420, 0.010771, "fail"),
        (UNEVEN, 0, ACI, "unheld bar to", 150, 272.5 - 25, "fail"),
        (GOOD.replace({"ties.diameter": 8}), 0, ACI, "tie diameter", 9.5, 8, "fail"),
        (GOOD.replace({"bars.diameter": "#10"}), 0, ACI, "tie diameter", 9.5, 12, "pass"),
        (GOOD.replace({"bars.diameter": 36}), 0, SNI, "tie round bars", 12.7, 12, "fail"),
        (UNEVEN.replace({"ties.diameter": 6}), 0, ACI, "tie diameter", 9.5, 6, "fail"),
        (PIER.replace({"ties.diameter": 8}), 0, ACI, "spiral diameter", 9.5, 8, "fail"),
        (PIER.replace({"ties.spacing": 100}), 0, ACI, "most clear pitch", 75, 86, "fail"),
        (PIER.replace({"ties.spacing": 35}), 0, ACI, "least clear pitch", 25, 21, "fail"),
        (GOOD, 0, ACI, "tie strength", 690, 420, "pass"),
        (GOOD, 0, SNI, "tie strength", 400, 420, "note"),
        (GOOD.replace({"shape.holes": [{"diameter": 100}]}), 0, ACI, "conduits", 0.04, math.pi / 100, "pass"),
        (GOOD.replace({"shape.holes": [{"diameter": 150}]}), 0, ACI, "conduits", 0.04, 0.070686, "fail"),
    ],
)
def test_clauses(section, axial, code, item, required, provided, status):
    found = clause(section, code, item, axial)
    assert (found.required, found.provided) == approx((required, provided), rel=2e-4)
    assert found.status == status


@pytest.mark.parametrize(
    ("hooks", "status"), [(135, "pass"), (90, "fail"), ("90 pen binder", "outside the code")]
)
def test_hooks(hooks, status):
    section = GOOD.replace({"ties.hooks": hooks})
    assert (clause(section, ACI, "hooks").status, check(section).passes[ACI]) == (status, status == "pass")


def test_high_strength_ties_also_get_the_djauhari_imran_amount():
    section = GOOD.replace({"ties.fy": 960, "concrete": {"fc": 70, "ec": 0.0025}})
    fs = 0.43 * 0.0025 * 2e5  # the floor governs, since κ is near 17
    assert clause(section, ACI, "amount at").required == approx(
        0.3
        * (500**2 / 420**2 - 1)
        * 70
        / max(fs, 17.5 / (0.14 - 10 * section.confinement.ke * section.confinement.rho_y))
    )


@pytest.mark.parametrize(
    ("subject", "axial", "kind", "passes"),
    [
        (BEAM, 0, "beam", True),
        (BEAM, 1000, "column", False),
        (ROPED_TEE, 0, "beam", False),  # its ties are of 8 mm
        (Member(section=COLUMN, type="beam", length=6000), 0, "beam", True),
        (Member(section=COLUMN, type="beam", length=6000), 1000, "column", False),
        (BUNDLED, 2000, "column", True),
        (JACKETED, 800, "column", True),
        (WALL, 3000, "wall", True),
        (WALL.replace(ties=hoops(10, 300)), 3000, "wall", None),
        (COLUMN.replace(ties=None), 0, "column", False),
        (WRAPPED, 0, "column", None),
        (COLUMN.replace(ties=None, bars=(), tube={"thickness": 8, "fy": 350}), 0, "column", None),
        (PIER.replace(jacket={"type": "steel", "thickness": 5, "fy": 250}), 0, "column", None),
        (PIER.replace({"bars.prestress": 200}), 0, "column", None),
        (GOOD.replace({"bars.bundle": 2, "bars.along_depth": 3, "ties.diameter": 14}), 0, "column", True),
        (GOOD.replace({"shape.holes": [{"diameter": 280}]}), 0, "column", None),
    ],
)
def test_each_kind_of_member_gets_its_own_clauses_or_none(subject, axial, kind, passes):
    result = check(subject, axial)
    assert (result.kind, result.passes[ACI]) == (kind, passes)
    assert ("No clause applies" in str(result)) == (passes is None)


def test_an_outer_hoop_cannot_fail_for_what_an_inner_one_may_supply():
    middle = bars_at([(y, z) for y in (-190, 190) for z in (-60, 60)], "middle")
    outer = bars_at([(y, z) for y in (-190, 190) for z in (-190, 190)])
    section = COLUMN.replace(bars=[outer, middle], ties=[hoops(10), hoops(10, around="middle")])
    assert (clause(section, ACI, "Ash", 500).status, check(section, 500).passes[ACI]) == ("not checked", None)
    assert check(section.replace({"ties.spacing": 200}), 500).passes[ACI] is False


def test_a_wall_confined_at_one_end_has_no_verdict():
    result = check(WALL.replace(ties=[WALL.ties[0], WALL.ties[2]]), 3000)
    assert result.passes[ACI] is None
    assert {c.item for c in result.clauses if c.status == "not checked"} == {"bottom end"}


def test_the_code_and_the_kind_can_be_chosen():
    assert check(GOOD, code="ACI 318-19").passes == check(GOOD, code="SNI 2847:2019").passes == {ACI: True}
    assert check(BEAM, code="sni-2002", kind="column").passes == {SNI: False}
    with pytest.raises(OpsconfError, match="choose aci318-19"):
        check(GOOD, code="sni")


def test_the_report_follows_the_check(tmp_path):
    opsconf.write_report(BEAM, tmp_path / "b.html", code="aci318-19")
    page = (tmp_path / "b.html").read_text(encoding="utf-8")
    assert "<dt>ACI 318-19 ties, as a beam</dt><dd>pass</dd>" in page
    assert SNI not in page

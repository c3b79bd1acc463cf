"""The report's equations: they give the model's values, and so does a calculator on what is printed."""

import html
import math
import re
from xml.etree import ElementTree

import pytest
from pytest import approx

import opsconf
from opsconf import Hoops, Jacket, Member
from opsconf.laws import mander
from opsconf.laws.registry import LAWS
from opsconf.report.parts import pushover_sheets
from opsconf.report.working.confinement import PEAKS, confinement_sheets
from opsconf.report.working.typeset import row
from opsconf.units import Display
from tests.drawings import CANTILEVER, COLUMN, FILLED, GRID, JACKETED, PIER, POOR, ROOT, WRAPPED

OBLONG = COLUMN.replace({"shape.depth": 700, "ties.legs_along_width": 3})
STRONG = OBLONG.replace({"concrete": {"fc": 80}, "ties.fy": 1200, "ties.stress": "djauhari-imran"})
SQUARE_WRAP = COLUMN.replace(
    concrete={"fc": 30}, jacket=Jacket(plies=4, thickness=0.33, Ef=230_000, efu=0.015, corner_radius=30)
)
WALL = opsconf.load_member(ROOT / "models" / "wall.toml")
SECTIONS = {
    "oblong": OBLONG,
    "strong": STRONG,
    "poor": POOR,
    "no effect": POOR.replace({"ties.spacing": 1100}),
    "spiral": PIER,
    "grid": GRID,
    "uneven cover": COLUMN.replace({"shape.cover": {"top": 50, "bottom": 25, "sides": 30}}),
    "overridden": COLUMN.replace({"ties.rho_s": 0.02, "ties.effectiveness": 0.6, "concrete.ec": 0.0024}),
    "pressure": COLUMN.replace({"concrete.pressure": 4, "concrete.in_place_factor": 0.85}),
    "wrapped": WRAPPED,
    "wrapped ties": SQUARE_WRAP,
    "jacketed": JACKETED.replace(ties=PIER.ties),
    "thin jacket": JACKETED.replace({"ties": PIER.ties, "jacket.thickness": 0.5, "jacket.esu": 0.01}),
    "tube": FILLED,
    "square tube": FILLED.replace(shape=opsconf.Rectangle(width=400, depth=400)),
}
OLD = Member(
    section=COLUMN.replace(ties=Hoops(diameter=8, spacing=350, fy=280)),
    type="double-curvature",
    length=2400,
    axial=1500,
    splice_length=600,
)


def keystrokes(node):
    tag, inner = node.tag.split("}")[-1], [keystrokes(child) for child in node]
    forms = {"mfrac": "(({})/({}))", "msup": "({})**({})", "msqrt": "sqrt({})"}
    return forms[tag].format(*inner) if tag in forms else (node.text or "") + "".join(inner)


def calculator(mathml):
    """Works out the numbers as they are typeset, knowing nothing of how they were made."""
    typed = (
        keystrokes(ElementTree.fromstring(f"<p>{mathml}</p>"))
        .lstrip("=")
        .translate(str.maketrans("×−", "*-"))
    )
    return eval(typed, {"sqrt": math.sqrt, "exp": math.exp, "π": math.pi})


def check(sheets):
    assert sheets
    for sheet in sheets:
        assert sheet.faults == [], sheet.title


def check_as_printed(sheet):
    for line in sheet.lines.values():
        shown = row(sheet, line, Display())
        if len(shown.maths) == 2:
            printed = float(shown.result.split()[0])
            assert calculator(shown.maths[1]) == approx(printed, rel=0.004, abs=1e-7), (
                sheet.title,
                line.symbol,
            )


@pytest.mark.parametrize("law", [name for name, law in LAWS.items() if law.confined])
def test_every_laws_equations_give_its_curve(law):
    worked = []
    for section in SECTIONS.values():
        try:
            materials = opsconf.calibrate(section, law=law, material="Concrete01")
        except opsconf.OpsconfError:  # the law does not suit it
            continue
        check(sheets := confinement_sheets(materials))
        worked += sheets
    assert law in PEAKS or law == "imran-pantazopoulou-2001"  # which has no closed form
    for sheet in (worked[0], worked[-1]):
        check_as_printed(sheet)


@pytest.mark.parametrize("rule", ["priestley", "energy", 0.02])
def test_each_rule_for_the_ultimate_strain_is_followed(rule):
    for section in (STRONG, POOR, SQUARE_WRAP):
        check(confinement_sheets(opsconf.calibrate(section.replace({"limits.core_strain": rule}))))


@pytest.mark.parametrize(
    ("member", "expected"),
    [
        (OLD, {"k_s1", "delta_a", "theta_lap"}),
        (WALL, {"delta_w"}),
        (Member(section=PIER, length=3000, hinge_length="berry"), {"delta_bb"}),
        (Member(section=WRAPPED, length=3000), {"F_1"}),
        (Member(section=JACKETED, length=3000), {"g"}),
        (Member(section=FILLED, length=2000, axial=500), {"V_max"}),
    ],
    ids=["old", "wall", "pier", "wrapped", "jacketed", "tube"],
)
def test_a_members_equations_give_its_hinge_shear_and_drifts(member, expected):
    check(sheets := pushover_sheets(opsconf.pushover(member, steps=5, max_displacement=5)))
    assert expected <= {symbol for sheet in sheets for symbol in sheet.lines}
    for sheet in sheets:
        check_as_printed(sheet)


def test_a_reader_reproduces_fcc_and_ecu_from_the_page(tmp_path):
    opsconf.write_report(
        opsconf.load_section(ROOT / "models/column.toml"), tmp_path / "r.html", parts="confinement"
    )
    steps = re.findall(
        r'<div class="step"><div>(.*?)<cite>(.*?)</div></div>', (tmp_path / "r.html").read_text("utf-8"), re.S
    )
    worked = {}
    for words, rest in steps:
        if len(maths := re.findall("<span>(<math.*?</math>)</span>", rest)) == 2:
            worked[html.unescape(words)] = calculator(maths[1])
    # By hand: a 408 mm core, 12 gaps of 98.67 mm, four D12 legs at 100 mm each way, and 12 D25 bars.
    ke = (1 - 12 * 98.67**2 / (6 * 408**2)) * (1 - 88 / 816) ** 2 / (1 - 5890.5 / 408**2)
    rho = 4 * 113.1 / (100 * 408)
    x = ke * rho * 420 / 30
    fcc = 30 * (-1.254 + 2.254 * math.sqrt(1 + 7.94 * x) - 2 * x)
    assert worked["width of the core, to the ties' centreline"] == 408
    assert worked["area of the bars in the core"] == approx(12 * 490.87, rel=1e-4)
    assert worked["confined strength"] == approx(fcc, rel=1e-3)
    assert worked["strain at fracture of the ties"] == approx(
        0.004 + 1.4 * 2 * rho * 420 * 0.1 / fcc, rel=1e-3
    )


def test_a_law_that_leaves_its_equation_is_not_shown_with_it(tmp_path, monkeypatch):
    monkeypatch.setattr(mander, "equal_pressure_gain", lambda x: 1 + 4.1 * x)
    report = opsconf.write_report(CANTILEVER, tmp_path / "r.html", parts=["confinement"])
    assert any("working is left out, since f_cc" in note for note in report.warnings)
    assert "<math" not in (tmp_path / "r.html").read_text("utf-8")

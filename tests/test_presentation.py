import re

import pytest
from matplotlib import pyplot
from pytest import approx

import opsconf
from opsconf.display.blocks import Block, as_html, as_text
from opsconf.report.directions import distinct_angles
from tests.drawings import CANTILEVER, COLUMN, GRID, PIER, ROOT, ROPED_TEE, WRAPPED

HOSTILE = "<script>alert(1)</script> $\\frac{ [bold]x \x1b[2J"
BEAM = opsconf.load_section(ROOT / "models" / "beam.toml")
NAMED = CANTILEVER.replace({"section.name": HOSTILE})


@pytest.mark.parametrize(
    "make",
    [
        lambda member: member,
        lambda member: member.section,
        lambda member: opsconf.calibrate(member).core,
        lambda member: opsconf.size_confinement(member, ductility=2),
        lambda member: opsconf.moment_curvature(member, steps=10).fibers_at(0.01),
        lambda member: opsconf.moment_curvatures(member, [0, 1000]),
        opsconf.fiber_mesh,
        *(
            opsconf.calibrate,
            opsconf.moment_curvature,
            opsconf.axial_response,
            opsconf.pushover,
            opsconf.check,
        ),
    ],
)
def test_results_show_themselves_and_keep_text_as_text(make):
    result, (figure, ax) = make(NAMED), pyplot.subplots()
    assert result.plot(ax, display="US") is ax
    figure.canvas.draw()
    assert not ax.get_legend().get_window_extent().overlaps(ax.get_window_extent())
    pyplot.close(figure)
    assert re.search(r"\((in|ksi|kip|kip·ft)\)", ax.get_ylabel())
    assert "<img" in (page := result._repr_html_())
    assert "<script" not in page
    assert "\x1b" not in str(result)


def test_us_units_scale_the_data():
    result = opsconf.moment_curvature(COLUMN)
    curvature, moment = result.plot(display="US").lines[0].get_data()
    pyplot.close()
    assert (curvature[-1], moment[-1]) == approx(
        (0.0254 * result.curvature[-1], result.moment[-1] / 1.355818)
    )


def test_the_report_is_whole_and_self_contained(tmp_path):
    report = opsconf.write_report(
        NAMED, tmp_path / "r.html", project='"}</style>' + HOSTILE, checker="Q. Checker"
    )
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert (report.failed, page.count("<img")) == ({}, 9)
    assert all(
        fact in page
        for fact in ("43.69 MPa", "0.7236", "18.7.5.4", "ops.section", "openseespy 3.", "&lt;script&gt;")
    )
    assert not re.search(r'<script|(src|href)="(?!data:|#)', page)
    assert page.count("</style>") == 1
    assert all(
        fact in page for fact in ("<dd>Q. Checker</dd>", "counter(pages)", "<details>", "after ASCE 41-17")
    )
    assert not re.search(r"in_place_factor|legs_along|cannot fail|>bars\[|>priestley", page)


@pytest.mark.parametrize("section", [ROPED_TEE, WRAPPED, GRID], ids=["tee", "wrapped", "grid"])
def test_a_part_that_fails_or_does_not_apply_leaves_the_rest(tmp_path, section):
    parts = None if section is WRAPPED else "confinement, moment-curvature, hinge, script"
    report = opsconf.write_report(section, tmp_path / "r.html", axial=1e6, parts=parts)
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert list(report.failed) == ["Moment-curvature"]
    assert all(fact in page for fact in ("No result: axial", "Does not apply", "Steel", "ops.section"))
    assert parts or "ACI squash" in page


def test_the_report_has_the_parts_asked_for_and_both_signs(tmp_path):
    opsconf.write_report(BEAM, tmp_path / "r.html", parts="script, Moment-Curvature")
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert re.findall(r'<section id="(.*?)"', page) == ["moment-curvature", "script"]
    hogging = opsconf.moment_curvature(BEAM, angle=180).peak_moment
    words = " ".join(re.sub("<.*?>", " ", page).split())
    assert re.search(rf"top compressed bottom compressed .*? Peak moment \S+ kN·m {hogging:.4g} kN·m", words)
    for parts in ("sektion", [], 3):
        with pytest.raises(opsconf.OpsconfError, match=r"parts = .*section"):
            opsconf.write_report(BEAM, tmp_path / "r.html", parts=parts)


def test_only_directions_that_differ_are_reported():
    two_like_rows = BEAM.replace({"bars.1.count": 3})
    expected = [(COLUMN, [0]), (PIER, [0]), (two_like_rows, [0, 90]), (BEAM, [0, 180, 90])]
    for section, angles in expected:
        assert distinct_angles(opsconf.calibrate(section), 0) == angles


def test_the_drawing_has_its_sizes_and_callouts():
    texts = {text.get_text() for text in BEAM.plot().texts}
    pier = opsconf.load_section(ROOT / "models" / "pier.toml")
    in_inches = {text.get_text() for text in pier.plot(display="US").texts}
    tube = opsconf.load_section(ROOT / "models" / "tube.toml")
    assert f"tube, {tube.tube.thickness:g} thick" in {text.get_text() for text in tube.plot().texts}
    pyplot.close("all")
    assert texts == {"350", "600", "5 D25", "3 D25", "D10 at 100"}
    assert in_inches == {"60", "28 #11", "#6 spiral at 3.5"}


@pytest.mark.parametrize("angle", [0, 180])
def test_strains_at_the_limit_states_are_the_limits(angle):
    curve = opsconf.moment_curvature(BEAM, 300, angle=angle, steps=20)
    at_yield = curve.strains_at(curve.limit_states["bar yield"])
    assert at_yield.bar == approx(-420 / 200_000, rel=1e-3)
    assert at_yield.neutral_axis == approx(537.5 - 1e3 * 0.0021 / curve.first_yield.curvature, rel=1e-3)
    spalling = curve.to_dict()["spalling"]
    assert spalling["cover_strain"] == approx(0.005, rel=1e-3)
    assert spalling["core_strain"] == approx(0.005 - 0.045 * spalling["curvature_per_m"], rel=1e-3)
    assert curve.axial_ratio == approx(300e3 / (30 * 350 * 600))
    EIg = 4700 * 30**0.5 * 350 * 600**3 / 12 / 1e9
    assert curve.stiffness_ratio == approx(curve.effective_stiffness / EIg)


def test_the_picture_of_strain_gives_the_neutral_axis():
    curve = opsconf.moment_curvature(BEAM, steps=10)
    (label,) = curve.fibers_at(curve.first_yield).plot().get_legend().get_texts()
    pyplot.close()
    assert label.get_text() == f"neutral axis, {537.5 - 2.1 / curve.first_yield.curvature:.4g} mm deep"


def test_a_symmetric_wall_has_one_table_for_its_ends_and_no_transverse_moment():
    wall = opsconf.load_section(ROOT / "models" / "wall.toml")
    assert "Core (ends, top; ends, bottom)" in str(wall)
    assert not opsconf.moment_curvature(wall, angle=90, steps=5, max_curvature=0.01).transverse_moment.any()


def test_a_pushover_gives_drift_and_plastic_rotation():
    pushed = opsconf.pushover(CANTILEVER).to_dict()
    end = pushed["ultimate"]["displacement_mm"]
    assert pushed["ultimate"]["drift"] == pushed["drift"][-1] == approx(end / CANTILEVER.length)
    assert pushed["plastic_rotation"] == approx((end - pushed["yield_displacement_mm"]) / CANTILEVER.length)


@pytest.mark.parametrize("columns", [40, 60, 80])
def test_tables_fit_the_terminal_and_lose_no_word(monkeypatch, columns):
    checked = opsconf.check(COLUMN, 1500)
    monkeypatch.setenv("COLUMNS", "300")
    words = set(str(checked).split())
    monkeypatch.setenv("COLUMNS", str(columns))
    assert max(map(len, str(checked).splitlines())) <= columns
    assert {word.rstrip(":") for word in words} <= {word.rstrip(":") for word in str(checked).split()}


def test_a_table_of_numbers_closes_up_before_it_becomes_a_list(monkeypatch):
    monkeypatch.setenv("COLUMNS", "30")
    block = Block("M", [("a", "1.00001", "2.00002", "3.00003", "4")])
    assert as_text([block]) == "M\n a 1.00001 2.00002 3.00003 4"


def test_numbers_line_up_on_their_decimal_points():
    block = Block("M", [("a", "601.1"), ("b", "1,610"), ("c", "6.125")])
    assert as_text([block]).splitlines()[1:] == ["  a    601.1", "  b  1,610", "  c      6.125"]
    assert as_html([block]).count("text-align:right") == 3


@pytest.mark.parametrize("loads", [[], 1500, "1500", [0, "heavy"]])
def test_bad_lists_of_loads_are_refused(loads):
    with pytest.raises(opsconf.OpsconfError, match="axials"):
        opsconf.moment_curvatures(COLUMN, loads)

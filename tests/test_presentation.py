import re

import pytest
from matplotlib import pyplot
from pytest import approx

import opsconf
from tests.drawings import CANTILEVER, COLUMN, GRID, ROPED_TEE, WRAPPED

HOSTILE = "<script>alert(1)</script> $\\frac{ [bold]x \x1b[2J"
NAMED = CANTILEVER.replace({"section.name": HOSTILE})


@pytest.mark.parametrize(
    "make",
    [
        lambda member: member.section,
        lambda member: opsconf.calibrate(member).core,
        lambda member: opsconf.size_confinement(member, ductility=2),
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
    report = opsconf.write_report(NAMED, tmp_path / "r.html")
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert (report.failed, page.count("<img")) == ({}, 5)
    assert all(
        fact in page
        for fact in ("43.69 MPa", "0.7236", "18.7.5.4", "ops.section", "openseespy 3.", "&lt;script&gt;")
    )
    assert not re.search(r'<script|(src|href)="(?!data:)', page)


@pytest.mark.parametrize("section", [ROPED_TEE, WRAPPED, GRID], ids=["tee", "wrapped", "grid"])
def test_a_part_that_fails_or_does_not_apply_leaves_the_rest(tmp_path, section):
    report = opsconf.write_report(section, tmp_path / "r.html", axial=1e6)
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert list(report.failed) == ["Moment-curvature"]
    assert all(fact in page for fact in ("No result: axial", "Does not apply", "ACI squash", "ops.section"))

"""The five papers' tests and predictions."""

import numpy as np
import pytest
from pytest import approx

from verification import concentric, hollow_columns, mesh_study, t_beams, triaxial, tubes
from verification.tables import mean_and_cov


def test_the_printed_model_columns_reproduce_within_one_percent():
    errors = concentric.errors_against_print()
    assert [len(each) for each in errors.values()] == [20, 20, 30, 30]
    assert max(abs(error) for each in errors.values() for error in each) < 0.01


def test_the_default_laws_predict_the_thirty_columns():
    for ratios in concentric.measured_over_predicted("auto"):
        mean, cov = mean_and_cov(ratios)
        assert (mean, cov < 0.045) == (approx(1, abs=0.01), True)


@pytest.mark.parametrize("specimen", hollow_columns.SPECIMENS, ids=lambda specimen: specimen.name)
def test_hollow_columns_with_the_papers_assumptions(specimen):
    member = hollow_columns.column(specimen).replace(hollow_columns.PAPERS_ASSUMPTIONS)
    moment, ductility = hollow_columns.section_only(member)
    assert moment == approx(specimen.paper_moment, rel=0.03)
    assert [ductility, hollow_columns.replay(member)[1]] == approx([specimen.paper_ductility] * 2, rel=0.08)


@pytest.mark.parametrize("specimen", t_beams.SPECIMENS, ids=lambda specimen: specimen.name)
def test_t_beams(specimen):
    beam = t_beams.beam(specimen)
    assert t_beams.peak_load(beam) == approx(specimen.test, rel=0.08)
    assert t_beams.peak_load(beam.replace(t_beams.UNCONFINED)) == approx(specimen.response_2000, rel=0.02)
    assert t_beams.peak_load(beam.replace(t_beams.AT_STRAIN_LIMIT)) == approx(specimen.layer_method, rel=0.06)


@pytest.mark.parametrize(("pressure", "peak"), triaxial.PEAKS.items())
def test_triaxial_peaks(pressure, peak):
    assert triaxial.curve(pressure).fcc == approx(peak, rel=0.06)


@pytest.mark.parametrize("pressure", triaxial.PEAKS)
def test_triaxial_curves_up_to_the_measured_peak(data_folder, pressure):
    strain, stress, _ = triaxial.measured(data_folder("triaxial"), pressure)
    rising = strain <= strain[stress.argmax()]
    assert np.abs(triaxial.curve(pressure).stress(strain) - stress)[rising].max() < 0.2 * stress.max()


@pytest.mark.parametrize("section", list(mesh_study.sections(1)), ids=lambda section: section.name)
def test_the_default_mesh_has_converged(section):
    for ratio in (0, 0.2, 0.5):
        assert (mesh_study.errors(section, ratio)[0] <= mesh_study.LIMITS).all()


def test_filled_tubes(data_folder):
    rows = tubes.read_rows(data_folder("tables") / "cft_tubes.csv")
    replayed = tubes.summary([row for row in rows if tubes.kind_of(row) != "eccentric stubs"][::12])
    assert replayed["finished"] >= 0.98 * replayed["rows"] > 60
    assert replayed["strength"]["mean"] == approx(1, abs=0.1)
    assert replayed["strength"]["cov"] <= 0.15


def test_a_table_of_tubes_keeps_its_other_rows_when_one_is_bad(tmp_path):
    heading = "id,shape,test,depth_mm,width_mm,t_mm,length_mm,fy_MPa,fc_MPa,P_kN,M_kNm"
    rows = ["a,circle,column,400,400,8,1200,350,40,9000,", "long,circle,column,400,400,8,4000,350,40,7000,"]
    (tmp_path / "t.csv").write_text("\n".join([heading, *rows, "bad,circle,beam,400,400,x,,350,40,,500"]))
    replayed = tubes.summary(tubes.read_rows(tmp_path / "t.csv"))
    assert (replayed["rows"], replayed["finished"], replayed["left_out"]) == (2, 1, 1)
    assert replayed["warnings"][0].startswith("bad: tube.thickness")

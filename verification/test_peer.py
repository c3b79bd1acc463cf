"""The PEER reader, and a dozen of its columns. `python -m verification peer` replays them all."""

import csv

import numpy as np
import pytest
from pytest import approx

from verification import columns, two_storey_frame, walls
from verification.cross_validation import held_out
from verification.peer import measures
from verification.peer.records import read_records
from verification.peer.replay import MEASURES, measure, replay
from verification.pushed_tables import push, read_rows, scores
from verification.tables import mean_and_cov


@pytest.fixture(scope="module")
def records(data_folder):
    return read_records(data_folder("peer"))


def test_measures_of_a_known_history():
    displacement = np.array([0, 1, 4, 2, -4, -2, 6, 8, 7.0])
    force = np.array([0, 10, 10, -10, -10, 10, 9, 5, 0.0])
    assert measure(displacement, force) == approx(
        {"strength": 10, "stiffness": 10, "energy": 182.5, "capacity": 6}
    )
    assert measures.turning_points(np.insert(displacement, 2, 0.99)) == [4, -4, 8, 7]


def test_the_reader_agrees_with_an_independent_reduction(records, data_folder):
    if not (reduced := data_folder("peer") / "measured.csv").exists():
        pytest.skip("there is no measured.csv beside PEER's files")
    rows = {int(row["id"]): row for row in csv.DictReader(reduced.read_text().splitlines())}
    agreed = 0
    for record in records:
        ours, theirs = measure(record.displacement, record.force), rows[record.number]
        expected = [float(theirs[key]) for key in ("strength_kN", "stiffness_kN_per_mm", "energy_kNmm")]
        assert [ours[key] for key in MEASURES[:3]] == approx(expected, rel=0.005)
        if ours["capacity"] and theirs["capacity_mm"]:
            assert ours["capacity"] == approx(float(theirs["capacity_mm"]), abs=0.02)
        agreed += bool(ours["capacity"]) == bool(theirs["capacity_mm"])
    assert agreed >= 0.95 * len(records)  # whether a test ever lost 20% is a close call for a few


def test_every_thirteenth_flexural_column(records):
    replays = [replay(record) for record in [r for r in records if r.failure == "flexure"][::13]]
    assert [each.finished for each in replays] == [True] * 12
    # Wider than the figures for all 154, by the sampling error of twelve.
    for name, off, scatter in zip(MEASURES, (0.1, 0.15, 0.3, 0.3), (0.13, 0.3, 0.5, 0.5), strict=True):
        mean, cov = mean_and_cov(each.ratio(name) for each in replays)
        assert (mean, cov < scatter) == (approx(1, abs=off), True), name


def test_every_other_shear_failure_is_named_and_acted_out(records):
    replays = [replay(record, steps=60) for record in [r for r in records if r.failure == "shear"][::2]]
    assert {(each.failure_mode, each.finished) for each in replays} == {("shear", True)}
    assert mean_and_cov(each.ratio("strength") for each in replays)[0] == approx(1, abs=0.12)
    assert np.mean([each.loop_error for each in replays]) < 0.25
    assert np.mean([each.falls for each in replays]) >= 0.6


def test_loop_error_of_a_replay_that_is_a_tenth_too_weak_and_of_one_that_stalls():
    displacement = np.interp(np.arange(301), [0, 100, 300], [0, 1, -1])
    test = displacement, np.ones(301)
    assert measures.loop_error(test, (displacement, np.full(301, 0.9))) == approx(0.1)
    assert measures.loop_error(test, (displacement[:226], np.ones(226))) == approx(0.5, rel=0.01)


def test_a_programme_is_predicted_from_the_others_alone():
    logs = np.array([[0.1], [0.1], [0.3]])
    predicted, _ = held_out(logs, np.ones((1, 3, 1)), ["a", "b", "c"], [1.0])
    assert predicted.ravel() == approx([-0.1, -0.1, 0.2])


@pytest.mark.parametrize(("module", "table"), [(columns, "aci369_columns.csv"), (walls, "aci445b_walls.csv")])
def test_a_sample_of_each_table_of_pushovers(data_folder, module, table):
    rows = read_rows(data_folder("tables") / table)
    rows = rows[::40] if module is columns else list(filter(walls.is_slender, rows))[::8]
    found = scores([push(module.specimen, row) for row in rows])
    assert (found["finished"], found["strength"]["mean"]) == (len(rows), approx(1.05, abs=0.15))


def test_vecchio_and_emaras_frame(ops):
    found = two_storey_frame.replay()
    assert (found["peak"], found["secant"]) == (approx(333, rel=0.08), approx(9.2, rel=0.15))

"""The PEER reader, and a dozen of its columns. `python -m verification peer` replays them all."""

import csv

import numpy as np
import pytest
from pytest import approx

from verification.peer import measures
from verification.peer.records import read_records
from verification.peer.replay import MEASURES, measure, replay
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


def test_shear_failures_are_warned_of(records):
    warned = [replay(record).shear_warned for record in records if record.failure == "shear"]
    assert np.mean(warned) >= 0.85

"""Sizing the confinement, and comparing laws."""

import pytest

import opsconf
from opsconf import OpsconfError, moment_curvature, size_confinement
from tests.drawings import CANTILEVER, COLUMN, WRAPPED


def test_the_spacing_found_meets_its_target_and_five_more_does_not():
    found = size_confinement(CANTILEVER, ductility=13)
    ductility = [
        moment_curvature(COLUMN.replace({"ties.spacing": found.value + more}), 1500).ductility
        for more in (0, 5)
    ]
    assert ductility[0] >= 13 > ductility[1]


def test_the_fewest_plies_for_a_strength():
    found = size_confinement(WRAPPED, axial_strength=30_000)
    loads = [
        opsconf.axial_response(WRAPPED.replace({"jacket.plies": found.value - less})).peak_load
        for less in (0, 1)
    ]
    assert loads[0] >= 30_000 > loads[1]


def test_a_target_out_of_reach_is_said_to_be():
    found = size_confinement(COLUMN, axial_strength=50_000)
    assert (found.reachable, found.value, "out of reach" in found.warnings[-1]) == (False, None, True)
    with pytest.raises(OpsconfError, match="one of the two"):
        size_confinement(COLUMN)


def test_compare_marks_laws_outside_their_range():
    rows = {row["law"]: row for row in opsconf.compare(CANTILEVER).rows()}
    assert (rows["mander-1988"]["in_range"], rows["cusson-paultre-1995"]["in_range"]) == (True, False)
    assert rows["scott-1982"]["ductility"] == moment_curvature(CANTILEVER, law="scott-1982").ductility
    assert "kusuma-tavio" not in rows

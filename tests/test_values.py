"""Unusual values that are meant, and the words in which limits speak."""

import pickle

import pint
import pytest
from pytest import approx

import opsconf
from opsconf import Concrete, Hoops, OpsconfError, Perimeter, Rectangle, Section
from tests.drawings import COLUMN, PIER


def test_an_old_column_of_weak_concrete():
    column = Section(
        shape=Rectangle(width=300, depth=500, cover=25),
        concrete=Concrete(fc="6.5 MPa"),
        bars=[Perimeter(along_width=2, along_depth=3, diameter=16, fy=220)],
        ties=Hoops(diameter=8, spacing=250, fy=220),
    )
    result = opsconf.moment_curvature(column, 300)
    found = result.materials.core.curve.fcc, result.first_yield.moment, result.peak_moment
    assert found == approx((6.74, 83.4, 93.2), rel=0.01)  # by a separate fiber calculation
    assert any("concrete.fc = 6.5 MPa is outside the usual 7 to 200 MPa" in note for note in result.warnings)


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("concrete.fc", "5 MPa"),
        ("concrete.fc", "50 kg/cm2"),
        ("concrete.fc", pint.Quantity(230, "MPa")),
        ("ties.diameter", "1.5 mm"),
        ("ties.fy", "100 MPa"),
        ("shape.cover", "2 mm"),
    ],
)
def test_a_value_with_its_unit_is_meant_in_every_copy(key, value):
    copied = pickle.loads(pickle.dumps(PIER.replace({key: value}))).replace(
        {"concrete.in_place_factor": 0.9, "ties.spacing": 70, "shape.diameter": 950}
    )
    result = opsconf.moment_curvature(copied)
    assert result.completed
    assert sum(note.startswith(f"{key} = ") and "the usual" in note for note in result.warnings) == 1


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"concrete.fc": 5}, 'like "5 ksi"; if it is meant, write its unit out: "5 MPa"'),
        ({"concrete.fc": "30 GPa"}, "outside what is possible, 1 to 400 MPa"),
        ({"concrete.fc": "-5 MPa"}, "positive"),
        ({"ties.effectiveness": "120 %"}, "outside what is possible"),
        ({"ties.esu": "3 mil"}, "no unit"),
        ({"bars": [COLUMN.bars[0]] * 41}, "^bars: 41 items, over the limit of 40; give fewer$"),
        ({"name": "x" * 300}, "^name: 300 characters, over the limit of 200"),
        ({"shape.holes": [{"vertices": [(0, 0), (9, 9)]}]}, "too few items; give at least 3$"),
        ({"bars.along_width": 3000}, "over the limit; give at most 2000$"),
        ({"bars.along_width": 2.5}, "give a whole number$"),
        ({"concrete.tension": "maybe"}, "give true or false$"),
    ],
)
def test_refusals_speak_in_our_words(changes, message):
    with pytest.raises(OpsconfError, match=message):
        COLUMN.replace(changes)


def test_a_small_polygon_is_meant_if_its_units_are_written_out():
    def prism(side):
        shape = {"type": "polygon", "vertices": [(0, 0), (0, side), (side, side), (side, 0)], "cover": 0}
        return opsconf.Section(shape=shape, concrete={"fc": 30})

    small = prism("4 cm")
    assert small.layout.concrete.area == approx(1600)
    assert "40 by 40 mm" in small.replace({"shape.cover": 5}).warnings[0]
    for side, message in ((40, "each with its unit"), ("4 mm", "outside what is possible")):
        with pytest.raises(OpsconfError, match=message):
            prism(side)

import openpyxl
import pytest
from pytest import approx

import opsconf
from opsconf import OpsconfError
from opsconf.batch.schedule import read_schedule
from opsconf.files.histories import load_curve
from opsconf.files.sections import SectionFile
from tests.drawings import REFERENCE_FILE


@pytest.fixture
def book(tmp_path):
    def save(*sheets, merged=(), formats=None, hidden=()):
        made = openpyxl.Workbook()
        made.remove(made.active)
        for number, rows in enumerate(sheets, 1):
            sheet = made.create_sheet(f"S{number}")
            sheet.sheet_state = "hidden" if number in hidden else "visible"
            for row in rows:
                sheet.append(row)
        for cells in merged:
            sheet.merge_cells(cells)
        for column, layout in (formats or {}).items():
            for cell in sheet[column]:
                cell.number_format = layout
        made.active = len(sheets) - 1
        made.save(tmp_path / "t.xlsx")
        return tmp_path / "t.xlsx"

    return save


def sections(path):
    return [SectionFile(**e.fields) for e in read_schedule(path, REFERENCE_FILE)[0] if not e.skipped]


def test_a_merged_cell_counts_in_each_of_its_rows_and_columns(book):
    rows = [
        ["Schedule"],
        ["name", "fc", "width", "depth"],
        ["Level 1"],
        ["C1", 45, 600],
        ["C2", None, "0.55 m"],
    ]
    found = sections(book(rows, merged=["A1:D1", "A3:D3", "B4:B5", "C4:D4", "C5:D5"]))
    assert [(s.concrete.fc, s.shape.width, s.shape.depth) for s in found] == [(45, 600, 600), (45, 550, 550)]


def test_a_header_of_two_rows(book):
    rows = [
        ["name", "Bars", None, "Ties"],
        [None, "diameter", "fy", "diameter", "fy"],
        ["C1", 20, 500, 12, 300],
    ]
    (found,) = sections(book(rows, merged=["A1:A2", "B1:C1", "D1:E1"]))
    assert (found.bars[0].diameter, found.bars[0].fy, found.ties.diameter, found.ties.fy) == (
        20,
        500,
        12,
        300,
    )
    (found,) = sections(book([["name", "width"], [None, "cm"], ["C1", 60]], merged=["A1:A2"]))
    assert found.shape.width == 600


@pytest.mark.parametrize("heading", ["strain (%)", "strain"])
@pytest.mark.parametrize(("layout", "stored"), [("0.00%", 0.001), ('0.00"%"', 0.1), ("0.00\\ \\%", 0.1)])
def test_a_percentage_is_what_the_sheet_shows(book, heading, layout, stored):
    rows = [[heading, "stress"], [stored, 20], [2 * stored, 30], [10 * stored, 25]]
    assert load_curve(book(rows, formats={"A": layout})).strain == approx((0.001, 0.002, 0.01))


def test_a_unit_in_the_format_counts(book):
    assert opsconf.load_history(book([["displacement"], [2]], formats={"A": '0.0 "in"'})) == approx([50.8])


def test_the_sheet_that_is_seen_and_holds_the_table_is_read(book):
    old, new, cover = [["displacement"], [10]], [["displacement"], [55]], [["Project"], ["Tower", 3]]
    assert opsconf.load_history(book(old, new, hidden=[1])) == [55]
    assert opsconf.load_history(book(cover, [], new)) == [55]
    with pytest.raises(OpsconfError, match="'S1' and 'S2' each hold displacement"):
        opsconf.load_history(book(old, new))


def test_a_schedule_names_the_sheets_that_it_leaves(book):
    cover, floor = [["Name", "Tower"], ["By", "AB"]], [["name", "fc"], ["C1", 30]]
    entries, warnings = read_schedule(book(cover, floor, floor))
    assert (len(entries), "'S2' is read, not 'S3'" in warnings[0]) == (1, True)


@pytest.mark.parametrize("space", " \xa0\u202f\u2009'")
def test_spaced_thousands(book, space):
    assert sections(book([["axial"], [f"2{space}300"]]))[0].member.axial == 2300
    assert opsconf.Rectangle(width=f"1{space}200", depth=f"1{space}200,5 mm", cover=40).depth == 1200.5

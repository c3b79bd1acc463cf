"""Units that are stated away from a heading, and columns that would go unread."""

import pytest
from pytest import approx

from opsconf import OpsconfError, load_demands, load_ground_motion, load_history
from opsconf.batch.schedule import read_schedule
from opsconf.files.sections import SectionFile
from tests.drawings import REFERENCE_FILE

KIP, KIP_FT = 4.448222, 1.355818


@pytest.mark.parametrize(
    "heading", ["My max", "My top", "My*", "MEd_y", "Mysd", "My-y", "My amplified", "P2", "弯矩", ""]
)
def test_a_column_that_could_be_a_load_is_never_dropped(saved, heading):
    with pytest.raises(OpsconfError, match="would not be read"):
        load_demands(saved(f"case,P,{heading},Mx\nE,3000,300,300\n", "l.csv"))


def test_columns_that_are_no_load_are_passed_over(saved):
    text = "Storey,case,Station,P,Mx,V2,#My max,remark\n3,7,0.5,3000,300,80,300,1.2D + 1.6L\n"
    assert load_demands(saved(text, "l.csv")) == {"7": (3000, 300, 0)}


@pytest.mark.parametrize(
    "text",
    [
        "Units: kip and kip-ft\ncase,P,Mx\nE,700,450\n",
        "Forces in kips, moments in ft-kips\ncase,P,Mx\nE,700,450\n",
        "Column C4 (k, k-ft)\ncase,P (k),Mx\nE,700,450\n",
        "# kip, kip·ft\n700,450\n",
        "P,Mx\n700,450\n# loads in kip and kip-ft\n",
        "Units: kN and kip-ft\nP (kip),Mx\n700,450\n",
        "case,P,Mx,My\n,kip,k-ft,k-ft\nE,700,450,0\n",
        "case,P,Mx\n,k,ft-k\nE,700,450\n",
    ],
)
def test_loads_take_the_units_that_the_table_states(saved, text):
    (load,) = load_demands(saved(text, "l.csv")).values()
    assert load == approx((700 * KIP, 450 * KIP_FT, 0))


@pytest.mark.parametrize(
    "title",
    ["Columns in N wing, block T", "Span 20 ft, 5 kip crane", "Forces in kN in local axes", "Units: kN, m"],
)
def test_other_words_of_a_title_are_no_units(saved, title):
    assert load_demands(saved(f"{title}\ncase,P,Mx\nE,700,450\n", "l.csv")) == {"E": (700, 450, 0)}


@pytest.mark.parametrize(
    "text",
    [
        "P (kip),Mx\n700,450\n",
        "P,Mx\n700 kip,450\n",
        "P (kN),Mx (kip-ft),My\n700,450,3\n",
        "Units: kip, in\nP,Mx\n700,450\n",
        "Units: kN, mm\nP,Mx\n700,450\n",
        "Units: imperial\nP,Mx\n700,450\n",
        "kip or kN\nP,Mx (kNm)\n700,450\n",
    ],
)
def test_a_load_whose_unit_is_in_doubt_is_refused(saved, text):
    with pytest.raises(OpsconfError, match="has no unit, but"):
        load_demands(saved(text, "l.csv"))


def test_records_and_histories_take_the_unit_of_their_title(saved):
    record = saved("Record in m/s2\nPGA (g): 0.2, Ms 7.1\ntime,acc\n0,0.980665\n0.01,-1.96133\n", "a.csv")
    assert load_ground_motion(record).acceleration == approx([0.1, -0.2])
    with pytest.raises(OpsconfError, match="names another unit"):
        load_ground_motion(record, unit="g")
    assert load_history(saved("Targets in inches\ndisplacement\n1\n-2\n", "h.csv")) == approx([25.4, -50.8])


def test_a_schedule_takes_the_units_of_its_title(saved):
    text = "Units: in, ksi and kip\nname,fc,axial,ties.spacing,cover (mm)\nA,5,300,4,40\n"
    (entry,), warnings = read_schedule(saved(text, "s.csv"), REFERENCE_FILE)
    file = SectionFile(**entry.fields)
    found = file.concrete.fc, file.member.axial, file.ties.spacing, file.shape.cover
    assert found == approx((34.47379, 300 * KIP, 101.6, 40))
    assert "axial in kip" in warnings[0]
    with pytest.raises(OpsconfError, match="'width' has no unit, but line 1 names cm"):
        read_schedule(saved("Cover in cm\nname,width,cover\nA,500,4\n", "s.csv"), REFERENCE_FILE)
    (entry,), _ = read_schedule(saved("name,fc (ksi),axial\nA,5,300\n", "s.csv"), REFERENCE_FILE)
    assert "unlike the rest of the table: 'axial'" in entry.warnings[0]

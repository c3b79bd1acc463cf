import contextlib
import csv
import json
import tomllib

import jsonschema
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import opsconf
from opsconf import OpsconfError
from opsconf.batch.schedule import read_schedule
from opsconf.files.histories import load_curve
from opsconf.files.schema import json_schema, starter_file
from opsconf.files.sections import SectionFile
from opsconf.files.tables import write_table
from opsconf.files.text import write_file
from tests.drawings import REFERENCE_FILE, ROOT

STARTER = starter_file().replace('"C1"', '"Säule"')
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]
AT2 = "TITLE\nPLACE\nACCELERATION IN G\nNPTS=  3, DT= .01000 SEC\n .1E-01-.2E-01\n .3\n"


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_any_encoding_and_line_ending(saved, encoding):
    assert opsconf.load_member(
        saved(STARTER.replace("\n", "\r\n"), encoding=encoding)
    ) == opsconf.load_member(saved(STARTER))
    assert opsconf.load_history(saved("Säule\r\ndisplacement_mm\r\n5\r\n-5\r\n", "h.csv", encoding)) == [
        5,
        -5,
    ]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("[shape]", "[ Shape ]"),
        ("fc = 30", 'FC = " 30 N/mm2 "'),
        ('"rectangle"', '" Rectangle "'),
        ('"hoops"', "“hoops”"),
        ("width = 500", "width = 0,5 m"),
        ("diameter = 25", "diameter = D25"),
        ("along_width = 4 ", '"Along Width" = 4 '),
    ],
)
def test_hand_typed_slips(saved, old, new):
    assert opsconf.load_section(saved(STARTER.replace(old, new))) == opsconf.load_section(saved(STARTER))


def test_the_published_schema_is_current():
    assert json.loads((ROOT / "docs" / "section.schema.json").read_text()) == json_schema()


def test_json_and_the_schema(saved):
    schema = json_schema()
    for path in [saved(STARTER), REFERENCE_FILE, *(ROOT / "models").glob("*.toml")]:
        fields = tomllib.loads(path.read_text(encoding="utf-8"))
        jsonschema.validate(fields, schema)
        assert opsconf.load_section(saved(json.dumps(fields), "file.json")) == opsconf.load_section(path)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({**fields, "concrete": {"fcc ": 30}}, schema)


def test_all_faults_come_in_one_message(saved):
    text = (
        STARTER.replace("fc = 30", "fc = 4000")
        .replace("spacing", "spaceing")
        .replace("length = 2000", "length = 2")
    )
    with pytest.raises(
        OpsconfError, match=r"(?s)concrete.fc = 4000.*psi.*did you mean 'spacing'.*member.length = 2:"
    ):
        opsconf.load_section(saved(text))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a = [1,", "not valid TOML"),
        ('{"a": 1, "a": 2}', "given twice"),
        ('{"a":' * 5000 + "1" + "}" * 5000, "nested"),
        ("#" * 2_000_001, "limit of 2 MB"),
        (b"\x89PNG\0\0\1\2\3\4\5\6\7\1\2", "not a text file"),
        (STARTER.replace("fc = 30", "fc = 30\nEC = 0.002"), "write Ec or ec"),
    ],
    ids=range(6),
)
def test_unreadable_files_say_why(saved, text, message):
    with pytest.raises(OpsconfError, match=message):
        opsconf.load_section(saved(text))


@pytest.mark.parametrize(
    "text",
    [
        "displacement_mm\n12.5\n-25.4\n",
        "12.5\n-25.4",
        "displacement_mm,\n12.5,\n-25.4,\n",
        "Displacement (mm)\n12,5\n\n-25,4\n",
        "Protocol 3, cyclic\n\n step ; DISPLACEMENT_MM \n1;12,5\n;\n2;−25,4\n",
        "# displacement (cm)\n1.25\n# and back, once\n-2.54\n",
        "step  displacement (cm)\n1  1.25D+00\n2  -2.54\n",
        "sep=;\ndisplacement [cm];\n1,25;\n-2,54;\n",
        "step\tdisplacement\n-\t(m)\n1\t0.0125\n2\t-1 in\n",
    ],
)
def test_histories(saved, text):
    assert opsconf.load_history(saved(text, "h.csv")) == approx([12.5, -25.4])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("displacement_mm\n5\nabc\n", "line 3.*'abc'"),
        ("displacement_mm\n1,500\n", "could mean"),
        ("force\n5\n", "head the columns"),
        ("displacement_mm\n", "no numbers"),
        ("step,displacement\n1,5\n2,10\nYhteensä,15\n", "line 4.*sums of other rows"),
    ],
)
def test_doubtful_histories_say_what_and_where(saved, text, message):
    with pytest.raises(OpsconfError, match=message):
        opsconf.load_history(saved(text, "h.csv"))


def test_a_measured_curve_is_found_beside_the_section_file(saved):
    saved("Cylinder 4\nStress (kPa);Strain (%)\n25000;0,1\n40000;0,5\n30000;2\n", "test.csv")
    curve = opsconf.calibrate(
        opsconf.load_section(saved(STARTER.replace("fc = 30", 'fc = 30\nlaw = "test.csv"')))
    ).core.curve
    assert (curve.fcc, curve.ecc, curve.ecu, curve.Ec) == approx((40, 0.005, 0.02, 25_000))


@pytest.mark.parametrize(
    "text",
    [
        "case,P,Mx,My\nD,1000,13.558,0\nE,-200,0,-27.116\n",
        "Loads\nCombination;Muy (kip-ft);Pu [MN];M_x, kip·ft;Vu\nD;0;1;10,0;3\nE;-20;-0,2;0;4\n",
        "name\tNEd\tM\tMy\n\tkN\tkNm\tkN·m\nD\t1 000\t13.558\t0\nE\t-200\t0\t-27.116\n",
    ],
)
def test_load_tables(saved, text):
    assert opsconf.load_demands(saved(text, "l.csv")) == {
        "D": approx((1000, 13.558, 0), rel=1e-4),
        "E": approx((-200, 0, -27.116), rel=1e-4),
    }


def test_no_load_is_lost(saved):
    assert list(opsconf.load_demands(saved("case,P,M\nE,1,2\nE,3,4\n,5,6\n", "l.csv"))) == [
        "E",
        "E line 3",
        "line 4",
    ]
    assert opsconf.load_demands(saved("100,20\n", "l.csv")) == {"line 1": (100, 20, 0)}
    for text, message in (("P,Mx,Mz\n1,2,3\n", "'Mz' would not be read"), ("P,Mx,My\n1,2\n", "My = ''")):
        with pytest.raises(OpsconfError, match=message):
            opsconf.load_demands(saved(text, "l.csv"))


def test_formulas_stay_text(tmp_path):
    for name in ("t.csv", "t.xlsx"):
        write_table(tmp_path / name, ["name", "fc"], [["=SUM(A1)", -3.5]])
        (entry,), _ = read_schedule(tmp_path / name)
        assert entry.fields == {"name": "=SUM(A1)", "concrete": {"fc": -3.5}}
    assert list(csv.reader((tmp_path / "t.csv").read_text().splitlines()))[1] == ["'=SUM(A1)", "-3.5"]
    assert openpyxl.load_workbook(tmp_path / "t.xlsx").active["A2"].data_type == "s"


def test_a_failed_write_leaves_nothing_behind(tmp_path):
    (tmp_path / "taken").mkdir()
    with pytest.raises(OpsconfError, match="taken"):
        write_file(tmp_path / "taken", "text")
    assert [path.name for path in tmp_path.iterdir()] == ["taken"]


def _analyse_file(path):
    return opsconf.calibrate(opsconf.load_member(path))


def _read_rows(path):
    return [SectionFile(**entry.fields) for entry in read_schedule(path, REFERENCE_FILE)[0]]


PIECES = [
    *"\n\t,;.-=#\"'[]{}()\0é",
    " in",
    "nan",
    "1e999",
    "0",
    "-1",
    "9" * 30,
    "true",
    "type",
    "bars.9.fy",
    "**",
    "[[bars]]",
    "holes",
    "law",
]


@pytest.mark.parametrize(
    ("reader", "name", "text"),
    [
        (_analyse_file, "f.toml", REFERENCE_FILE.read_text()),
        (_analyse_file, "f.json", json.dumps(tomllib.loads(STARTER))),
        (_read_rows, "s.csv", (ROOT / "models" / "schedule.csv").read_text()),
        (_read_rows, "s.xlsx", "PK\3\4"),
        (opsconf.load_history, "h.csv", "displacement_mm\n5\n-5.5\n"),
        (load_curve, "c.csv", "strain,stress\n0.001,20\n0.002,30\n0.01,10\n"),
        (opsconf.load_ground_motion, "a.AT2", AT2),
        (opsconf.load_ground_motion, "a.csv", "time,acc (g)\n0,0.1\n0.01,-0.2\n0.02,0.3\n"),
        (opsconf.load_demands, "l.csv", "case,P,Mx,My\nD,100,20,3\nE,300,-40,5\n"),
    ],
    ids=["toml", "json", "schedule", "workbook", "history", "curve", "motion", "columns", "loads"],
)
@settings(max_examples=100)
@given(
    edits=st.lists(
        st.tuples(st.floats(0, 1), st.integers(0, 6), st.sampled_from(PIECES)), min_size=1, max_size=3
    )
)
def test_a_damaged_file_gives_a_result_or_our_error(tmp_path, reader, name, text, edits):
    for where, cut, piece in edits:
        at = int(where * len(text))
        text = text[:at] + piece + text[at + cut :]
    (tmp_path / name).write_text(text, encoding="utf-8")
    with contextlib.suppress(OpsconfError):
        assert reader(tmp_path / name) is not None

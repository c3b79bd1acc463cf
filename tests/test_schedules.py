import pytest
from pytest import approx

import opsconf
from opsconf import OpsconfError
from opsconf.batch.headings import as_key, keys_meant
from opsconf.batch.schedule import read_schedule
from opsconf.detailing.model import models_under
from opsconf.files.cells import Heading
from opsconf.files.sections import SectionFile
from tests.drawings import COLUMN, REFERENCE_FILE, ROOT

ROWS = "name,width,fc,axial,quantity\nC1,500,30,1500,8\nC2,450,35,900,12\n"


@pytest.mark.parametrize(
    "text",
    [
        "name,fc,ties.spacing,bars.diameter\n101,34.474,75.5,25.4\n",
        "Schedule, level 2\n\n NAME ;Fc (ksi);Tie spacing;bars[1].diameter;\n;;;\n101;5;75,5;#8;\n",
        "name,fc_psi,spacing,bars.diameter\n-,-,(cm),in\n101,5000,7.55,1\n",
        "name\tconcrete.fc\tspacing (cm)\tbars_diameter (mm)\tstorey\n101\t5000 psi\t7.55\t1 in\tsecond\n",
    ],
)
def test_schedules(saved, text):
    (entry,), _ = read_schedule(saved(text, "s.csv"), REFERENCE_FILE)
    section = SectionFile(**entry.fields)
    assert (section.name, section.shape) == ("101", COLUMN.shape)
    assert (section.concrete.fc, section.ties.spacing, section.bars[0].diameter) == approx(
        (34.474, 75.5, 25.4), rel=1e-4
    )


def test_a_row_may_change_the_shape(saved):
    text = "shape.type,shape.diameter,bars.type,bars.count,ties.type\ncircle,600,ring,10,spiral\n"
    (entry,), _ = read_schedule(saved(text, "s.csv"), REFERENCE_FILE)
    assert len(SectionFile(**entry.fields).layout.bars) == 10


@pytest.mark.parametrize(
    ("header", "message"),
    [
        ("name,fy", "bars.fy or ties.fy"),
        ("name,spaceing", "did you mean 'spacing'"),
        ("fc,concrete.fc", "repeats"),
        ("width,height", "'height' is no key; did you mean 'depth'"),
        ("name,b", "did you mean 'width'"),
        ("name,B", "did you mean 'width'"),
        ("name,P", "did you mean 'axial'"),
        ("name,Load", "did you mean 'axial'"),
        ("name,f'c", "did you mean 'fc'"),
        ("name,Column width", "did you mean 'width'"),
        ("name,storey", "no row gives more than a name"),
    ],
)
def test_doubtful_columns_are_refused(saved, header, message):
    with pytest.raises(OpsconfError, match=message):
        read_schedule(saved(f"{header}\n1,2\n", "s.csv"))


def verdicts(path):
    entries, _ = read_schedule(path, REFERENCE_FILE)
    return [
        "skipped" if e.skipped else "refused" if e.fault else "warned" if e.warnings else "clean"
        for e in entries
    ]


@pytest.mark.parametrize(
    ("row", "verdict"),
    [
        ("Total,,,2400,20", "skipped"),
        ("Grand total,,,2000,", "skipped"),
        ("合計,950,65,2400,20", "skipped"),
        ("Yhteensä,,,2400,20", "skipped"),
        (",,,2400,20", "skipped"),
        ("Yhteensä,950,65,2400,20", "warned"),
        ("Keskiarvo,,,1200,", "warned"),
        ("Average,475,32.5,1200,10", "warned"),
        ("Note: all sizes in mm,,,", "skipped"),
        ("Lantai dasar", "skipped"),
        ("```", "skipped"),
        ("name,width,fc,axial,quantity", "skipped"),
        ("C3,,,2400,20", "clean"),
        ("Roof,400,30,500,4", "clean"),
    ],
)
def test_a_sum_a_note_or_a_heading_is_no_clean_section(saved, row, verdict):
    assert verdicts(saved(ROWS + row, "s.csv")) == ["clean", "clean", verdict]


def test_subtotals_and_a_total_on_top(saved):
    rows = [
        "Kaikki,,1000",
        "C1,500,100",
        "C2,500,200",
        "Kerros,,300",
        "C3,400,300",
        "C4,400,400",
        "Kerros,,700",
    ]
    found = verdicts(saved("\n".join(["name,width,axial", *rows]), "s.csv"))
    assert [verdict == "clean" for verdict in found] == [row.startswith("C") for row in rows]


@pytest.mark.parametrize("names", ["S1 S2 S3", "a b c", "50 100 150"])
def test_a_series_that_happens_to_add_up_is_clean(saved, names):
    rows = [f"{name},{spacing}" for name, spacing in zip(names.split(), (50, 100, 150), strict=True)]
    assert verdicts(saved("\n".join(["name,spacing", *rows]), "s.csv")) == ["clean"] * 3


def test_unread_numbers_are_named_in_the_row(saved):
    (entry,), _ = read_schedule(saved("name,fc,Lebar,#Tinggi,storey,remark\nK1,30,400,600,2,new\n", "s.csv"))
    assert [note.split(".")[0] for note in entry.warnings] == ["Not read: 'Lebar'"]


def test_every_key_of_every_class_is_a_column():
    def paths(model, start=""):
        for name in model.model_fields:
            inner = [] if name.endswith("law") else models_under(model, name)
            yield from [path for held in inner for path in paths(held, f"{start}{name}.")] or [start + name]

    for path in paths(SectionFile):
        heading = as_key(Heading.read(path), {})
        assert ([str(key) for key in keys_meant(heading.name)], heading.unit) == ([path], "")


def test_the_particular_wins_over_the_general_in_any_order(saved):
    base = saved(
        REFERENCE_FILE.read_text().replace('type = "perimeter"', 'name = "main", type = "perimeter"')
    )
    (entry,), _ = read_schedule(saved("bars.main.fy,bars.fy,holes.diameter\n500,300,60\n", "s.csv"), base)
    assert (entry.fields["bars"][0]["fy"], entry.fields["shape"]["holes"]) == (500, [{"diameter": 60}])


def test_another_code_page_keeps_its_numbers_and_is_pointed_out(saved):
    (entry,), warnings = read_schedule(saved("name,fc\nКолонна,30\n", "s.csv", "cp1251"))
    assert (entry.fields["concrete"], "garbled" in warnings[0]) == ({"fc": 30}, True)


def test_a_bare_key_keeps_its_table():
    tables = {"spacing": "ties", "length": "member", "law": "concrete", "cover": "shape", "count": "bars"}
    tables |= {"plies": "jacket", "corner_radius": "jacket", "face": "overlays", "accuracy": "mesh"}
    assert {word: [key.path[0] for key in keys_meant(word)] for word in tables} == {
        word: [table] for word, table in tables.items()
    }


ROUND = {"type": "circle", "diameter": 500}
ENDS = {"name": "1st", "type": "ends", "along_depth": 3, "row_spacing": 100, "diameter": 25, "fy": 420}


@pytest.mark.parametrize(
    ("cells", "changes"),
    [
        ({"cover.top (cm)": 5}, {"shape.cover": {"top": 50, "bottom": 40, "sides": 40}}),
        (
            {"cover_left": 25, "Cover sides": 35, "cover": 30},
            {"shape.cover": {"top": 30, "bottom": 30, "left": 25, "right": 35}},
        ),
        ({"bundle": 2, "prestress (ksi)": 10}, {"bars.bundle": 2, "bars.prestress": "10 ksi"}),
        (
            {
                "shape.type": "circle",
                "shape.diameter": 500,
                "bars.type": "ring",
                "count": 8,
                "ties.type": "spiral",
            }
            | {"jacket.type": "steel", "jacket.thickness": 5, "jacket.fy": 250, "gap": 50},
            {
                "shape": ROUND | {"cover": 40},
                "bars": [{"type": "ring", "count": 8, "diameter": 25, "fy": 420, "hardening": 0.01}],
                "ties": {"type": "spiral", "diameter": 10, "spacing": 100, "fy": 420},
                "jacket": {"type": "steel", "thickness": 5, "fy": 250, "gap": 50},
            },
        ),
        ({"tube.thickness": 8, "Tube fy": 350}, {"tube": {"thickness": 8, "fy": 350}}),
        (
            {"depth": 2000, "bars.type": "ends", "bars.name": "1st", "along_depth": 3, "along_width": 2}
            | {"row_spacing": 100, "ties.2.type": "hoops", "ties.2.around": "1st", "ties.2.diameter": 12}
            | {"ties.2.spacing": 80, "ties.fy": 500, "ties.2.fy": 400},
            {
                "shape.depth": 2000,
                "bars": [ENDS | {"hardening": 0.01}],
                "ties": [
                    COLUMN.ties.replace(fy=500),
                    {"type": "hoops", "around": "1st", "diameter": 12, "spacing": 80, "fy": 400},
                ],
            },
        ),
    ],
    ids=["one face", "faces", "bundles", "jacket", "tube", "wall"],
)
def test_a_row_draws_what_a_file_does(saved, cells, changes):
    text = "\n".join(",".join(map(str, row)) for row in (cells, cells.values()))
    (entry,), _ = read_schedule(saved(text, "s.csv"), REFERENCE_FILE)
    assert SectionFile(**entry.fields).as_section().replace(name="reference") == COLUMN.replace(changes)


def test_a_general_column_reaches_a_table_that_the_row_adds(saved):
    text = 'ties.2.type,ties.2.diameter,ties.spacing,ties.fy,ties.2.around\nhoops,8,75,400,"[""a"", ""b""]"\n'
    (entry,), _ = read_schedule(saved(text, "s.csv"), REFERENCE_FILE)
    assert entry.fields["ties"][1] == {
        "type": "hoops",
        "diameter": 8,
        "spacing": 75,
        "fy": 400,
        "around": ["a", "b"],
    }


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("bars.diameter\n15.2\n", "bars.diameter does not change the bars' area"),
        ("bars.1.diameter\n15.2\n", "bars.1.diameter does not change the bars' area"),
        ("bars.diameter,bars.area\n15.2,140\n", ""),
        ("ties.spacing,ties.fy\n50,500\n", ""),
    ],
)
def test_a_column_that_the_base_overrides_is_pointed_out(saved, text, warning):
    (entry,), _ = read_schedule(saved(text, "s.csv"), ROOT / "models" / "pile.toml")
    assert [note.split(",")[0] for note in entry.warnings] == ([warning] if warning else [])


def test_a_column_that_the_analysis_does_not_read_is_pointed_out(saved):
    path = saved("length,axial\n3000,500\n", "s.csv")
    found = {name: read_schedule(path, REFERENCE_FILE, name)[1] for name in ("pushover", "mphi", "material")}
    assert found["pushover"] == []
    assert found["mphi"][0].endswith("mphi analysis: 'length'.")
    assert found["material"][0].endswith("'length', 'axial'.")


def test_a_negative_moment_bends_a_row_the_other_way(saved):
    base, path = ROOT / "models" / "beam.toml", saved("member.moment\npositive\nnegative\n", "s.csv")
    rows = opsconf.run_batch(path, base=base, workers=1).rows
    peaks = [opsconf.moment_curvature(opsconf.load_section(base), angle=at).peak_moment for at in (0, 180)]
    assert [row["peak_moment_kNm"] for row in rows] == approx(peaks)
    assert peaks[1] > 1.4 * peaks[0]

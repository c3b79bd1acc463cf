import csv
import json
import shutil

import pytest
from pytest import approx

from opsconf.laws.registry import LAWS
from tests.drawings import REFERENCE_FILE, run_cli

CONTRACT = {
    "material": "core cover",
    "mphi": "curvature_per_m moment_kNm peak_moment_kNm first_yield ultimate ductility",
    "axial": "strain load_kN peak_load_kN",
    "pushover": "displacement_mm shear_kN base_moment_kNm peak_shear_kN completed ultimate",
    "interaction": "confined nominal key_points ratios",
    "check": "clauses passes",
    "compare": "laws refused",
}


@pytest.mark.parametrize("command", CONTRACT)
def test_json_csv_and_plot_with_no_chatter(tmp_path, command):
    done = run_cli(command, REFERENCE_FILE, "--json", "--csv", "t.csv", "--plot", "p.png", cwd=tmp_path)
    assert (done.returncode, done.stderr) == (0, "")
    assert set(json.loads(done.stdout)) >= {"warnings", *CONTRACT[command].split()}
    assert len((tmp_path / "t.csv").read_text(encoding="utf-8").splitlines()) > 10
    assert (tmp_path / "p.png").read_bytes().startswith(b"\x89PNG")
    if command in ("mphi", "pushover"):
        rows = csv.DictReader((tmp_path / "t.csv").read_text(encoding="utf-8").splitlines())
        named = [row["limit_state"] for row in rows if row["limit_state"]]
        assert named == [point["cause"] for point in json.loads(done.stdout)["limit_states"]]


def test_flags_take_units_and_summaries_show_us_units():
    done = run_cli(
        "mphi", REFERENCE_FILE, "--axial", "337.2 kip", "--material", "asdconcrete1d", "--display", "us"
    )
    assert (done.returncode, done.stderr) == (0, "")
    assert float(done.stdout.split("peak moment")[1].split("kip·ft")[0]) == approx(687.3 / 1.3558, rel=0.01)


def test_loads_from_a_table_and_their_ratios_to_one(tmp_path):
    (tmp_path / "loads.csv").write_text("case,P (MN),Mx (kN m)\nheavy,6,100\n")
    done = run_cli("interaction", REFERENCE_FILE, "--loads", "loads.csv", "--ratios", "r.csv", cwd=tmp_path)
    (row,) = csv.DictReader((tmp_path / "r.csv").read_text().splitlines())
    assert (done.returncode, row["name"], float(row["design_ratio"])) == (0, "heavy", approx(1.33, abs=0.005))


def test_laws_lists_every_law_with_its_standing():
    text = run_cli("laws").stdout
    assert all(word in text for word in (*LAWS, "unconfirmed", "ours", "tested"))
    assert [law["name"] for law in json.loads(run_cli("laws", "--json").stdout)["laws"]] == list(LAWS)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("mphi missing.toml", "missing.toml"),
        ("mphi c.toml --axial 99999", "between"),
        ("mphi c.toml --axial nan", "axial"),
        ("mphi c.toml --steps 0", "steps = 0"),
        ("mphi c.toml --csv c.toml", "would be overwritten"),
        ("mphi c.toml --plot no/p.png", "folder"),
        ("material c.toml --law lam-teng-2003", "does not suit"),
        ("export c.toml --to py", "--units"),
        ("export c.toml --to c --units N-mm", "choose from py, tcl"),
        ("new c.toml", "already exists"),
    ],
)
def test_bad_input_exits_2_with_no_traceback(tmp_path, arguments, message):
    shutil.copy(REFERENCE_FILE, tmp_path / "c.toml")
    done = run_cli(*arguments.split(), cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr
    assert "Traceback" not in done.stderr
    assert (tmp_path / "c.toml").read_bytes() == REFERENCE_FILE.read_bytes()


def test_a_failed_analysis_exits_1_and_keeps_what_converged(tmp_path):
    plain = [
        line for line in REFERENCE_FILE.read_text().splitlines() if not line.startswith(("ties", "limits"))
    ]
    (tmp_path / "c.toml").write_text("\n".join(plain))
    (tmp_path / "h.csv").write_text("displacement_mm\n5\n-5\n300\n")
    done = run_cli(
        "pushover",
        "c.toml",
        "--law",
        "popovics",
        "--axial",
        7000,
        "--history",
        "h.csv",
        "--json",
        cwd=tmp_path,
    )
    result = json.loads(done.stdout)
    assert (done.returncode, result["completed"], min(result["displacement_mm"])) == (1, False, approx(-5))


def test_a_plain_run_loads_nothing_heavy(monkeypatch):
    monkeypatch.setenv("PYTHONPROFILEIMPORTTIME", "1")
    loaded = {line.split("|")[-1].strip() for line in run_cli("mphi", REFERENCE_FILE).stderr.splitlines()}
    assert "shapely" in loaded
    assert not loaded & {"scipy", "pint", "matplotlib", "loky", "jinja2", "rich"}

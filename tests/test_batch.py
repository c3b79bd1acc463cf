import csv
import multiprocessing
import signal
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import psutil
import pytest
from distributed import LocalCluster
from pytest import approx

import opsconf
from tests.drawings import CANTILEVER, COLUMN, REFERENCE_FILE, ROOT, bend_section, new_model, run_cli

MEMBERS = [CANTILEVER.replace({"section.ties.spacing": spacing}) for spacing in (60, 80, 100, 150)]


@pytest.fixture(scope="module")
def local_rows():
    return opsconf.run_batch(iter(MEMBERS)).rows


def table(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))


def test_rows_equal_single_analyses(local_rows):
    assert [row["ductility"] for row in local_rows] == [
        opsconf.moment_curvature(m).ductility for m in MEMBERS
    ]


@pytest.mark.parametrize("processes", [True, False], ids=["processes", "threads"])
def test_a_dask_cluster_gives_the_same_table(local_rows, processes):
    options = {
        "host": "127.0.0.1",
        "protocol": "tcp://",
        "dashboard_address": "127.0.0.1:0",
        "worker_dashboard_address": "127.0.0.1:0",
    }
    with LocalCluster(n_workers=1, threads_per_worker=2, processes=processes, **options) as cluster:
        assert opsconf.run_batch(MEMBERS, executor=cluster.scheduler_address).rows == local_rows


@pytest.mark.parametrize(
    "pool", [ThreadPoolExecutor, lambda n: ProcessPoolExecutor(n, multiprocessing.get_context("spawn"))]
)
def test_any_executor_gives_the_same_table(local_rows, pool):
    with pool(2) as executor:
        assert opsconf.run_batch(MEMBERS, executor=executor).rows == local_rows


def test_a_bad_row_a_killed_worker_and_a_time_out_each_cost_one_row():
    killed = COLUMN.using(law=lambda strain: psutil.Process().kill())
    stuck = COLUMN.using(law=lambda strain: time.sleep(600))
    broken = {**COLUMN.model_dump(), "concrete": {"fc": 4000}}
    rows = opsconf.run_batch(
        [COLUMN, killed, broken, stuck, "no-such.toml", REFERENCE_FILE], workers=1, timeout=4
    ).rows
    assert [row["status"] for row in rows] == ["ok", "failed", "refused", "failed", "refused", "ok"]
    for row, reason in zip(rows[1:], ("ended its process", "psi", "timed out", "no-such.toml"), strict=False):
        assert reason in row["error"]
    assert rows[-1]["peak_moment_kNm"] == approx(687.3, rel=0.005)


@pytest.mark.parametrize("interrupt", ["ctrl-c", "kill"])
def test_an_interrupted_run_resumes(tmp_path, interrupt):
    if interrupt == "ctrl-c" and sys.platform == "win32":
        pytest.skip("Windows cannot send Ctrl-C to one process")
    schedule, output, journal = tmp_path / "in.csv", tmp_path / "out.csv", tmp_path / "out.csv.progress"
    schedule.write_text("name,spacing\n" + "".join(f"S{i},{50 + i / 2}\n" for i in range(80)))
    arguments = ["batch", str(schedule), "--base", str(REFERENCE_FILE), "-o", str(output)]
    # A job in the background inherits an ignored Ctrl-C.
    start = "import signal, opsconf.cli; signal.signal(2, signal.default_int_handler); opsconf.cli.main()"
    with subprocess.Popen([sys.executable, "-c", start, *arguments], stderr=subprocess.DEVNULL) as process:
        while process.poll() is None and not (journal.exists() and journal.read_text().count("\n") > 10):
            time.sleep(0.01)
        if interrupt == "kill":
            process.kill()
        else:
            process.send_signal(signal.SIGINT)
    finished = journal.read_text().count("}}")
    assert 10 <= finished < 80
    assert not output.exists()
    assert f"80 of 80 rows have a result ({finished} from" in run_cli(*arguments).stdout
    assert [row["name"] for row in table(output)] == [f"S{i}" for i in range(80)]
    assert not journal.exists()


def test_a_schedule_gives_a_table_and_one_script(tmp_path, ops):
    (tmp_path / "in.csv").write_text("name,fc,storey\nA,30,1\nB,-3,2\nC,40,3\n")
    done = run_cli(
        "batch",
        "in.csv",
        "--base",
        REFERENCE_FILE,
        "-o",
        "out.csv",
        "--script",
        "all.py",
        "--units",
        "N-mm",
        cwd=tmp_path,
    )
    rows = table(tmp_path / "out.csv")
    assert (done.returncode, [row["status"] for row in rows], float(rows[2]["storey"])) == (
        1,
        ["ok", "refused", "ok"],
        3,
    )
    assert rows[1]["error"].startswith("line 3: concrete.fc = -3")
    new_model(ops)
    exec((tmp_path / "all.py").read_text(), {"ops": ops})
    assert bend_section(ops, "N-mm", 1500, [i / 1000 for i in range(1, 40)]).max() == approx(
        float(rows[0]["peak_moment_kNm"]), rel=1e-3
    )
    assert run_cli("batch", "in.csv", "-o", "in.csv", cwd=tmp_path).returncode == 2


@pytest.mark.parametrize(
    ("analysis", "column"),
    [("pushover", "peak_shear_kN"), ("axial", "peak_load_kN"), ("material", "fcc_MPa")],
)
def test_other_analyses(analysis, column):
    pushed = opsconf.pushover(CANTILEVER)
    expected = {
        "pushover": pushed.peak_shear,
        "axial": opsconf.axial_response(COLUMN).peak_load,
        "material": 43.69,
    }
    (row,) = opsconf.run_batch([CANTILEVER], analysis=analysis).rows
    assert row[column] == approx(expected[analysis], rel=1e-4)
    if analysis == "pushover":
        assert row.pop("failure_mode") == pushed.to_dict()["failure_mode"]
    assert None not in row.values()


def test_results_repeat_the_inputs_and_pass_over_a_row_of_sums(tmp_path):
    rows = ["name,width,depth,fc,axial (kN),level", "C1,500,500,30,1500,+3.50", "C2,450,450,30,900,-3.20"]
    (tmp_path / "in.csv").write_text("\n".join([*rows, "Total,,,,2400,"]))
    batch = opsconf.run_batch(
        tmp_path / "in.csv", tmp_path / "out.csv", base=ROOT / "models" / "column.toml", workers=1
    )
    first, second, total = batch.rows
    assert (first["peak_moment_kNm"], second["peak_moment_kNm"]) == approx((680.8, 527.7), rel=2e-3)
    assert (total["status"], total["peak_moment_kNm"], batch.problems) == ("skipped", None, [])
    assert "Line 4 is skipped" in batch.warnings[-1]
    assert (second["width"], second["axial (kN)"], second["warnings"]) == (450, 900, "")
    assert first["ultimate_curvature_per_m"] / first["idealised_yield_curvature_per_m"] == approx(
        first["ductility"]
    )
    assert [row["level"] for row in table(tmp_path / "out.csv")] == ["+3.50", "-3.20", ""]

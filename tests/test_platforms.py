"""What can be simulated of Windows and macOS on any machine."""

import io
import os
import platform
import re
import subprocess
import sys

import psutil
import pytest

import opsconf
from opsconf import OpsconfError
from opsconf.display.narrow import printable
from opsconf.opensees import library
from tests.drawings import COLUMN, REFERENCE_FILE, ROOT


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "cp932", "ascii"])
def test_a_summary_is_spelt_out_for_a_narrow_code_page(monkeypatch, encoding):
    monkeypatch.setattr(sys, "stdout", stream := io.TextIOWrapper(io.BytesIO(), encoding))
    print(COLUMN, opsconf.calibrate(COLUMN), opsconf.check(COLUMN), flush=True)
    text = stream.buffer.getvalue().decode(encoding)
    assert re.search("Ag/Ach . 1", text)
    assert "?" not in text


def test_symbols_become_words(monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), "ascii"))
    assert printable("ρ ≤ 0.3 − Δ, in kN·m² for Säule 柱") == "rho <= 0.3 - Delta, in kN*m2 for Saule ?"


def test_a_script_on_windows_prints_anything_and_leaves_no_worker():
    script = f"""
import os, opsconf
from opsconf.opensees import worker

def keep_the_parents_id():
    parent = os.getppid()
    os.getppid = lambda: parent
    return os.getpid()

print(opsconf.check(opsconf.load_section({str(REFERENCE_FILE)!r})).clauses, "ε")
print(worker.run(keep_the_parents_id), flush=True)
input()
os._exit(0)
"""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    with subprocess.Popen([sys.executable, "-c", script], env=environment, **pipes) as parent:
        assert parent.stdout.readline().strip().endswith(b"epsilon")
        child = psutil.Process(int(parent.stdout.readline()))
        parent.communicate(b"\n", timeout=30)  # the pipe closes only when the worker has gone too
    assert not psutil.wait_procs([child], timeout=2)[1] or child.status() == psutil.STATUS_ZOMBIE


@pytest.mark.parametrize(
    ("system", "machine", "python", "advice"),
    [
        ("Windows", "AMD64", (3, 13), "Python 3.12 alone, and this is 3.13"),
        ("Windows", "AMD64", (3, 12), "reinstall"),
        ("Darwin", "x86_64", (3, 12), "Apple silicon"),
        ("Linux", "x86_64", (3, 13), "reinstall"),
    ],
)
def test_a_failure_to_load_says_what_works_here(monkeypatch, system, machine, python, advice):
    monkeypatch.setattr(platform, "system", lambda: system)
    monkeypatch.setattr(platform, "machine", lambda: machine)
    monkeypatch.setattr(platform, "python_version_tuple", lambda: (*map(str, python), "0"))
    monkeypatch.setitem(sys.modules, "openseespy.opensees", None)
    with pytest.raises(OpsconfError, match=advice):
        library.load.__wrapped__()


def test_an_old_opensees_is_refused():
    for version in ("3.7.1", "3.8.0", "3.10.0"):
        library.check_version(version)
    with pytest.raises(OpsconfError, match=r"3\.4\.0 is too old, as opsconf needs 3\.7\.1"):
        library.check_version("3.4.0")


def test_nothing_names_what_windows_lacks():
    posix = r"signal\.SIG(?!INT|TERM|_)|preexec[_]fn|import (fcntl|resource|pwd)\b|os\.(fork|getuid|killpg)\("
    sources = [path for name in ("opsconf", "tests", "verification") for path in (ROOT / name).rglob("*.py")]
    assert [path.name for path in sources if re.search(posix, path.read_text(encoding="utf-8"))] == []

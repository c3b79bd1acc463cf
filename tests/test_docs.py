"""Runs every Python snippet, section file and opsconf command in the manual."""

import re
import shlex
import shutil
import subprocess
import sys
import tomllib

import pytest

import opsconf
from opsconf.files.sections import SectionFile
from opsconf.laws.registry import LAWS
from tests.drawings import ROOT, run_cli

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_snippets_run_and_links_lead_somewhere(tmp_path, monkeypatch, page):
    shutil.copytree(ROOT / "models", tmp_path / "models")
    monkeypatch.setenv("MPLBACKEND", "Agg")
    if script := "\n".join(blocks(page, "python")):
        done = subprocess.run(
            [sys.executable, "-c", script + "\nprint('done')"],
            cwd=tmp_path,
            capture_output=True,
            text=True,
            check=False,
        )
        assert done.stdout.endswith("done\n"), done.stderr
    for line in "".join(blocks(page, "sh")).splitlines():
        if line.startswith("opsconf "):
            done = run_cli(*shlex.split(line, comments=True)[1:], cwd=tmp_path)
            assert done.returncode == 0, done.stderr
    column = tomllib.loads((ROOT / "models" / "column.toml").read_text())
    for tables in blocks(page, "toml"):  # each stands in for the same tables of the example column
        assert opsconf.calibrate(SectionFile(**column | tomllib.loads(tables))).core.max_error <= 0.02
    for link in re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8")):
        assert (page.parent / link).exists()


def test_every_law_and_public_name_is_in_the_manual():
    assert not [
        law for law in LAWS if f"`{law}`" not in (ROOT / "docs" / "laws.md").read_text(encoding="utf-8")
    ]
    manual = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    assert not [
        name for name in opsconf.__all__ if f"`{name}" not in manual or getattr(opsconf, name) is None
    ]

"""Runs every Python snippet, section file and opsconf command in the manual, and checks the output shown."""

import re
import tomllib

import pytest
from pytest import approx

import opsconf
from opsconf.files.sections import SectionFile
from opsconf.laws.registry import LAWS
from verification.pages import PAGES, ROOT, SHOWN_FILE, refreshed

STALE = "what the page shows is out of date; run: python -m verification manual"


def read(page):
    return page.read_text(encoding="utf-8")


def words_and_numbers(text):
    """Apart, since a last digit may differ between versions of OpenSees, and a column's width with it."""
    number = r"\d+(?:,\d{3})*(?:\.\d+)?"
    values = [float(found.replace(",", "")) for found in re.findall(number, text)]
    return re.sub(number, "#", text).split(), values


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_run_and_give_what_the_page_shows(tmp_path, page):
    shown_words, shown_numbers = words_and_numbers(read(page))
    words, numbers = words_and_numbers(refreshed(page, tmp_path))
    assert shown_words == words, STALE
    assert shown_numbers == approx(numbers, rel=0.02), STALE


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_parts_of_files_are_valid_and_links_lead_somewhere(page):
    column = tomllib.loads(read(ROOT / "models" / "column.toml"))
    for tables in re.findall(r"```toml\n(.*?)```", SHOWN_FILE.sub("", read(page)), re.DOTALL):
        # Each stands in for the same tables of the example column.
        assert opsconf.calibrate(SectionFile(**column | tomllib.loads(tables))).core.max_error <= 0.02
    for link in re.findall(r"\]\((?!http)([^)#]+)", read(page)):
        assert (page.parent / link).exists()


def test_the_gallery_has_every_type_of_shape_bars_and_ties():
    gallery = read(ROOT / "docs" / "gallery.md")
    fields = [getattr(getattr(opsconf, name), "model_fields", {}) for name in opsconf.__all__]
    types = {each["type"].default for each in fields if "type" in each}
    assert not [word for word in types if f'type = "{word}"' not in gallery]


def test_every_law_and_public_name_is_in_the_manual():
    assert not [law for law in LAWS if f"`{law}`" not in read(ROOT / "docs" / "laws.md")]
    manual = "".join(map(read, PAGES))
    assert not [
        name for name in opsconf.__all__ if f"`{name}" not in manual or getattr(opsconf, name) is None
    ]


def test_the_navigation_lists_every_page():
    listed = re.findall(r"^(?:.* <)?([\w-]+)>?$", read(ROOT / "docs" / "index.md"), re.MULTILINE)
    assert {"README", "index", *listed} == {page.stem for page in PAGES}


def test_every_public_name_has_a_docstring_for_the_reference():
    assert not [name for name in set(opsconf.__all__) - {"ops"} if not getattr(opsconf, name).__doc__]

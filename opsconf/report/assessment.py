"""Saves a frame's assessment as a page, a table or a picture."""

from datetime import date
from importlib import resources
from pathlib import Path

import jinja2
from markupsafe import Markup

from opsconf.display.blocks import as_html
from opsconf.display.presentable import image_of, image_tag_of, tables_of
from opsconf.errors import OpsconfError, choose
from opsconf.files.tables import check_table_output, write_table
from opsconf.files.text import PathLike, check_output, write_file
from opsconf.frames.assessment import Assessment
from opsconf.frames.responses import FrameResponse
from opsconf.units import Display
from opsconf.version import VERSION

_TABLES, _PICTURES = ("csv", "xlsx"), ("png", "svg", "pdf")


def write_assessment(
    assessment: Assessment, path: PathLike, *, response: FrameResponse | None = None, display: str = "SI"
) -> None:
    """By the name's ending: a page (.html), every row (.csv, .xlsx), or the picture (.png, .svg, .pdf).

    The page also shows `response`, the result of `push_frame` or `shake_frame`, and is in "SI" or "US" units.
    """
    if not isinstance(assessment, Assessment):
        raise OpsconfError(
            f"assessment: got a {type(assessment).__name__}; give the result of assess(members)"
        )
    if not isinstance(response, FrameResponse | None):
        raise OpsconfError(
            f"response: got a {type(response).__name__}; give that of push_frame or shake_frame"
        )
    kind = choose("the file's suffix", Path(path).suffix.lstrip("."), ("html", *_TABLES, *_PICTURES))
    check_output(path)
    if kind in _TABLES:
        check_table_output(path)
        write_table(path, list(assessment.rows[0]), (list(row.values()) for row in assessment.rows))
    elif kind in _PICTURES:
        write_file(path, image_of(assessment, display, kind))
    else:
        write_file(path, _page(assessment, response, display))


def _page(assessment: Assessment, response: FrameResponse | None, display: str) -> str:
    template = resources.files("opsconf.report").joinpath("assessment.html").read_text(encoding="utf-8")
    hinges = assessment._hinges(Display(display), len(assessment.rows))
    return (
        jinja2.Environment(autoescape=True, trim_blocks=True)
        .from_string(template)
        .render(
            title=assessment._title,
            overview=Markup(as_html([assessment._overview()])),
            picture=Markup(image_tag_of(assessment, display)),
            hinges=Markup(as_html([hinges])),
            response=response,
            curves=response and Markup(image_tag_of(response, display)),
            figures=response and Markup(as_html(tables_of(response, display))),
            warnings=list(dict.fromkeys([*(response.warnings if response else ()), *assessment.warnings])),
            version=VERSION,
            today=date.today().isoformat(),
        )
    )

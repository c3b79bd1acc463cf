"""Puts the parts of the report on one page, under its title block."""

import platform
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from functools import partial
from importlib import metadata, resources
from typing import Any

import jinja2
from markupsafe import Markup

from opsconf.codes.checks import check
from opsconf.detailing.member import Member, axial_of
from opsconf.detailing.section import Section
from opsconf.errors import OpsconfError, choose, plain, shown
from opsconf.files.text import PathLike, check_output, write_file
from opsconf.report.parts import Parts, Piece
from opsconf.units import argument, unit_system
from opsconf.version import VERSION

PARTS: dict[str, tuple[str, Callable[[Parts], Iterator[Piece]]]] = {
    "section": ("Section", Parts.drawing),
    "confinement": ("Confinement", Parts.confinement),
    "moment-curvature": ("Moment-curvature", Parts.moment_curvature),
    "interaction": ("Interaction", Parts.interaction),
    "pushover": ("Pushover", Parts.pushover),
    "hinge": ("Hinge by the codes", Parts.hinge),
    "checks": ("Confinement checks", Parts.checks),
    "script": ("OpenSees script", Parts.script),
}


@dataclass(frozen=True)
class Report:
    path: str
    failed: dict[str, str]  # the reason for each part that has no result
    warnings: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        return {"path": self.path, "failed": self.failed, "warnings": list(self.warnings)}


def write_report(
    section: Section | Member,
    path: PathLike,
    *,
    axial: float | str | None = None,
    angle: float | str | None = None,
    display: str = "SI",
    units: str | None = None,
    code: str | None = None,
    kind: str | None = None,
    parts: str | Iterable[str] | None = None,
    project: str = "",
    author: str = "",
    checker: str = "",
    revision: str = "",
    input_file: PathLike = "",
) -> Report:
    """Write the HTML report, in "SI" or "US" units. `units` are those of its script: kN-m or kip-in by default.

    `parts` chooses from section, confinement, moment-curvature, interaction, pushover, hinge, checks and script.
    `angle` is the compressed side that comes first, and `code` and `kind` are those of `check`.
    The last five arguments fill the title block.
    """
    check_output(path)
    chosen, load = _chosen(parts), axial_of(section, axial)
    subject = section.replace(axial=load) if isinstance(section, Member) else section
    own_angle = subject.bending_angle if isinstance(subject, Member) else 0.0
    maker = Parts(
        subject,
        check(subject, load, code=code, kind=kind),
        kind,
        own_angle if angle is None else argument("angle", angle, "angle") % 360,
        display,
        unit_system(units or ("kip-in" if display.upper() == "US" else "kN-m")).name,
    )
    made, first_raised = [], dict.fromkeys(maker.warnings, "Section and materials")
    for key, (title, make) in PARTS.items():
        if key in chosen:
            made.append({"key": key, "title": title, "pieces": maker.attempt(title, partial(make, maker))})
            first_raised |= {note: title for note in maker.warnings if note not in first_raised}
    by_part: dict[str, list[str]] = {}
    for note, title in first_raised.items():
        by_part.setdefault(title, []).append(note)
    given = {
        "Project": project,
        "Input file": input_file,
        "Revision": revision,
        "Author": author,
        "Checker": checker,
    }
    title_block = {label: plain(str(text or "")) for label, text in given.items()}
    name, warnings = plain(maker.section.name), tuple(first_raised)
    issue = title_block["Revision"] and f"revision {title_block['Revision']}"
    running_title = " · ".join(filter(None, [title_block["Project"], name, issue]))
    template = resources.files("opsconf.report").joinpath("page.html").read_text(encoding="utf-8")
    page = (
        jinja2.Environment(autoescape=True, trim_blocks=True)
        .from_string(template)
        .render(
            name=name,
            title_block=title_block | {"Date": date.today().isoformat()},
            running_title=_css_text(running_title[:110]),
            headline=maker.headline,
            by_side=maker.side_table(),
            warnings=by_part,
            parts=made,
            versions={
                "opsconf": VERSION,
                "openseespy": metadata.version("openseespy"),
                "Python": platform.python_version(),
            },
        )
    )
    write_file(path, page)
    return Report(str(path), maker.failed, warnings)


def _chosen(parts: str | Iterable[str] | None) -> list[str]:
    if parts is None:
        return list(PARTS)
    words = parts.replace(",", " ").split() if isinstance(parts, str) else parts
    chosen = [choose("parts", word, PARTS) for word in words] if isinstance(words, Iterable) else []
    if not chosen:
        raise OpsconfError(f"parts = {shown(parts)}: name at least one of {', '.join(PARTS)}")
    return chosen


def _css_text(text: str) -> Markup:
    """For a string in the style sheet, where HTML's escapes mean nothing."""
    return Markup("".join(letter if letter.isalnum() else f"\\{ord(letter):x} " for letter in text))

"""Gathers the parts of the report. A part that fails says so, and leaves the rest."""

import platform
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from importlib import metadata, resources
from typing import Any

import jinja2
from markupsafe import Markup

from opsconf.codes.check_result import CodeCheck
from opsconf.codes.checks import check
from opsconf.codes.interaction import interaction
from opsconf.detailing.member import Member, axial_of, section_of
from opsconf.detailing.section import Section
from opsconf.detailing.summary import geometry_block, settings_block
from opsconf.display.blocks import Block, as_html
from opsconf.display.presentable import image_tag_of, tables_of
from opsconf.errors import OpsconfError, plain
from opsconf.files.text import PathLike, check_output, write_file
from opsconf.frames.export import export
from opsconf.laws.law import law_block
from opsconf.laws.registry import LAWS
from opsconf.materials.summary import fit_block, steel_block, working_block
from opsconf.members.pushover import pushover
from opsconf.sections.calibration import calibrate
from opsconf.sections.moment_curvature import moment_curvature
from opsconf.units import Display, unit_system
from opsconf.version import VERSION


@dataclass(frozen=True)
class Part:
    title: str
    tables: str = ""
    figure: str = ""
    wide: str = ""
    script: str = ""
    note: str = ""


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
    display: str = "SI",
    units: str | None = None,
    code: str | None = None,
    kind: str | None = None,
) -> Report:
    """Write the HTML report, in "SI" or "US" units. `units` are those of its script: kN-m or kip-in by default.

    `code` and `kind` are those of `check`.
    """
    check_output(path)
    load = axial_of(section, axial)
    subject = section.replace(axial=load) if isinstance(section, Member) else section
    builder = _Builder(subject, check(subject, load, code=code, kind=kind), display, units)
    parts = builder.parts()
    template = resources.files("opsconf.report").joinpath("page.html").read_text(encoding="utf-8")
    versions = {
        "opsconf": VERSION,
        "openseespy": metadata.version("openseespy"),
        "Python": platform.python_version(),
    }
    page = (
        jinja2.Environment(autoescape=True, trim_blocks=True)
        .from_string(template)
        .render(
            name=plain(builder.section.name),
            headline=builder.headline,
            warnings=list(builder.warnings),
            parts=parts,
            versions=versions,
            today=date.today().isoformat(),
        )
    )
    write_file(path, page)
    return Report(str(path), builder.failed, tuple(builder.warnings))


class _Builder:
    def __init__(
        self, subject: Section | Member, checked: CodeCheck, display: str, units: str | None
    ) -> None:
        self.subject, self.section, self.axial = subject, section_of(subject), checked.axial
        self.checked = checked
        self.display, self.show = display, Display(display)
        self.units = unit_system(units or ("kip-in" if display.upper() == "US" else "kN-m")).name
        self.materials = calibrate(subject)  # with no law there is nothing to report
        self.warnings = dict.fromkeys(self.materials.warnings)
        self.failed: dict[str, str] = {}
        self.headline = {"Confined strength": self.show.text(self.materials.core.curve.fcc, "stress")}

    def parts(self) -> list[Part]:
        makers: dict[str, Callable[[], dict[str, Any]]] = {
            "Section": self._section,
            "Confinement": self._confinement,
            "Moment-curvature": self._moment_curvature,
            "Interaction": self._interaction,
            "Pushover": self._pushover,
            "Confinement checks": self._checks,
            "OpenSees script": lambda: {"script": export(self.section, "py", units=self.units)},
        }
        parts = []
        for title, make in makers.items():
            try:
                parts.append(Part(title, **make()))
            except OpsconfError as fault:
                self.failed[title] = str(fault)
                self.warnings[f"{title} has no result: {fault}"] = None
                parts.append(Part(title, note=f"No result: {fault}"))
        return parts

    def _content(self, drawn: Any, tables: list[Block], wide: list[Block] | None = None) -> dict[str, Any]:
        # These are our own markup, in which every piece of a user's text is already escaped.
        return {
            "figure": Markup(image_tag_of(drawn, self.display)),
            "tables": Markup(as_html(tables)),
            "wide": Markup(as_html(wide or [])),
        }

    def _result(self, result: Any) -> dict[str, Any]:
        self.warnings |= dict.fromkeys(result.warnings)
        return self._content(result, tables_of(result, self.display))

    def _section(self) -> dict[str, Any]:
        settings = [settings_block("Inputs", self.section, self.show, skip=("name",))]
        if isinstance(self.subject, Member):
            settings.append(settings_block("Member", self.subject, self.show, skip=("section",)))
        return self._content(
            self.section,
            [geometry_block(self.section.layout, self.section.confinements, self.show)],
            settings,
        )

    def _confinement(self) -> dict[str, Any]:
        materials, law = self.materials, LAWS.get(self.materials.core.curve.law)
        working = [working_block(part, fitted, self.show) for part, fitted in materials.concretes.items()]
        fits = [fit_block(materials.concretes, self.show), steel_block(materials, self.show)]
        return self._content(materials, working, fits + ([law_block(law)] if law else []))

    def _moment_curvature(self) -> dict[str, Any]:
        angle = self.subject.bending_angle if isinstance(self.subject, Member) else 0.0
        result = moment_curvature(self.section, self.axial, angle=angle)
        self.headline["Peak moment"] = self.show.text(result.peak_moment, "moment")
        self.headline["Curvature ductility"] = self.show.text(result.ductility)
        return self._result(result)

    def _interaction(self) -> dict[str, Any]:
        return self._result(interaction(self.section))

    def _pushover(self) -> dict[str, Any]:
        if not isinstance(self.subject, Member):
            return {"note": "Does not apply: no member length is given."}
        result = pushover(self.subject)
        self.headline["Peak load"] = self.show.text(result.peak_shear, "force")
        self.headline["Displacement capacity"] = self.show.text(result.ultimate.displacement, "length")
        return self._result(result)

    def _checks(self) -> dict[str, Any]:
        code, passes = next(iter(self.checked.passes.items()))
        verdict = {True: "pass", False: "fail", None: "no verdict"}[passes]
        self.headline[f"{code} ties, as a {self.checked.kind}"] = verdict
        self.warnings |= dict.fromkeys(self.checked.warnings)
        return {"wide": Markup(as_html(tables_of(self.checked, self.display)))}

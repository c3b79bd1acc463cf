"""What each part of the report holds."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any

from markupsafe import Markup

from opsconf.codes.check_result import CodeCheck
from opsconf.codes.hinge import hinge
from opsconf.codes.interaction import interaction
from opsconf.detailing.member import Member, section_of
from opsconf.detailing.section import Section
from opsconf.detailing.summary import geometry_blocks
from opsconf.detailing.words import input_blocks
from opsconf.display.blocks import Block, as_html, in_words
from opsconf.display.presentable import Presentable, image_tag_of, tables_of
from opsconf.errors import OpsconfError, plain
from opsconf.frames.export import export
from opsconf.laws.law import law_block
from opsconf.laws.registry import LAWS
from opsconf.materials.summary import fit_block, steel_block, working_block
from opsconf.members.pushover import pushover
from opsconf.members.pushover_result import Pushover
from opsconf.report.directions import distinct_angles, side_name
from opsconf.report.working.confinement import confinement_sheets
from opsconf.report.working.drifts import drift_sheet
from opsconf.report.working.member import code_sheet, hinge_sheet, strength_sheet
from opsconf.report.working.sheet import Sheet
from opsconf.report.working.typeset import row
from opsconf.sections.calibration import calibrate
from opsconf.sections.gross import axial_load_ratio
from opsconf.sections.moment_curvature import moment_curvature
from opsconf.units import Display

Piece = dict[str, Any]  # the template shows whichever of its keys it knows
_ON_THE_EXPONENT = "r = Ec/(Ec − fcc/εcc) is the exponent of Popovics' curve."
_ON_STRAINS = (
    "The neutral axis is measured from the compressed face. The cover and core strains are at their most "
    "compressed edges, and the bar strain is in the most stretched bar. EIeff is the secant through first yield; "
    "EIg is of the concrete alone, with Ec = 4700√fc unless that is given. Pictures have the compressed side up."
)
_ON_THE_STRESS_BLOCK = "The stress block's force is α·fcc·b·c, and it acts γ·c from the compressed edge."


def pushover_sheets(result: Pushover) -> list[Sheet]:
    member, angle, failure = result.member, result.angle, result._failure
    length, code = (
        hinge_sheet(member, angle, result.hinge_length),
        code_sheet(member, angle, result.shear_capacity),
    )
    return (
        [length, strength_sheet(failure), code, drift_sheet(member, failure)] if failure else [length, code]
    )


@dataclass
class Parts:
    """Makes each part, and gathers the headline and the warnings on the way."""

    subject: Section | Member
    checked: CodeCheck
    kind: str | None  # as the user gave it
    angle: float
    display: str
    units: str
    headline: dict[str, str] = field(default_factory=dict)
    by_side: dict[str, dict[str, str]] = field(
        default_factory=dict
    )  # the headline's figures that vary with it
    warnings: list[str] = field(default_factory=list)
    failed: dict[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.section, self.show, self.axial = (
            section_of(self.subject),
            Display(self.display),
            self.checked.axial,
        )
        self.materials = calibrate(self.subject)  # with no law there is nothing to report
        self.warnings += self.materials.warnings
        ratio = axial_load_ratio(self.section, self.axial)
        self.headline["Axial load"] = f"{self.show.text(self.axial, 'force')} ({ratio:.2f} fc·Ag)"
        self.headline["Confined strength"] = self.show.text(self.materials.core.curve.fcc, "stress")

    def attempt(self, title: str, make: Callable[[], Iterator[Piece]]) -> list[Piece]:
        """What fails says so, and leaves the rest."""
        pieces: list[Piece] = []
        try:
            pieces.extend(make())
        except OpsconfError as fault:
            self.failed[title] = str(fault)
            self.warnings.append(f"{title} has no result: {fault}")
            pieces.append({"note": f"No result: {fault}"})
        return pieces

    @cached_property
    def _angles(self) -> list[float]:
        return distinct_angles(self.materials, self.angle)

    def _each_way(
        self, title: str, angles: list[float], make: Callable[[float], Iterator[Piece]]
    ) -> Iterator[Piece]:
        if len(angles) == 1:
            yield from make(angles[0])
            return
        for angle in angles:
            side = side_name(angle)
            yield {"heading": side.capitalize()}
            if angle == angles[0]:
                yield from make(angle)
                continue
            known = list(self.warnings)
            yield from self.attempt(f"{title}, {side}", partial(make, angle))
            fresh = [note for note in self.warnings if note not in known]
            self.warnings = known + [note if side in note else f"With the {side}: {note}" for note in fresh]

    def _feature(self, label: str, angle: float, text: str) -> None:
        """In the headline, or in a table under it if the section bends in several ways."""
        if len(self._angles) == 1:
            self.headline[label] = text
        else:
            self.by_side.setdefault(label, {})[side_name(angle)] = text

    def side_table(self) -> list[Markup]:
        sides = list(dict.fromkeys(side for figures in self.by_side.values() for side in figures))
        rows = [(label, *(own.get(side, "–") for side in sides)) for label, own in self.by_side.items()]
        return _html([Block("By direction", rows, ("", *sides))])

    # The markup below is our own, in which every piece of a user's text is already escaped.
    def _figure(self, result: Presentable, alt: str) -> Markup:
        return Markup(image_tag_of(result, self.display, alt))

    def _result(self, result: Any, alt: str, beside: int = 1) -> Iterator[Piece]:
        """Its plot with its first tables beside it, and the others below."""
        self.warnings += result.warnings
        tables = tables_of(result, self.display)
        yield {"figure": self._figure(result, alt), "beside": _html(tables[:beside])}
        yield {"tables": _html(tables[beside:])}

    def _sheet(self, sheet: Sheet) -> Piece:
        title = in_words(plain(sheet.title))
        if sheet.faults:
            note = f"{title}: the working is left out, since {sheet.faults[0]}. The results are the model's."
            self.warnings.append(note)
            return {"note": note}
        rows = [row(sheet, line, self.show) for line in sheet.lines.values()]
        pairs = list(zip(rows, sheet.lines.values(), strict=True))
        return {
            "sheet": title,
            "givens": [each for each, line in pairs if not line.equation],
            "steps": [each for each, line in pairs if line.equation],
            "remarks": [in_words(plain(note)) for note in sheet.notes],
        }

    def drawing(self) -> Iterator[Piece]:
        geometry = geometry_blocks(self.section.layout, self.section.confinements, self.show)
        yield {"figure": self._figure(self.section, "The section, to scale"), "beside": _html(geometry)}
        title = "Member" if isinstance(self.subject, Member) else "Section"
        yield {"columns": _html(list(input_blocks(title, self.subject, self.show)))}

    def confinement(self) -> Iterator[Piece]:
        materials, show = self.materials, self.show
        yield from map(self._sheet, confinement_sheets(materials))
        curves = [working_block(materials.strongest.zone.name, materials.core, show)]
        yield {
            "figure": self._figure(materials, "Each law, and its OpenSees material"),
            "beside": _html(curves),
        }
        law = LAWS.get(materials.core.curve.law)
        if any(line.symbol == "r" for line in materials.core.curve.working):
            yield {"remark": _ON_THE_EXPONENT}
        fits = [fit_block(materials.concretes, show), steel_block(materials, show)]
        yield {"tables": _html([*fits, law_block(law)] if law else fits)}

    def moment_curvature(self) -> Iterator[Piece]:
        yield {"lead": _ON_STRAINS}
        yield from self._each_way("Moment-curvature", self._angles, self._bent)

    def _bent(self, angle: float) -> Iterator[Piece]:
        result = moment_curvature(self.section, self.axial, angle=angle)
        self._feature("Peak moment", angle, self.show.text(result.peak_moment, "moment"))
        self._feature("Curvature ductility", angle, self.show.text(result.ductility))
        self._feature("EIeff/EIg", angle, self.show.text(result.stiffness_ratio))
        yield from self._result(result, "Moment against curvature")
        points = (result.first_yield, result.nominal, result.ultimate) if angle == self._angles[0] else ()
        for point in dict.fromkeys(filter(None, points or [result.ultimate])):
            yield {"panels": self._figure(result.fibers_at(point), f"Strain and stress at {point.cause}")}

    def _in_plane(self, angle: float) -> bool:
        return round(angle - self.angle) % 180 == 0

    def interaction(self) -> Iterator[Piece]:
        across = [angle for angle in self._angles if not self._in_plane(angle)]
        for angle in [self.angle, *across[:1]]:  # a diagram has both signs
            yield from self._result(
                interaction(self.section, angle=angle), "Axial load against moment", beside=4
            )

        yield {"remark": _ON_THE_STRESS_BLOCK}

    def pushover(self) -> Iterator[Piece]:
        return self._each_sign("Pushover", self._pushed)

    def _each_sign(self, title: str, make: Callable[[Member, float], Iterator[Piece]]) -> Iterator[Piece]:
        if not isinstance(self.subject, Member):
            return iter([{"note": "Does not apply: no member length is given."}])
        return self._each_way(title, list(filter(self._in_plane, self._angles)), partial(make, self.subject))

    def _pushed(self, member: Member, angle: float) -> Iterator[Piece]:
        result = pushover(member, angle=angle)
        load, capacity = "Peak load" if member.type == "beam" else "Peak lateral load", result.ultimate
        self._feature(load, angle, self.show.text(result.peak_shear, "force"))
        displacement = self.show.text(capacity.displacement, "length")
        self._feature("Displacement capacity", angle, f"{displacement} ({capacity.drift:.1%} drift)")
        self._feature("Failure mode", angle, result.failure_mode)
        yield from self._result(result, "Load against displacement")
        yield from map(self._sheet, pushover_sheets(result))

    def hinge(self) -> Iterator[Piece]:
        return self._each_sign("Hinge by the codes", self._by_the_codes)

    def _by_the_codes(self, member: Member, angle: float) -> Iterator[Piece]:
        result = hinge(member, angle=angle, kind=self.kind or "auto")
        return self._result(result, "Each code's backbone, beside our pushover")

    def checks(self) -> Iterator[Piece]:
        code, passes = next(iter(self.checked.passes.items()))
        verdict = {True: "pass", False: "fail", None: "no verdict"}[passes]
        self.headline[f"{code} ties, as a {self.checked.kind}"] = verdict
        self.warnings += self.checked.warnings
        yield {"tables": _html(tables_of(self.checked, self.display))}

    def script(self) -> Iterator[Piece]:
        yield {"script": export(self.section, "py", units=self.units), "units": self.units}


def _html(blocks: list[Block]) -> list[Markup]:
    return [Markup(in_words(as_html([block]))) for block in blocks if block.rows]

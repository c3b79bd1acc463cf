"""The hinges of one member by every code, with their table and their plot."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from opsconf.codes.code_hinge import CodeHinge
from opsconf.codes.hinge_inputs import drift_length
from opsconf.display.blocks import Block
from opsconf.display.presentable import Presentable
from opsconf.display.style import BLUE, GREEN, INK, ORANGE, PINK, RED, finish, from_origin
from opsconf.errors import OpsconfError, choose
from opsconf.members.pushover_result import Pushover
from opsconf.units import Display

if TYPE_CHECKING:
    from matplotlib.axes import Axes

TITLES = {
    "asce41": "ASCE 41-17",
    "ec8": "EN 1998-3",
    "tbdy": "TBDY 2018",
    "caltrans": "Caltrans SDC",
    "haselton": "Haselton",
}
BACKBONE_COLUMNS = ("point", "rotation", "plastic_rotation", "moment_kNm", "displacement_mm", "shear_kN")
# The values of each code that go in one row of a table of many members.
FIGURES = {
    "asce41": ("a", "b", "c", "IO", "LS", "CP", "My_kNm"),
    "ec8": ("theta_y", "theta_um", "shear_kN"),
    "tbdy": ("theta_y", "KH", "GO"),
    "caltrans": ("Mp_kNm", "displacement_capacity_mm", "ductility"),
    "haselton": ("theta_p", "theta_pc", "Lambda_rad"),
}
# The codes share a plateau, so each has its own dashes and marker as well as a colour.
_LINES = {
    "asce41": (BLUE, "-", "o"),
    "ec8": (ORANGE, "--", "s"),
    "tbdy": (GREEN, "-.", "D"),
    "caltrans": (RED, (0, (6, 2)), "^"),
    "haselton": (PINK, ":", "v"),
}


@dataclass(frozen=True, eq=False)
class Hinge(Presentable):
    """Rotations are in radians. A code that does not apply is None, with its reason in `warnings`."""

    kind: str  # column, beam or wall
    kind_reason: str
    expected: bool
    strengths: Mapping[str, str] = field(repr=False)  # by code, in words
    asce41: CodeHinge | None
    ec8: CodeHinge | None
    tbdy: CodeHinge | None
    caltrans: CodeHinge | None
    haselton: CodeHinge | None
    pushover: Pushover = field(repr=False)
    warnings: tuple[str, ...]

    @property
    def _applying(self) -> dict[str, CodeHinge]:
        return {code: getattr(self, code) for code in TITLES if getattr(self, code)}

    @property
    def _drift_length(self) -> float:
        return drift_length(self.pushover.member)

    def backbone(self, code: str) -> list[dict[str, Any]]:
        """One code's corners, from the origin. The shear is the moment over the shear span, without P-delta."""
        code = choose("code", code, TITLES)
        if code not in self._applying:
            reason = next(note for note in self.warnings if TITLES[code] in note)
            raise OpsconfError(f"code = {code!r}: it has no backbone. {reason}")
        span = self.pushover.member.span_to_zero_moment
        rows = (
            (*corner, corner.rotation * self._drift_length, 1e3 * corner.moment / span)
            for corner in self._applying[code].backbone
        )
        return [dict(zip(BACKBONE_COLUMNS, row, strict=True)) for row in rows]

    @property
    def figures(self) -> dict[str, float | str | None]:
        """The main values as one flat row, with the same keys for every member."""
        row: dict[str, float | str | None] = {"kind": self.kind}
        for code, keys in FIGURES.items():
            found = self._applying.get(code)
            row |= {f"{code}_{key}": found[key] if found else None for key in keys}
        return row | {"ultimate_displacement_mm": self.pushover.ultimate.displacement}

    def to_dict(self) -> dict[str, Any]:
        member = self.pushover.member
        codes: dict[str, Any] = dict.fromkeys(TITLES)
        for code, found in self._applying.items():
            codes[code] = found.to_dict() | {
                "strengths": self.strengths[code],
                "capacity_mm": found.capacity * self._drift_length,
                "backbone": self.backbone(code),
            }
        return {
            "name": member.section.name,
            "kind": self.kind,
            "angle_deg": self.pushover.angle,
            "axial_kN": member.axial,
            "shear_span_mm": member.span_to_zero_moment,
            "expected": self.expected,
            **codes,
            "pushover": self.pushover.to_dict(),
            "completed": self.pushover.completed,
            "warnings": list(self.warnings),
        }

    def _blocks(self, show: Display) -> list[Block]:
        member = self.pushover.member
        strengths = "as given; no factor for expected strengths"
        if self.expected:
            strengths = "expected: " + "; ".join(f"{TITLES[c]} {self.strengths[c]}" for c in self._applying)
            strengths += f"; our pushover {self.strengths['asce41']}"
        facts = [
            ("taken as", f"a {self.kind} ({self.kind_reason})"),
            ("shear span", show.text(member.span_to_zero_moment, "length")),
            ("axial load", show.text(member.axial, "force")),
            ("compressed side", show.text(self.pushover.angle, "angle")),
            ("strengths", strengths),
            (
                "standing",
                "after each code, and no proof of compliance; † rests on a rule recalled, not checked",
            ),
        ]
        return [
            Block(f"{member.section.name}: hinge", facts),
            self._comparison(show),
            self._values(show),
            self._backbones(show),
        ]

    def _comparison(self, show: Display) -> Block:
        pushed, length = self.pushover, self._drift_length

        def row(title: str, moment: float, at_yield: float | None, capacity: float) -> tuple[str, ...]:
            return (
                title,
                show.number(moment, "moment"),
                show.number(at_yield and at_yield / length),
                show.number(capacity / length),
                show.number(capacity, "length"),
            )

        peak = float(np.abs(pushed.base_moment).max())
        rows = [
            row(
                f"our pushover ({pushed.ultimate.cause})",
                peak,
                pushed.yield_displacement,
                pushed.ultimate.displacement,
            )
        ]
        for code, found in self._applying.items():
            moment = max(corner.moment for corner in found.backbone)
            at_yield = next((c.rotation * length for c in found.backbone if c.name == "yield"), None)
            rows.append(
                row(f"{TITLES[code]} ({found.capacity_name})", moment, at_yield, found.capacity * length)
            )
        header = (
            "",
            show.label("peak moment", "moment"),
            "yield rotation",
            "rotation capacity",
            show.label("displacement", "length"),
        )
        return Block("Side by side", rows, header)

    def _values(self, show: Display) -> Block:
        rows = [
            (
                "" if index else TITLES[code],
                value.label,
                show.text(value.value, value.kind) + (" †" if value.source.standing == "recalled" else ""),
                value.source.standing,
                value.source.clause,
            )
            for code, found in self._applying.items()
            for index, value in enumerate(found.rows)
        ]
        return Block("Values", rows, ("after", "", "value", "standing", "source"))

    def _backbones(self, show: Display) -> Block:
        rows = [
            (
                "" if index else TITLES[code],
                corner.name,
                show.number(corner.rotation),
                show.number(corner.plastic_rotation),
                show.number(corner.moment, "moment"),
            )
            for code, found in self._applying.items()
            for index, corner in enumerate(found.backbone[1:])
        ]
        return Block(
            "Backbones",
            rows,
            ("after", "point", "chord rotation", "plastic rotation", show.label("moment", "moment")),
        )

    def _draw(self, ax: "Axes", show: Display) -> None:
        pushed = self.pushover
        rotation = pushed.displacement / self._drift_length
        ax.plot(
            rotation, show.value(pushed.base_moment, "moment"), color=INK, linewidth=2, label="our pushover"
        )
        end = pushed.ultimate
        ax.plot(
            end.displacement / self._drift_length,
            show.value(end.base_moment, "moment"),
            "X",
            color=INK,
            markersize=8,
        )
        for code, found in self._applying.items():
            colour, dashes, marker = _LINES[code]
            x = [corner.rotation for corner in found.backbone]
            y = [show.value(corner.moment, "moment") for corner in found.backbone]
            ax.plot(
                x,
                y,
                color=colour,
                linestyle=dashes,
                linewidth=1.2,
                marker=marker,
                markersize=4,
                markevery=slice(1, None),
                label=f"after {TITLES[code]}" + (", monotonic" if code == "haselton" else ""),
            )
        title = f"Hinge{' at expected strengths' if self.expected else ''}: {pushed.member.section.name}"
        finish(ax, title, "chord rotation (rad)", show.label("moment", "moment"))
        from_origin(ax)

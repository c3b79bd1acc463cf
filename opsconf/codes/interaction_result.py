"""Interaction diagrams and load ratios, with their summary and their plots."""

import cmath
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from opsconf.display.blocks import Block
from opsconf.display.figures import Draw
from opsconf.display.presentable import Presentable
from opsconf.display.style import BLUE, ORANGE, RED, finish
from opsconf.laws.curve import Array
from opsconf.sections.capacity import Strength
from opsconf.units import Display

if TYPE_CHECKING:
    from matplotlib.axes import Axes

KINDS = ("confined", "nominal", "design")
_LABELS = {"confined": "confined", "nominal": "ACI nominal", "design": "ACI with φ"}
_LINES = {"confined": (BLUE, "-"), "nominal": (ORANGE, "-"), "design": (ORANGE, ":")}


@dataclass(frozen=True, eq=False)
class Diagram:
    """A closed loop in kN and kN·m: up the side that compresses `angle`, and down the opposite one."""

    axial: Array
    moment: Array

    def to_dict(self) -> dict[str, Any]:
        return {"axial_kN": self.axial.tolist(), "moment_kNm": self.moment.tolist()}


@dataclass(frozen=True, eq=False)
class Contour:
    """A closed loop in kN·m. Positive Mx compresses the top, and positive My the +z side."""

    mx: Array
    my: Array

    def to_dict(self) -> dict[str, Any]:
        return {"mx_kNm": self.mx.tolist(), "my_kNm": self.my.tolist()}


@dataclass(frozen=True)
class LoadRatio:
    """Demand over capacity at the load's own axial force: over 1 outside the diagram, None with no capacity."""

    axial: float
    mx: float
    my: float
    confined: float | None
    nominal: float | None
    design: float | None  # the only one with φ
    name: str = ""

    def to_dict(self) -> dict[str, Any]:
        load = {"name": self.name, "axial_kN": self.axial, "mx_kNm": self.mx, "my_kNm": self.my}
        return load | {f"{kind}_ratio": getattr(self, kind) for kind in KINDS}

    def _row(self, show: Display) -> tuple[str, ...]:
        moments = (show.number(moment, "moment") for moment in (self.mx, self.my))
        ratios = (getattr(self, kind) for kind in KINDS)
        texts = ("outside" if ratio is None else f"{ratio:.3f}" for ratio in ratios)
        return self.name, show.number(self.axial, "force"), *moments, *texts


@dataclass(frozen=True, eq=False)
class Interaction(Presentable):
    """Three diagrams of axial load against moment, and the ratio of each load to them."""

    name: str
    law: str
    angle: float
    limit_state: str
    confined: Diagram = field(repr=False)  # of the fiber section, at `limit_state`
    nominal: Diagram = field(repr=False)  # of ACI 318's stress block
    design: Diagram = field(repr=False)  # nominal times φ, under the cap on axial load
    key_points: Mapping[str, Strength]  # of the nominal diagram
    contour_axial: float | None  # kN
    contours: Mapping[str, Contour] = field(repr=False)  # one of each kind, if asked for
    ratios: tuple[LoadRatio, ...]  # one for each load
    stress_block: Mapping[str, float]  # strain, α and γ of the core's curve at its ultimate strain
    warnings: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        contours = {name: contour.to_dict() for name, contour in self.contours.items()}
        return {
            "name": self.name,
            "law": self.law,
            "angle_deg": self.angle,
            "limit_state": self.limit_state,
            **{name: getattr(self, name).to_dict() for name in KINDS},
            "key_points": {
                name: {"axial_kN": p.axial, "moment_kNm": p.moment} for name, p in self.key_points.items()
            },
            "contour": {"axial_kN": self.contour_axial, **contours} if contours else None,
            "ratios": [ratio.to_dict() for ratio in self.ratios],
            "stress_block": dict(self.stress_block),
            "warnings": list(self.warnings),
        }

    def _blocks(self, show: Display) -> list[Block]:
        confined, block = self.confined, self.stress_block
        top = int(confined.moment.argmax())
        points = {f"ACI {name}": (point.axial, point.moment) for name, point in self.key_points.items()}
        for name, at in (("compression", confined.axial.argmax()), ("largest moment", top), ("tension", 0)):
            points[f"confined {name}"] = confined.axial[at], confined.moment[at]
        force, moment = show.label("P", "force"), show.label("M", "moment")
        rows = [
            (name, show.number(P, "force"), show.number(round(M, 6) + 0.0, "moment"))
            for name, (P, M) in points.items()
        ]
        contours = [
            (
                _LABELS[kind],
                show.number(abs(loop.mx).max(), "moment"),
                show.number(abs(loop.my).max(), "moment"),
            )
            for kind, loop in self.contours.items()
            if loop.mx.size
        ]
        moments = show.label("Mx", "moment"), show.label("My", "moment")
        return [
            Block(
                f"{self.name} at {self.angle:g}°: {self.law}, at the {self.limit_state} point",
                rows,
                ("", force, moment),
            ),
            Block(f"Largest moments at {show.text(self.contour_axial, 'force')}", contours, ("", *moments)),
            Block(
                "Demand over capacity: over 1 is outside the diagram",
                [ratio._row(show) for ratio in self.ratios],
                ("", force, *moments, *_LABELS.values()),
            ),
            Block(
                f"Stress block of the core at a strain of {block['strain']:.4g}",
                [("α", f"{block['alpha']:.3f}"), ("γ", f"{block['gamma']:.3f}")],
            ),
        ]

    def _panels(self) -> list[Draw]:
        return [self._draw, self._draw_contour] if self.contours else [self._draw]

    def _draw(self, ax: "Axes", show: Display) -> None:
        for kind, (colour, line) in _LINES.items():
            diagram = getattr(self, kind)
            label = f"confined, {self.limit_state} point" if kind == "confined" else _LABELS[kind]
            moment, axial = show.value(diagram.moment, "moment"), show.value(diagram.axial, "force")
            ax.plot(moment, axial, line, color=colour, label=label)
        turn = cmath.rect(1, math.radians(self.angle))
        turned = [(complex(load.mx, load.my) / turn, load.axial) for load in self.ratios]
        if in_plane := [(M.real, P) for M, P in turned if abs(M.imag) <= 0.01 * abs(M)]:
            moment, axial = np.array(in_plane).T
            ax.plot(show.value(moment, "moment"), show.value(axial, "force"), "x", color=RED, label="loads")
        title = f"{self.name}: interaction at {self.angle:g}°"
        finish(ax, title, show.label("moment", "moment"), show.label("axial load", "force"), "below")

    def _draw_contour(self, ax: "Axes", show: Display) -> None:
        for kind, loop in self.contours.items():
            colour, line = _LINES[kind]
            my, mx = show.value(loop.my, "moment"), show.value(loop.mx, "moment")
            ax.plot(my, mx, line, color=colour, label=_LABELS[kind])
        for ratio in (ratio for ratio in self.ratios if ratio.axial == self.contour_axial):
            ax.plot(show.value(ratio.my, "moment"), show.value(ratio.mx, "moment"), "x", color=RED)
        ax.set_aspect("equal", "datalim")
        title = f"Under {show.text(self.contour_axial, 'force')}"
        finish(ax, title, show.label("My", "moment"), show.label("Mx", "moment"), "below")

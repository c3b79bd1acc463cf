"""What a frame did when it was pushed or shaken. Lengths are in mm and forces in kN."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from opsconf.display.blocks import Block
from opsconf.display.figures import Draw
from opsconf.display.presentable import Presentable
from opsconf.display.style import BLUE, INK, RED, finish
from opsconf.laws.curve import Array
from opsconf.units import Display

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, eq=False)
class FrameResponse(Presentable):
    outcome: Literal["finished", "collapsed", "stalled"]
    cause: str  # of a collapse or a stall
    direction: str
    displacement: Array = field(repr=False)  # of the roof, from where gravity left it
    base_shear: Array = field(repr=False)
    storey_drifts: Array = field(repr=False)  # a row for each step and a column for each storey, lowest first
    levels: Array = field(repr=False)  # the top of each storey, above the base
    roof: int
    roof_height: float
    warnings: tuple[str, ...]

    @property
    def collapsed(self) -> bool:
        return self.outcome == "collapsed"

    @property
    def peak_storey_drifts(self) -> Array:
        return self.storey_drifts.max(axis=0)

    @property
    def peak_storey_drift(self) -> float:
        return float(self.storey_drifts.max())

    @property
    def peak_roof_drift(self) -> float:
        return float(np.abs(self.displacement).max()) / self.roof_height

    @property
    def peak_base_shear(self) -> float:
        return float(np.abs(self.base_shear).max())

    def to_dict(self) -> dict[str, Any]:
        return {
            "outcome": self.outcome,
            "cause": self.cause,
            "peak_storey_drift": self.peak_storey_drift,
            "worst_storey": int(self.peak_storey_drifts.argmax()) + 1,
            "peak_roof_drift": self.peak_roof_drift,
            "peak_base_shear_kN": self.peak_base_shear,
            "peak_storey_drifts": self.peak_storey_drifts.tolist(),
            "levels_mm": self.levels.tolist(),
            "displacement_mm": self.displacement.tolist(),
            "base_shear_kN": self.base_shear.tolist(),
            "storey_drifts": self.storey_drifts.tolist(),
            "warnings": list(self.warnings),
        }

    def _tables(self, title: str, own: list[tuple[str, str]], show: Display) -> list[Block]:
        rows = [
            ("outcome", f"{self.outcome}: {self.cause}" if self.cause else self.outcome),
            *own,
            ("peak base shear", show.text(self.peak_base_shear, "force")),
            ("peak roof drift", f"{self.peak_roof_drift:.2%}, at node {self.roof}"),
        ]
        storeys = [
            (str(number), show.number(level, "length"), f"{peak:.2%}", f"{last:.2%}")
            for number, (level, peak, last) in enumerate(
                zip(self.levels, self.peak_storey_drifts, self.storey_drifts[-1], strict=True), 1
            )
        ]
        header = ("storey", show.label("top", "length"), "peak", "at the end")
        return [Block(title, rows), Block("Storey drifts", storeys[::-1], header)]

    def _panels(self) -> list[Draw]:
        return [self._draw, self._draw_storeys]

    def _draw_curve(self, ax: "Axes", x: Array, y: Array) -> None:
        ax.plot(x, y, linewidth=1.2)
        if self.outcome != "finished":
            marker, colour = ("X", RED) if self.collapsed else ("s", INK)
            ax.plot(x[-1], y[-1], marker, color=colour, markersize=8, label=self.outcome)

    def _draw_storeys(self, ax: "Axes", show: Display) -> None:
        storeys = np.arange(1, len(self.levels) + 1)
        ax.barh(storeys, 100 * self.peak_storey_drifts, height=0.6, color=BLUE)
        ax.set_yticks(storeys[:: len(storeys) // 20 + 1])
        finish(ax, "Peak storey drifts", "Drift (%)", "Storey")


@dataclass(frozen=True, eq=False)
class FramePushover(FrameResponse):
    """The base shear and the drifts at each step of `push_frame`, and how it ended."""

    def _blocks(self, show: Display) -> list[Block]:
        return self._tables(f"Pushover along {self.direction}", [], show)

    def _draw(self, ax: "Axes", show: Display) -> None:
        self._draw_curve(ax, 100 * self.displacement / self.roof_height, show.value(self.base_shear, "force"))
        title = f"Pushover along {self.direction}: {self.outcome}"
        finish(ax, title, "Roof drift (%)", show.label("Base shear", "force"))


@dataclass(frozen=True, eq=False)
class FrameShaking(FrameResponse):
    """The base shear and the drifts at each step of `shake_frame`, and how it ended."""

    time: Array = field(repr=False)  # s
    periods: tuple[float, ...]  # s, under the gravity load
    damping: float | None
    damped_periods: tuple[float, float]

    def to_dict(self) -> dict[str, Any]:
        own = {"period_s": self.periods[0], "end_time_s": float(self.time[-1]), "time_s": self.time.tolist()}
        return super().to_dict() | own

    def _blocks(self, show: Display) -> list[Block]:
        damping = "the model's own"
        if self.damping is not None:
            damping = "{:.1%} at {:.3g} s and {:.3g} s".format(self.damping, *self.damped_periods)
        own = [
            ("ran for", f"{self.time[-1]:.2f} s, in {len(self.time) - 1:,} steps"),
            ("periods", ", ".join(f"{period:.3g} s" for period in self.periods[:3])),
            ("damping", damping),
        ]
        return self._tables(f"Ground motion, read along {self.direction}", own, show)

    def _draw(self, ax: "Axes", show: Display) -> None:
        self._draw_curve(ax, self.time, 100 * self.displacement / self.roof_height)
        finish(ax, f"Ground motion: {self.outcome}", "Time (s)", f"Roof drift along {self.direction} (%)")

"""Puts the drawing of a result on an axes, in a file, or in a page."""

import base64
import html
import io
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from opsconf.codes.checks import CodeCheck
from opsconf.codes.interaction import Interaction
from opsconf.codes.sizing import Sizing
from opsconf.detailing.section import Section
from opsconf.errors import choose
from opsconf.files.text import PathLike, write_file
from opsconf.materials.calibration import Calibration
from opsconf.materials.section_materials import SectionMaterials
from opsconf.members.pushover import Pushover
from opsconf.plots import curves
from opsconf.plots.drawing import draw_section
from opsconf.plots.style import styled
from opsconf.sections.axial import AxialResponse
from opsconf.sections.compare import Comparison
from opsconf.sections.moment_curvature import MomentCurvature
from opsconf.units import Display

Draw = Callable[[Axes, Any, Display], None]

_PANELS: dict[type | tuple[type, ...], list[Draw]] = {
    Section: [draw_section],
    (CodeCheck, Sizing): [lambda ax, result, show: draw_section(ax, result.section, show)],
    Calibration: [curves.draw_calibration],
    SectionMaterials: [curves.draw_materials],
    MomentCurvature: [curves.draw_moment_curvature],
    AxialResponse: [curves.draw_axial],
    Pushover: [curves.draw_pushover],
    Interaction: [curves.draw_interaction],
    Comparison: [curves.draw_compared_laws, curves.draw_compared_moments],
}
_PANEL_SIZE = (5.6, 3.9)


def _panels(result: Any) -> list[Draw]:
    panels = next(panels for kind, panels in _PANELS.items() if isinstance(result, kind))
    return [*panels, curves.draw_contour] if getattr(result, "contours", None) else panels


def _figure(result: Any, display: str, new: Callable[..., Figure]) -> Figure:
    panels, show = _panels(result), Display(display)
    figure = new(figsize=(_PANEL_SIZE[0] * len(panels), _PANEL_SIZE[1]), layout="constrained")
    for draw, ax in zip(panels, figure.subplots(1, len(panels), squeeze=False).flat, strict=True):
        draw(ax, result, show)
    return figure


def plot(result: Any, ax: Axes | None = None, display: str = "SI") -> Axes:
    """A given `ax` takes the result's first panel; a new figure has them all."""
    with styled():
        if ax is not None:
            _panels(result)[0](ax, result, Display(display))
            return ax
        from matplotlib import pyplot

        return _figure(result, display, pyplot.figure).axes[0]


def _image(result: Any, display: str, kind: str) -> bytes:
    with styled(), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # from a name in a script that the font lacks
        _figure(result, display, Figure).savefig(
            data := io.BytesIO(), format=kind, dpi=150, bbox_inches="tight"
        )
    return data.getvalue()


def save(result: Any, path: PathLike, display: str = "SI") -> None:
    kind = choose(f"the suffix of {path}", Path(path).suffix.lstrip("."), ("png", "svg", "pdf", "jpg"))
    write_file(path, _image(result, display, kind))


def as_image_tag(result: Any, display: str = "SI") -> str:
    data = base64.b64encode(_image(result, display, "svg")).decode()
    return f'<img alt="{html.escape(type(result).__name__)}" src="data:image/svg+xml;base64,{data}">'

"""Puts panels on an axes, in an image, or in a page. Nothing here opens a window."""

import base64
import html
import io
import warnings
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from opsconf.display.style import styled
from opsconf.units import Display

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Draw = Callable[["Axes", Display], None]

_PANEL_WIDTH, _WIDEST, _HEIGHT, _STRIP_HEIGHT = 5.6, 10.4, 4.4, 3.3  # inches


def _figure(panels: Sequence[Draw], display: str, new: Callable[..., "Figure"]) -> "Figure":
    show = Display(display)
    height = _HEIGHT if len(panels) < 3 else _STRIP_HEIGHT
    figure = new(figsize=(min(_PANEL_WIDTH * len(panels), _WIDEST), height), layout="constrained")
    for draw, ax in zip(panels, figure.subplots(1, len(panels), squeeze=False).flat, strict=True):
        draw(ax, show)
    return figure


def plot(panels: Sequence[Draw], ax: "Axes | None", display: str) -> "Axes":
    """A given `ax` takes the first panel; a new figure has them all."""
    with styled():
        if ax is not None:
            panels[0](ax, Display(display))
            return ax
        from matplotlib import pyplot

        return _figure(panels, display, pyplot.figure).axes[0]


def image(panels: Sequence[Draw], display: str, kind: str) -> bytes:
    from matplotlib.figure import Figure

    with styled(), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # from a name in a script that the font lacks
        data = io.BytesIO()
        _figure(panels, display, Figure).savefig(data, format=kind, dpi=150, bbox_inches="tight")
    return data.getvalue()


def image_tag(panels: Sequence[Draw], display: str, alt: str) -> str:
    data = base64.b64encode(image(panels, display, "svg")).decode()
    return f'<img alt="{html.escape(alt)}" src="data:image/svg+xml;base64,{data}">'

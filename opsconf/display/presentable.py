"""How a result shows itself: it gives its tables and its panels, and gets the rest."""

from typing import TYPE_CHECKING, Any

from opsconf.display import figures
from opsconf.display.blocks import Block, as_html, as_text
from opsconf.units import Display

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Presentable:
    def _blocks(self, show: Display) -> list[Block]:
        raise NotImplementedError

    def _draw(self, ax: "Axes", show: Display) -> None:
        raise NotImplementedError

    def _panels(self) -> list[figures.Draw]:
        return [self._draw]

    def plot(self, ax: "Axes | None" = None, *, display: str = "SI") -> "Axes":
        """Draw on `ax`, or on a new figure, in "SI" or "US" units. Opens no window."""
        return figures.plot(self._panels(), ax, display)

    def summary(self, display: str = "SI") -> str:
        """The main figures as text, in "SI" or "US" units."""
        return as_text([*tables_of(self, display), _warnings_of(self)])

    def __str__(self) -> str:
        return self.summary()

    def _repr_html_(self) -> str:
        return as_html([*tables_of(self, "SI"), _warnings_of(self)]) + image_tag_of(self, "SI")


def _warnings_of(result: Any) -> Block:
    return Block("Warnings", [(note,) for note in result.warnings])


def tables_of(result: Presentable, display: str) -> list[Block]:
    return result._blocks(Display(display))


def image_of(result: Presentable, display: str, kind: str) -> bytes:
    return figures.image(result._panels(), display, kind)


def image_tag_of(result: Presentable, display: str, alt: str = "") -> str:
    return figures.image_tag(result._panels(), display, alt or type(result).__name__)

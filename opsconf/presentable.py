"""Lets an object show itself, without its own layer knowing how."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Presentable:
    def plot(self, ax: "Axes | None" = None, *, display: str = "SI") -> "Axes":
        """Draw on `ax`, or on a new figure, in "SI" or "US" units. Opens no window."""
        from opsconf import plots

        return plots.plot(self, ax, display)

    def summary(self, display: str = "SI") -> str:
        """The main figures as text, in "SI" or "US" units."""
        from opsconf import summaries

        return summaries.as_text(summaries.summarise(self, display))

    def __str__(self) -> str:
        return self.summary()

    def _repr_html_(self) -> str:
        from opsconf import plots, summaries

        return summaries.as_html(summaries.summarise(self, "SI")) + plots.as_image_tag(self, "SI")

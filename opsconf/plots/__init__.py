"""Figures of sections and results, in one style. Nothing here opens a window."""

from opsconf.plots.figures import as_image_tag, plot, save

__all__ = ["as_image_tag", "plot", "save"]

"""The figures of the README and of the page on laws."""

from pathlib import Path

from matplotlib.figure import Figure

import opsconf
from opsconf.display.style import styled
from opsconf.files.images import write_figure


def draw(figures: Path) -> None:
    column = opsconf.load_member(Path(__file__).parents[1] / "models" / "column.toml")
    write_figure(opsconf.compare(column), figures / "laws.png")
    with styled():
        figure = Figure(figsize=(12.5, 3.3), layout="constrained")
        results = column.section, opsconf.calibrate(column), opsconf.moment_curvature(column)
        for result, ax in zip(results, figure.subplots(1, 3, width_ratios=(2, 3, 3)), strict=True):
            result.plot(ax)
        figure.savefig(figures / "overview.png", dpi=100)

"""The figures of the README and of the pages on laws and sections."""

from pathlib import Path

from matplotlib.figure import Figure

import opsconf
from opsconf.display.style import styled
from opsconf.files.images import write_figure

MODELS = Path(__file__).parents[1] / "models"
KINDS = ("wall", "barbell_wall", "oblong_pier", "box_pier", "concrete_jacket", "steel_jacket", "tube", "pile")


def draw_kinds(figures: Path) -> None:
    with styled():
        figure = Figure(figsize=(17, 7.5), layout="constrained")
        for name, ax in zip(KINDS, figure.subplots(2, 4).flat, strict=True):
            opsconf.load_section(MODELS / f"{name}.toml").plot(ax)
        figure.savefig(figures / "sections.png", dpi=80)


def draw(figures: Path) -> None:
    draw_kinds(figures)
    column = opsconf.load_member(MODELS / "column.toml")
    write_figure(opsconf.compare(column), figures / "laws.png")
    with styled():
        figure = Figure(figsize=(12.5, 3.3), layout="constrained")
        results = column.section, opsconf.calibrate(column), opsconf.moment_curvature(column)
        for result, ax in zip(results, figure.subplots(1, 3, width_ratios=(2, 3, 3)), strict=True):
            result.plot(ax)
        figure.savefig(figures / "overview.png", dpi=100)

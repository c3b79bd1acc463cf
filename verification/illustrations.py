"""Rebuilds the pictures of the manual, and the files and output that its pages show."""

import re
import tempfile
from pathlib import Path

from matplotlib.figure import Figure
from PIL import Image

import opsconf
from opsconf.display.style import styled
from verification import sketch
from verification.pages import PAGES, ROOT, SHOWN_FILE, refreshed

FIGURES = ROOT / "docs" / "figures"


def compress(picture: Path, to: Path) -> None:
    """A plot has few colours, and with a palette takes a quarter of the space."""
    with Image.open(picture) as image:
        small = image.convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    small.save(to, optimize=True)


def save(figure: Figure, path: Path, dpi: int) -> None:
    figure.savefig(path, dpi=dpi, bbox_inches="tight")
    compress(path, path)


def drawing_and_curve(file: Path) -> Figure:
    subject = opsconf.load_section(file)
    if "[member]" in file.read_text(encoding="utf-8"):
        subject = opsconf.load_member(file)
    figure = Figure(figsize=(9.6, 4.8), layout="constrained")
    left, right = figure.subplots(1, 2)
    opsconf.load_section(file).plot(left)
    opsconf.moment_curvature(subject).plot(right)
    right.locator_params(axis="x", nbins=6)
    return figure


def draw() -> None:
    gallery = (ROOT / "docs" / "gallery.md").read_text(encoding="utf-8")
    (FIGURES / "gallery").mkdir(exist_ok=True)
    with styled():
        save(sketch.draw(), FIGURES / "sketch.png", dpi=120)
        for shown in SHOWN_FILE.finditer(gallery):
            file = ROOT / shown["path"]
            save(drawing_and_curve(file), FIGURES / "gallery" / f"{file.stem}.png", dpi=100)


def refresh(page: Path) -> None:
    """A picture that the page both shows and makes, by an example of its own, is taken from that example."""
    with tempfile.TemporaryDirectory() as scratch:
        text = refreshed(page, Path(scratch))
        page.write_text(text, encoding="utf-8")
        for name in re.findall(r"figures/([\w-]+\.png)", text):
            if (made := Path(scratch) / name).exists():
                compress(made, FIGURES / name)


def rebuild() -> None:
    draw()
    for page in PAGES:
        if re.search(r"```text|<!-- models/|--plot", page.read_text(encoding="utf-8")):
            refresh(page)

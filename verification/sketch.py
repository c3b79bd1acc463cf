"""The sketch that explains a section's axes, cover and tie legs."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Rectangle

from opsconf.display.style import BLUE, GREY, INK, RED

Point = tuple[float, float]  # z, y

# Half-sizes in mm. The cover and the steel are larger than life, so that they can be told apart.
HALF_WIDTH, HALF_DEPTH, COVER, TIE, BAR = 220, 300, 50, 12, 32
TIE_Z, TIE_Y = HALF_WIDTH - COVER - TIE / 2, HALF_DEPTH - COVER - TIE / 2
BESIDE = (TIE + BAR) / 2  # from a leg's centreline to the centre of its bar
BAR_Z, BAR_Y = TIE_Z - BESIDE, TIE_Y - BESIDE
BAR_LEVELS = (-BAR_Y, -BAR_Y / 3, BAR_Y / 3, BAR_Y)


def _box(ax: Axes, z: float, y: float, colour: str, edge: str = "none") -> None:
    ax.add_patch(Rectangle((-z, -y), 2 * z, 2 * y, facecolor=colour, edgecolor=edge, linewidth=0.8))


def _leg(ax: Axes, start: Point, end: Point, colour: str) -> None:
    ax.plot(*zip(start, end, strict=True), color=colour, linewidth=3.6, solid_capstyle="projecting")


def _arrow(ax: Axes, start: Point, end: Point, style: str = "->") -> None:
    ax.annotate("", end, start, arrowprops={"arrowstyle": style, "color": INK, "shrinkA": 0, "shrinkB": 0})


def _note(ax: Axes, text: str, at: Point, to: Point) -> None:
    ax.annotate(text, to, at, va="center", arrowprops={"arrowstyle": "-", "color": GREY, "relpos": (0, 0.5)})


def _section(ax: Axes, title: str, along_depth: str, along_width: str, inner_legs: bool) -> None:
    _box(ax, HALF_WIDTH, HALF_DEPTH, "#e4e4e4", INK)
    _box(ax, TIE_Z, TIE_Y, "#cfe5f3")
    inner_z = [BESIDE] if inner_legs else []
    inner_y = [-BAR_Y / 3 - BESIDE, BAR_Y / 3 + BESIDE] if inner_legs else []
    for z in (-TIE_Z, *inner_z, TIE_Z):
        _leg(ax, (z, -TIE_Y), (z, TIE_Y), along_depth)
    for y in (-TIE_Y, *inner_y, TIE_Y):
        _leg(ax, (-TIE_Z, y), (TIE_Z, y), along_width)
    sides = [(z, y) for z in (-BAR_Z, BAR_Z) for y in BAR_LEVELS]
    for centre in (*sides, (0, -BAR_Y), (0, BAR_Y)):
        ax.add_patch(Circle(centre, BAR / 2, color=INK, zorder=3))
    ax.set(aspect="equal", xlim=(-320, 640), ylim=(-390, 390), title=title)
    ax.axis("off")


def _sizes_and_axes(ax: Axes) -> None:
    _section(ax, "Sizes and axes", BLUE, BLUE, inner_legs=False)
    _arrow(ax, (-HALF_WIDTH, -335), (HALF_WIDTH, -335), "<->")
    ax.text(0, -350, "width", ha="center", va="top")
    _arrow(ax, (-255, -HALF_DEPTH), (-255, HALF_DEPTH), "<->")
    ax.text(-265, 0, "depth", ha="right", va="center", rotation=90)
    _arrow(ax, (0, 0), (0, 120))
    ax.text(12, 115, "y")
    _arrow(ax, (0, 0), (100, 0))
    ax.text(105, -8, "z")
    ax.text(0, 315, "top: compressed at angle = 0", ha="center", va="bottom")
    _arrow(ax, (HALF_WIDTH - COVER, 150), (HALF_WIDTH, 150), "<->,head_length=0.25,head_width=0.15")
    _note(ax, "cover: clear, to the\noutside of the ties", (280, 190), (HALF_WIDTH, 150))
    _note(ax, "+z side: compressed\nat angle = 90", (280, 20), (HALF_WIDTH, 20))
    _note(ax, "core: inside the\nties' centreline", (280, -150), (90, -130))


def _bars_and_legs(ax: Axes) -> None:
    _section(ax, "Bars and tie legs", RED, BLUE, inner_legs=True)
    _note(ax, "along_width = 3\nbars on the top face", (280, 280), (0, BAR_Y))
    _note(ax, "along_depth = 4\nbars on each side", (280, 130), (BAR_Z, BAR_Y / 3))
    _note(ax, "legs_along_depth = 3\nthe upright legs", (280, -20), (TIE_Z, -20))
    _note(ax, "legs_along_width = 4\nthe level legs", (280, -190), (80, -BAR_Y / 3 - BESIDE))


def draw() -> Figure:
    figure = Figure(figsize=(8.6, 3.7), layout="constrained")
    left, right = figure.subplots(1, 2)
    _sizes_and_axes(left)
    _bars_and_legs(right)
    return figure

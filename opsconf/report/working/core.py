"""From the drawing to the size of a core, where that is plain arithmetic."""

import math
from collections import Counter

import shapely

from opsconf.detailing.confinement import Confinement
from opsconf.detailing.cover import FaceCover
from opsconf.detailing.shapes import Circle, Rectangle
from opsconf.report.working.sheet import Sheet


def core_sizes(sheet: Sheet, core: Confinement) -> None:
    """Gives d_h, b_c and d_c. What has to be measured off the drawing is given as it stands."""
    sheet.given("d_h", core.ties.diameter, "diameter of the ties", "mm")
    sides = _inside_the_cover(sheet, core)
    for symbol, side, size in (("b_c", "width", core.width), ("d_c", "depth", core.depth)):
        words = f"{side} of the core, to the ties' centreline"
        if sides:
            sheet.step(f"{symbol} = {sides[side]} - d_h", words, "mm", equals=size)
        else:
            sheet.given(symbol, size, words, "mm")


def core_areas(sheet: Sheet, core: Confinement) -> None:
    """Gives A_c and A_sc."""
    source, sheet.source = sheet.source, "the drawing"
    if core.circular:
        sheet.step("A_c = pi * d_c**2 / 4", "area of the core", "mm²", equals=core.area)
    elif math.isclose(core.area, core.width * core.depth):
        sheet.step("A_c = b_c * d_c", "area of the core", "mm²")
    else:
        sheet.given("A_c", core.area, "area of the core", "mm²")
    _bars(sheet, core)
    sheet.source = source


def _inside_the_cover(sheet: Sheet, core: Confinement) -> dict[str, str]:
    """Expressions for the width and the depth to the outside of the ties."""
    shape, cover = sheet.section.shape, sheet.section.shape.cover
    if not core.hoop.at_cover or sheet.section.tube:
        return {}
    if isinstance(shape, Circle) and not isinstance(cover, FaceCover):
        sheet.given("D_g", shape.diameter, "diameter of the section", "mm")
        sheet.given("c", cover, "clear cover to the ties", "mm")
        return dict.fromkeys(("width", "depth"), "D_g - 2 * c")
    if not isinstance(shape, Rectangle) or core.circular:
        return {}
    sheet.given("b_g", shape.width, "width of the section", "mm")
    sheet.given("h_g", shape.depth, "depth of the section", "mm")
    if not isinstance(cover, FaceCover):
        sheet.given("c", cover, "clear cover to the ties", "mm")
        return {"width": "b_g - 2 * c", "depth": "h_g - 2 * c"}
    for face, size in cover.items():
        sheet.given(f"c_{face}", size, f"clear cover at the {face}", "mm")
    return {"width": "b_g - c_left - c_right", "depth": "h_g - c_top - c_bottom"}


def _bars(sheet: Sheet, core: Confinement) -> None:
    inside = [bar for bar in sheet.section.layout.bars if shapely.intersects_xy(core.hoop.line, bar.z, bar.y)]
    words, area, terms = "area of the bars in the core", core.rho_cc * core.area, []
    if not inside or not all(math.isclose(bar.area, math.pi * bar.diameter**2 / 4) for bar in inside):
        sheet.given("A_sc", area, words, "mm²")
        return
    for index, (diameter, count) in enumerate(Counter(bar.diameter for bar in inside).items(), 1):
        sheet.given(f"d_b{index}", diameter, f"diameter of {count} of the bars in the core", "mm")
        terms.append(f"{count} * pi * d_b{index}**2 / 4")
    sheet.step(f"A_sc = {' + '.join(terms)}", words, "mm²", equals=area)

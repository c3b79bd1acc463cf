"""The default mesh against one about twenty times finer."""

import math
import random
from collections.abc import Callable, Iterator
from itertools import product

import numpy as np

import opsconf
from opsconf import (
    Circle,
    Concrete,
    Hoops,
    Octagon,
    Perimeter,
    Points,
    Polygon,
    Rectangle,
    Ring,
    Row,
    Spiral,
    Tee,
)
from opsconf.fibers.mesh import Fibers, mesh
from opsconf.fibers.regions import turned
from opsconf.materials.section_materials import SectionMaterials
from opsconf.members.crushing import hinge_concretes
from opsconf.sections.moment_curvature import bend
from verification.tables import markdown

AXIAL_RATIOS = (0, 0.1, 0.2, 0.3, 0.4, 0.5)
LIMITS = (0.005, 0.02, 0.02)  # peak moment, yield curvature, ultimate curvature
_ANY_WAY = (0, 10, 22, 34, 45, 60, 90, 135, 180), (0, 0.15, 0.4)
# Whether it has a hinge's concrete, its mesh, and the angles and the axial ratios to try.
KINDS = {
    "`add_section`": (False, {}, *_ANY_WAY),
    "A member's hinge": (True, {}, *_ANY_WAY),
    "A beam in a rigid floor": (True, {"one_way": True}, (0, 180), (0,)),
    "Between the hinges": (True, {"coarse": True}, *_ANY_WAY),
}


def _drawings(size: float, cover: float, bar: float, spacing: float) -> dict[str, dict[str, object]]:
    hoops = Hoops(diameter=10, spacing=spacing, legs_along_depth=4, legs_along_width=4, fy=420)
    spiral, steel = Spiral(diameter=12, spacing=0.7 * spacing, fy=420), {"diameter": bar, "fy": 420}
    ring, near, leg = [Ring(count=14, **steel)], cover + 10 + bar / 2, 0.6 * size
    far, inner = 1.4 * size - near, leg - near
    corners = [
        (near, near),
        (near, inner),
        (near, far),
        (inner, far),
        (inner, inner),
        (far, inner),
        (far, near),
        (inner, near),
    ]
    ell = [(0, 0), (0, 1.4 * size), (leg, 1.4 * size), (leg, leg), (1.4 * size, leg), (1.4 * size, 0)]
    perimeter = [Perimeter(along_width=4, along_depth=4, **steel)]
    rows = [Row(count=4, from_top=near, **steel), Row(count=4, from_bottom=near, **steel)]
    tee = Tee(width=2 * size, depth=1.3 * size, flange_depth=size / 3, web_width=0.8 * size, cover=cover)
    pierced = Circle(diameter=2 * size, cover=cover, holes=[{"diameter": 1.1 * size}])
    parts = {
        "square": (Rectangle(width=size, depth=size, cover=cover), perimeter, hoops),
        "rectangle": (Rectangle(width=0.8 * size, depth=1.5 * size, cover=cover), perimeter, hoops),
        "circle": (Circle(diameter=1.2 * size, cover=cover), ring, spiral),
        "octagon": (Octagon(diameter=1.2 * size, cover=cover), ring, spiral),
        "hollow circle": (pierced, [Ring(count=28, **steel)], spiral),
        "tee": (tee, rows, hoops),
        "L polygon": (Polygon(vertices=ell, cover=cover), [Points(points=corners, **steel)], hoops),
    }
    return {name: dict(zip(("shape", "bars", "ties"), part, strict=True)) for name, part in parts.items()}


def sections(count: int, seed: int = 1) -> Iterator[opsconf.Section]:
    """`count` random sections of each shape."""
    pick: Callable[[float, float], float] = random.Random(seed).uniform
    for _ in range(count):
        size = pick(400, 800)
        concrete = Concrete(fc=math.exp(pick(math.log(22), math.log(80))))
        for name, drawing in _drawings(size, pick(25, 45), size / pick(18, 26), pick(75, 150)).items():
            yield opsconf.Section(name=name, concrete=concrete, **drawing)


def errors(section: opsconf.Section, axial_ratio: float) -> tuple[np.ndarray, str]:
    """The relative errors, and the cause of the ultimate point."""
    axial = axial_ratio * section.concrete.fc * section.layout.concrete.area / 1e3
    results = [
        opsconf.moment_curvature(s, axial) for s in (section, section.replace({"mesh.accuracy": 0.0001}))
    ]
    default, fine = (
        np.array([r.peak_moment, r.first_yield.curvature, r.ultimate.curvature]) for r in results
    )
    return np.abs(default / fine - 1), results[1].ultimate.cause


def _in_plane(fibers: Fibers, angle: float) -> Fibers:
    """The same fibers, with their neutral axis held at a further angle."""
    parts = {
        part: np.column_stack([turned(rows[:, [1, 0]], angle)[:, 1], np.zeros(len(rows)), rows[:, 2]])
        for part, rows in fibers.parts.items()
    }
    return Fibers(fibers.materials, 2, fibers.angle + angle, parts)


def error_in_3d(section: opsconf.Section, kind: str) -> float:
    """The largest in the peak moment, up to the ultimate curvature. `kind` is a key of KINDS."""
    member, (in_hinge, options, angles, ratios) = opsconf.Member(section=section, length=3000), KINDS[kind]

    def materials(accuracy: float) -> SectionMaterials:
        own = opsconf.calibrate(section.replace({"mesh.accuracy": accuracy}))
        return hinge_concretes(member, own, 0.6 * section.layout.depth) if in_hinge else own

    fibers, fine, found = mesh(materials(section.mesh.accuracy), 3, **options), materials(0.001), []
    for angle, ratio in product(angles, ratios):
        axial = ratio * section.concrete.fc * section.layout.concrete.area / 1e3
        exact = bend(_in_plane(mesh(fine, 2, angle), 0), axial, 60)
        ours = bend(_in_plane(fibers, angle), axial, 60, history=[exact.ultimate.curvature])
        found.append(abs(ours.peak_moment / exact.peak_moment - 1))
    return max(found)


def table_in_3d() -> str:
    found: dict[str, list[list[float]]] = {}
    for section in sections(4):
        found.setdefault(section.name, []).append([error_in_3d(section, kind) for kind in KINDS])
    rows = [(name, *(f"{error:.1%}" for error in np.max(cases, axis=0))) for name, cases in found.items()]
    return markdown(("Shape", *KINDS), rows)


def tables() -> dict[str, str]:
    found: dict[str, list[tuple[np.ndarray, str]]] = {}
    for section in sections(6):
        found.setdefault(section.name, []).extend(errors(section, ratio) for ratio in AXIAL_RATIOS)
    rows = []
    for name, cases in found.items():
        table, by_loss = (
            np.array([e for e, _ in cases]),
            np.array(["strength" in cause for _, cause in cases]),
        )
        largest = (
            *table[:, :2].max(axis=0),
            table[~by_loss, 2].max(initial=0),
            table[by_loss, 2].max(initial=0),
        )
        rows.append(
            (name, *(f"{e:.2%}" for e in largest), f"{(table <= LIMITS).all(axis=1).sum()} of {len(cases)}")
        )
    header = (
        "Shape",
        "Peak moment",
        "Yield curvature",
        "Ultimate, by a strain",
        "Ultimate, by strength loss",
        "Within all limits",
    )
    return {"mesh": markdown(header, rows), "mesh-3d": table_in_3d()}

"""The directions in which a section bends differently."""

import numpy as np

from opsconf.fibers.mesh import mesh
from opsconf.laws.curve import Array
from opsconf.materials.section_materials import SectionMaterials

_SIDES = {0: "top", 90: "right side", 180: "bottom", 270: "left side"}


def side_name(angle: float) -> str:
    side = _SIDES.get(int(angle)) if angle % 90 == 0 else None
    return f"{side} compressed" if side else f"side at {angle:g}° compressed"


def distinct_angles(materials: SectionMaterials, angle: float) -> list[float]:
    """`angle`, then its opposite and the two across it, less any that repeats an earlier one."""
    found: dict[float, Array] = {}
    for turn in (0, 180, 90, 270):
        at = (angle + turn) % 360
        look = _moments(materials, at)
        if not any(np.allclose(look, other, rtol=0, atol=1e-3) for other in found.values()):
            found[at] = look
    return list(found)


def _moments(materials: SectionMaterials, angle: float) -> Array:
    """The first moments of each material's area. Groups of one steel count together, as two like rows do."""
    layout, sums = materials.section.layout, dict[object, Array]()
    size = max(layout.depth, layout.width) / 2
    for part, rows in mesh(materials, 2, angle).parts.items():
        fitted, (y, _, area) = materials.parts[part], rows.T
        moments = np.array([area @ (y / size) ** power for power in range(5)])
        sums[fitted.definition] = sums.get(fitted.definition, 0) + moments
    return np.concatenate([moments / moments[0] for moments in sums.values()])

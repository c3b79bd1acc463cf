"""What a failed hinge keeps: enough to carry the member's axial load, though next to no moment.

A history can then be followed to its end. The loss of the axial load is reported, and not acted out.
"""

from collections.abc import Callable

from opsconf.fibers.mesh import Fibers
from opsconf.materials.section_materials import SectionMaterials

BAR_RESIDUAL = 0.2  # of fy
_MARGIN = 1.15
_MOST = 0.95  # of the peak
_CRUSHED = 0.14  # a strain past the end of any falling line that matters


def raised(residual: float, peak: float, kept: float) -> float:
    return residual + kept * max(_MOST * peak - residual, 0)


def _crushed_load(fibers: Fibers, materials: SectionMaterials, kept: float) -> float:
    """kN on a section that is crushed right through."""
    stresses = {name: float(fitted.curve.stress(_CRUSHED)) for name, fitted in materials.concretes.items()}
    for name, steel in materials.steels.items():
        stresses[name] = raised(BAR_RESIDUAL * steel.curve.fy, steel.curve.fy, kept)
    return sum(rows[:, 2].sum() * stresses[name] for name, rows in fibers.parts.items()) / 1e3


def share_to_keep(axial: float, fibers: Fibers, materials: Callable[[float], SectionMaterials]) -> float:
    """Of the way from each residual to its peak. `materials` gives the hinge's for such a share."""
    least = _crushed_load(fibers, materials(0.0), 0.0)
    if least >= _MARGIN * axial:
        return 0.0
    most = _crushed_load(fibers, materials(1.0), 1.0)
    return min((_MARGIN * axial - least) / max(most - least, 1e-9), 1)

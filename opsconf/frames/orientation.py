"""Which way a member's section faces in a 3D model."""

import math
from collections.abc import Sequence

from opsconf.errors import OpsconfError, shown
from opsconf.members.element import Vector, cross


def local_axes(run: Sequence[float], vecxz: Sequence[float] | None) -> tuple[Vector, Vector]:
    """Local x and y. By default the depth is upright (Z up), or along X in a vertical member."""

    def unit(vector: Sequence[float]) -> Vector:
        x, y, z = (float(component) / math.hypot(*vector) for component in vector)
        return x, y, z

    along = unit(run)
    if vecxz is None:
        vecxz = cross(along, (1.0, 0.0, 0.0) if abs(along[2]) > 0.999 else (0.0, 0.0, 1.0))
    try:
        depth = cross(unit(vecxz), along)
    except (TypeError, ValueError, ZeroDivisionError):
        depth = (0.0, 0.0, 0.0)
    if not math.hypot(*depth) > 1e-3:
        raise OpsconfError(
            f"vecxz = {shown(vecxz)}: give three numbers, for a direction across the member's axis"
        )
    return along, unit(depth)

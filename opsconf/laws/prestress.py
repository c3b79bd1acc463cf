"""The strain that bonded prestress locks into its steel."""

from dataclasses import replace

import numpy as np
import shapely

from opsconf.detailing.bars import bar_points
from opsconf.detailing.section import Section
from opsconf.errors import OpsconfError
from opsconf.laws.curve import Array
from opsconf.laws.steel import SteelCurve, steel_curve


def bar_curves(section: Section, Ec: float) -> tuple[SteelCurve, ...]:
    """The curve of each group of bars, with its prestrain.

    `prestress` is the stress with no load on the member, when the concrete is already shortened. So the
    strain that goes with it is raised by that shortening, averaged over the group.
    """
    curves = [steel_curve(group) for group in section.bars]
    if not any(group.prestress for group in section.bars):
        return tuple(curves)
    shortening, groups = (
        _shortening_at_bars(section, Ec),
        np.array([bar.group for bar in section.layout.bars]),
    )
    for index, (group, curve) in enumerate(zip(section.bars, curves, strict=True)):
        if group.prestress:
            strain = curve.strains(600)
            stretch = np.interp(group.prestress, -curve.stress(-strain), strain)
            curves[index] = replace(curve, prestrain=float(stretch + shortening[groups == index].mean()))
    return tuple(curves)


def _shortening_at_bars(section: Section, Ec: float) -> Array:
    """Of the elastic, uncracked section under the prestressing forces."""
    layout, groups = section.layout, [section.bars[bar.group] for bar in section.layout.bars]
    at_bars = np.column_stack([np.ones(len(groups)), bar_points(layout.bars)])
    area = np.array([bar.area for bar in layout.bars])
    force = area * [group.prestress or 0.0 for group in groups]
    if force.sum() > 0.6 * section.concrete.fc * layout.concrete.area:
        raise OpsconfError(
            f"bars.prestress: it puts {force.sum() / layout.concrete.area:.3g} MPa on the concrete, over 0.6 fc; "
            "check it and the strands' area"
        )
    modulus = np.array([0.0 if group.prestress else group.Es for group in groups])
    modulus -= Ec * section.mesh.bars_displace_concrete
    stiffness = Ec * _moments(layout.concrete) + at_bars.T @ (at_bars * (modulus * area)[:, None])
    if section.tube:
        stiffness += section.tube.Es * _moments(layout.tube)
    return at_bars @ np.linalg.solve(stiffness, force @ at_bars)


def _moments(region: shapely.Geometry) -> Array:
    """The integral of (1, z, y) times itself. The midpoints of a triangle's sides give it exactly."""
    triangles = shapely.get_parts(shapely.constrained_delaunay_triangles(region))
    corners = shapely.get_coordinates(triangles).reshape(-1, 4, 2)
    midpoints = ((corners[:, 1:] + corners[:, :-1]) / 2).reshape(-1, 2)
    terms = np.column_stack([np.ones(len(midpoints)), midpoints])
    return terms.T @ (terms * np.repeat(shapely.area(triangles) / 3, 3)[:, None])

"""A section as a list of zones: each is an area, its concrete, and whatever confines it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import shapely

from opsconf.detailing.casing import Casing
from opsconf.detailing.concrete import Concrete, Overlay
from opsconf.detailing.confinement import Confinement
from opsconf.detailing.layout import CONDUIT_LIMIT, Layout

_SLIVER = 1e-6  # of the section's area: what round-off leaves between two outlines that coincide


@dataclass(frozen=True)
class Zone:
    name: str  # a label for people and for tags; nothing is decided by it
    region: shapely.Geometry  # with the bars still in it
    concrete: Concrete
    least_width: float  # mm, of the part of the section that crushes with it
    confinement: Confinement | None = None  # the strongest ties around it
    casing: Casing | None = None
    is_core: bool = False  # the section fails when it crushes; any other zone is cover
    overlay: int | None = None  # index into Section.overlays; None in the shape itself
    inner_face: shapely.Geometry | None = None  # where a confined zone meets a void, with no tie to hold it

    @property
    def is_confined(self) -> bool:
        return bool(self.confinement or self.casing or (self.is_core and self.concrete.pressure))

    @property
    def failure(self) -> str:
        """The name of the limit state at its ultimate strain."""
        if self.casing and not self.confinement:
            return self.casing.failure
        return "core crushing" if self.is_confined else "concrete crushing"


def zones_of(
    layout: Layout,
    concrete: Concrete,
    overlays: Sequence[Overlay],
    confinements: Sequence[Confinement],
    casing: Casing | None,
    core_edge: str,
) -> tuple[Zone, ...]:
    """The cores, then what is left of each concrete. `confinements` run from the strongest to the weakest."""
    least_width = min(layout.depth, layout.width)
    casing = casing if casing and casing.confines else None
    rest = [Zone("cover", layout.body, concrete, least_width, casing=casing)]
    for index, (overlay, region) in enumerate(zip(overlays, layout.overlays, strict=True)):
        layer = overlay.concrete_over(concrete)
        rest.append(Zone(f"overlays[{index + 1}]", region, layer, least_width, casing=casing, overlay=index))

    cores = []
    # Beside ties that work, those that confine nothing leave their concrete plain, as in a wall's web.
    working = [ties for ties in confinements if ties.confines] or confinements[:1]
    for ties in working if concrete.pressure is None else ():
        hoop = ties.hoop
        inside = hoop.outside if core_edge == "outside" else hoop.line
        width = min(layout.size_around(hoop, angle) for angle in (0, 90))
        for index, zone in enumerate(rest):
            region = inside if zone.region.contains_properly(inside) else _areas(zone.region & inside)
            if region.area > _SLIVER * layout.concrete.area:
                name = f"core ({hoop.label})" + ("" if zone.overlay is None else f" in {zone.name}")
                cores.append(
                    replace(zone, name=name, region=region, least_width=width, confinement=ties, is_core=True)
                )
                rest[index] = replace(zone, region=_areas(zone.region - inside))
    if not cores:
        cores = [replace(rest.pop(0), is_core=True)]
    if len(cores) == 1:
        cores = [replace(cores[0], name="core")]
    elif len({zone.name for zone in cores}) < len(cores):  # two kinds of tie around the same bars
        cores = [replace(zone, name=f"{zone.name} {number}") for number, zone in enumerate(cores, 1)]
    zones = [*cores, *(zone for zone in rest if zone.region.area > _SLIVER * layout.concrete.area)]
    if layout.hole_ratio > CONDUIT_LIMIT:
        zones = [_with_inner_face(zone, layout) for zone in zones]
    return tuple(zones)


def _with_inner_face(zone: Zone, layout: Layout) -> Zone:
    face = shapely.MultiPolygon(layout.holes).boundary & zone.region.buffer(1e-3)
    return replace(zone, inner_face=face) if zone.is_confined and face.length else zone


def _areas(geometry: shapely.Geometry) -> shapely.Geometry:
    """Without the lines and points that are left where two outlines touch."""
    if geometry.geom_type != "GeometryCollection":
        return geometry
    return shapely.union_all([part for part in geometry.geoms if part.area])

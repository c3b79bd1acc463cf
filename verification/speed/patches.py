"""The example frames, with each of our fiber sections swapped for a hand-made mesh of 20 by 20 cells."""

from collections.abc import Callable, Sequence

import numpy as np

import opsconf
from opsconf import ops
from opsconf.commands import Command, command
from opsconf.detailing.member import section_of
from opsconf.frames.orientation import local_axes
from opsconf.frames.sections import section_commands
from opsconf.members.element import cross
from opsconf.members.hinge import hinge_length
from opsconf.opensees.library import execute
from opsconf.units import UnitSystem, unit_system


def patch_mesh(section: opsconf.Section, tags: dict[str, int], units: UnitSystem) -> list[Command]:
    """400 cells of concrete, with the cover two cells thick, and one fiber for each bar."""
    layout, core, cover = section.layout, tags["core"], tags["cover"]
    z, y = (np.array(layout.tie_line.bounds[2:]) * units.length).tolist()
    Z, Y = layout.width / 2 * units.length, layout.depth / 2 * units.length
    patches = [
        ("circ", core, 20, 18, 0.0, 0.0, 0.0, y, 0.0, 360.0),
        ("circ", cover, 20, 2, 0.0, 0.0, y, Y, 0.0, 360.0),
    ]
    if not layout.tie_circle:
        patches = [
            ("rect", core, 16, 16, -y, -z, y, z),
            ("rect", cover, 2, 20, y, -Z, Y, Z),
            ("rect", cover, 2, 20, -Y, -Z, -y, Z),
            ("rect", cover, 16, 2, -y, z, y, Z),
            ("rect", cover, 16, 2, -y, -Z, y, -z),
        ]
    scale = units.length
    bars = [
        (bar.y * scale, bar.z * scale, bar.area * scale**2, tags[f"bars[{bar.group + 1}]"])
        for bar in layout.bars
    ]
    return [*(command("patch", *patch) for patch in patches), *(command("fiber", *bar) for bar in bars)]


def adder(by_hand: bool) -> Callable[..., None]:
    """Stands in for add_member: a plain force-based element with Radau hinges, as a user would write it."""

    def add(
        subject: opsconf.Section | opsconf.Member, tag: int, nodes: Sequence[int], *, units: str, **_: float
    ) -> None:
        # A patch cannot leave out the concrete that the bars displace, so neither side does.
        section, system = (
            section_of(subject).replace({"mesh.bars_displace_concrete": False}),
            unit_system(units),
        )
        ndm = ops.getNDM()[0]
        (*materials, fibers), added = section_commands(opsconf.calibrate(section), tag, system, ndm)
        if by_hand:
            fibers = fibers._replace(body=tuple(patch_mesh(section, dict(added.material_tags), system)))
        execute([*materials, fibers])
        length = float(np.linalg.norm(np.subtract(*map(ops.nodeCoord, nodes)))) / system.length
        hinge = hinge_length(opsconf.Member(section=section, length=length / 2)) * system.length
        ops.geomTransf("PDelta", tag, *[0.0, 1.0, 0.0] * (ndm == 3))
        ops.beamIntegration("HingeRadau", tag, tag, hinge, tag, hinge, tag)
        ops.element("forceBeamColumn", tag, *nodes, tag, tag)

    return add


def add_usual_member(section: opsconf.Section, tag: int, nodes: Sequence[int], **_: object) -> None:
    """What most users write, in kN and m: five Lobatto points, a 10 × 10 core, and one ring of cover."""
    core, cover, steel = range(3 * tag, 3 * tag + 3)
    confined, (fy, Es), Ec = opsconf.calibrate(section).core.curve, (420e3, 2e8), 27.4e6
    ops.uniaxialMaterial("Concrete04", core, -1e3 * confined.fcc, -confined.ecc, -confined.ecu, Ec)
    ops.uniaxialMaterial("Concrete04", cover, -1e3 * section.concrete.fc, -0.002, -0.005, Ec)
    ops.uniaxialMaterial("Steel02", steel, fy, Es, 0.01, 20.0, 0.925, 0.15)
    top, side = section.layout.depth / 2e3, section.layout.width / 2e3
    z, y = (np.array(section.layout.tie_line.bounds[2:]) / 1e3).tolist()
    ops.section("Fiber", tag, "-GJ", 2e4)
    ops.patch("rect", core, 10, 10, -y, -z, y, z)
    for low, high in (-top, -y), (y, top):
        ops.patch("rect", cover, 1, 12, low, -side, high, side)
    for left, right in (-side, -z), (z, side):
        ops.patch("rect", cover, 10, 1, -y, left, y, right)
    for bar in section.layout.bars:
        ops.fiber(bar.y / 1e3, bar.z / 1e3, bar.area / 1e6, steel)
    along, across = local_axes(np.subtract(ops.nodeCoord(nodes[1]), ops.nodeCoord(nodes[0])).tolist(), None)
    ops.geomTransf("PDelta", tag, *cross(along, across))
    ops.beamIntegration("Lobatto", tag, tag, 5)
    ops.element("forceBeamColumn", tag, *nodes, tag, tag)

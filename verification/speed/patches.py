"""The example frames, with each of our fiber sections swapped for a hand-made mesh of 20 by 20 cells."""

from collections.abc import Callable, Sequence

import numpy as np

import opsconf
from opsconf import ops
from opsconf.commands import Command, command
from opsconf.detailing.member import section_of
from opsconf.frames.sections import section_commands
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

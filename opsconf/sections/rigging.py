"""What the rigs of a section and of a member have in common."""

from opsconf.commands import Command, command
from opsconf.detailing.section import Section
from opsconf.opensees.rig import StrengthLoss
from opsconf.sections.limit_states import YIELDS


def load_pattern(tag: int, node: int, *load: float) -> list[Command]:
    return [
        command("timeSeries", "Linear", tag),
        command("pattern", "Plain", tag, tag),
        command("load", node, *load),
    ]


def force_tolerance(section: Section) -> float:
    """kN of unbalance: about a ten-millionth of the squash load."""
    return 1e-10 * section.concrete.fc * section.layout.concrete.area


def strength_loss(section: Section) -> StrengthLoss:
    return StrengthLoss(
        section.limits.strength_loss,
        2 * section.mesh.accuracy,
        YIELDS if section.bars or section.tube else (),
    )

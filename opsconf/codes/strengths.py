"""A section at other strengths than those drawn: the expected ones, or the stress that a short lap holds."""

from typing import Any, NamedTuple

from opsconf.detailing.section import Section
from opsconf.errors import OpsconfError


class Expected(NamedTuple):
    """What a code makes of specified strengths."""

    concrete: float
    steel: float
    margin: float = 0.0  # MPa, added to the concrete

    def __str__(self) -> str:
        concrete = f"fc + {self.margin:g} MPa" if self.margin else f"{self.concrete:g}fc"
        return f"{concrete} and {self.steel:.3g}fy" if self.steel != 1 else f"{concrete}, fy as given"


def at_expected_strengths(section: Section, rule: Expected) -> Section:
    """Every concrete, bar and tie. Strand, jackets and tubes keep their strengths."""
    changes = {"concrete.fc": rule.concrete * section.concrete.fc + rule.margin}
    for number, overlay in enumerate(section.overlays, 1):
        changes[f"overlays.{number}.fc"] = rule.concrete * overlay.fc + rule.margin
    for number, group in enumerate(section.bars, 1):
        if group.law_name != "ramberg-osgood":
            given = {"fy": group.fy, "fu": group.fu}
            changes |= {f"bars.{number}.{key}": rule.steel * value for key, value in given.items() if value}
            if group.esh:  # the plateau must not end before the higher yield strain
                changes[f"bars.{number}.esh"] = max(group.esh, rule.steel * group.yield_strength / group.Es)
    try:
        ties = [each.replace(fy=rule.steel * each.fy) for each in section.tie_sets]
        return section.replace(changes, ties=ties or None)
    except OpsconfError:
        raise OpsconfError(
            f"expected: at {rule}, a strength leaves the range that can be modelled; give the expected "
            "strengths in the file, and drop this option"
        ) from None


def with_bars_yielding_at(section: Section, stress: float) -> Section:
    """The bars hold `stress` at most, and do not harden."""
    groups = []
    for group in section.bars:
        steel: dict[str, Any] = {
            "law": "bilinear",
            "fy": min(stress, group.yield_strength),
            "hardening": 0.0,
            "fu": None,
            "esh": None,
        }
        # Unchecked, since a lap may hold less than any grade that a user may give.
        groups.append(type(group).model_construct(**dict(group) | steel))
    return section.replace(bars=groups)

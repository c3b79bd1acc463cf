"""Rates one hinge of a frame against a code's limits."""

import functools
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from opsconf.codes import asce41, ec8, ec8_shear, tbdy
from opsconf.codes.code_hinge import CodeHinge, DoesNotApply
from opsconf.codes.ec8_equations import PRIMARY
from opsconf.codes.hinge import ACCEPTANCE_CODES, EXPECTED
from opsconf.codes.hinge_inputs import HingeInputs, hinge_inputs
from opsconf.codes.hinge_section import BEAM_AXIAL_RATIO, kind_of, refusal
from opsconf.detailing.member import Member
from opsconf.errors import OpsconfError
from opsconf.frames.collapse import has_fallen
from opsconf.frames.frame import Frame
from opsconf.frames.members import AddedMember
from opsconf.frames.state import SHEAR_CRACK, HingeState
from opsconf.members.failure import AXIAL_FAILURE, SHEAR_FAILURE

ELASTIC, NOT_COVERED = "elastic", "not covered"
_EVALUATE = {"asce41-17": asce41.evaluate, "ec8": ec8.evaluate, "tbdy": tbdy.evaluate}
LIMITS = {"asce41-17": ("IO", "LS", "CP"), "ec8": ("DL", "SD", "NC"), "tbdy": ("SH", "KH", "GÖ")}
_AXIAL_STEP = 0.005  # of Ag·fc. What the earthquake adds is rounded up to this, so that members share limits


def levels_of(code: str) -> tuple[str, ...]:
    """From the best to the worst."""
    return (ELASTIC, *LIMITS[code], NOT_COVERED, f"beyond {LIMITS[code][-1]}", SHEAR_FAILURE, AXIAL_FAILURE)


@dataclass(frozen=True)
class Rating:
    """Of a hinge with one side compressed."""

    level: str
    angle: float
    rotation: float
    shear_ratio: float
    kind: str = ""
    limits: Mapping[str, float] = field(default_factory=dict)
    reason: str = ""  # why the code does not cover it
    warnings: tuple[str, ...] = ()

    @property
    def ratio(self) -> float | None:
        """The rotation over the last limit, if there is one above zero."""
        last = max(self.limits.values(), default=0.0)
        return self.rotation / last if last else None


class _Reading(NamedTuple):
    given: HingeInputs
    hinge: CodeHinge


def rate(frame: Frame, member: AddedMember, hinge: HingeState, code: str, expected: bool) -> Rating:
    """The worst of its sides."""
    sides = list(_sides(frame, member, hinge, code, expected))
    order = levels_of(code)
    worst = max(sides, key=lambda side: (order.index(side.level), side.ratio or 0, side.rotation))
    level, shear_ratio = worst.level, max(side.shear_ratio for side in sides)
    if shear_ratio >= 1 or {SHEAR_CRACK, SHEAR_FAILURE} & set(hinge.reached):
        level = SHEAR_FAILURE
    if has_fallen(frame, member, hinge):
        level = AXIAL_FAILURE
    notes = [*worst.warnings, *(_biaxial_caution(sides, level) if level in worst.limits else ())]
    reason = next((side.reason for side in sides if side.reason), "")
    return Rating(
        level, worst.angle, worst.rotation, shear_ratio, worst.kind, worst.limits, reason, tuple(notes)
    )


def _sides(
    frame: Frame, added: AddedMember, hinge: HingeState, code: str, expected: bool
) -> Iterator[Rating]:
    member, upright = _member_at(added, hinge.place), frame.is_upright(added.nodes)
    step = _AXIAL_STEP * member.section.layout.concrete.area * member.section.concrete.fc / 1e3
    axial = member.axial + step * max(math.ceil((hinge.axial - member.axial) / step - 0.1), 0)
    for angle, rotation in hinge.rotations.items():
        found = _read_code(member, code, angle, axial, upright, expected)
        if isinstance(found, str):
            yield Rating(NOT_COVERED, angle, rotation, hinge.shear_ratio, reason=found)
            continue
        shear_ratio, limits = hinge.shear_ratio, found.hinge.limits
        if code == "ec8":  # its limits leave shear to a check by force
            resistance = ec8_shear.resistance(found.given, rotation / found.hinge["theta_y"], PRIMARY)
            shear = added._built.reader.sliding(hinge.place, round(angle % 180 / 90)).shear
            shear_ratio = max(shear_ratio, shear / resistance)
        level = _level(rotation, limits)
        yield Rating(
            level, angle, rotation, shear_ratio, found.given.kind, limits, warnings=found.hinge.warnings
        )


def _level(rotation: float, limits: Mapping[str, float]) -> str:
    if not rotation:
        return ELASTIC
    return next((name for name, limit in limits.items() if rotation <= limit), f"beyond {list(limits)[-1]}")


def _member_at(added: AddedMember, place: str) -> Member:
    """The lap is at the first end alone, and the span may have a section of its own."""
    member = added.member
    if place == "span" and added._options.span:
        member = member.replace(section=added._options.span)
    return member.replace(splice_length=None) if member.splice_length and place != "first" else member


@functools.lru_cache(maxsize=1024)
def _read_code(
    member: Member, code: str, angle: float, axial: float, upright: bool, expected: bool
) -> _Reading | str:
    """The code's hinge, or the reason that it has none."""
    try:
        if no_code := refusal(member, angle):
            raise DoesNotApply(no_code)
        rule = EXPECTED[ACCEPTANCE_CODES[code]] if expected else None
        given = hinge_inputs(member, angle, axial, _kind(member, angle, axial, upright), rule)
        return _Reading(given, _EVALUATE[code](given))
    except OpsconfError as reason:  # also a load that the section cannot carry
        return str(reason)


def _kind(member: Member, angle: float, axial: float, upright: bool) -> str:
    """In a frame, how a member lies says more than how it is drawn."""
    drawn, _ = kind_of(member, angle, axial)
    if upright:
        return "wall" if drawn == "wall" else "column"
    squash = member.section.layout.concrete.area * member.section.concrete.fc / 1e3
    return "beam" if axial <= BEAM_AXIAL_RATIO * squash else "column"


def _biaxial_caution(sides: list[Rating], level: str) -> Iterator[str]:
    used = [0.0, 0.0]  # of the level's limit, about each axis
    for side in sides:
        if side.limits.get(level):
            axis = round(side.angle % 180 / 90)
            used[axis] = max(used[axis], side.rotation / side.limits[level])
    if math.hypot(*used) > 1:
        yield f"it meets {level} about each axis alone, but not if the two peaks came together."

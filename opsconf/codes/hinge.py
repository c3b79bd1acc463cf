"""A member's hinge by every code, beside our own pushover; and one code's share of that, for frames."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

from opsconf.codes import asce41, caltrans, ec8, haselton, tbdy
from opsconf.codes.checks import KINDS
from opsconf.codes.code_hinge import CodeHinge, DoesNotApply
from opsconf.codes.hinge_inputs import HingeInputs, hinge_inputs
from opsconf.codes.hinge_result import TITLES, Hinge
from opsconf.codes.hinge_section import kind_of, refusal
from opsconf.codes.strengths import Expected, at_expected_strengths
from opsconf.detailing.concrete import LawChoice
from opsconf.detailing.member import Member
from opsconf.errors import OpsconfError, choose, shown
from opsconf.fibers.mesh import mesh
from opsconf.members.pushover import pushover
from opsconf.sections.calibration import calibrate
from opsconf.sections.capacity import checked_axial
from opsconf.units import argument

EXPECTED = {
    "asce41": Expected(1.5, 1.25),
    "ec8": Expected(1.0, 1.0, margin=8.0),  # EN 1992's mean strength; EN 1998-3 has no factors of its own
    "tbdy": Expected(1.3, 1.2),
    "caltrans": Expected(1.3, 68 / 60),  # A706 grade 60
    "haselton": Expected(1.5, 1.25),  # as ASCE 41, and so is our own pushover
}
_EVALUATE: dict[str, Callable[[HingeInputs], CodeHinge]] = {
    "asce41": asce41.evaluate,
    "ec8": ec8.evaluate,
    "tbdy": tbdy.evaluate,
    "caltrans": caltrans.evaluate,
    "haselton": haselton.evaluate,
}
ACCEPTANCE_CODES = {"asce41-17": "asce41", "ec8": "ec8", "tbdy": "tbdy"}


def hinge(
    member: Member,
    *,
    angle: float | str | None = None,
    kind: str = "auto",
    expected: bool = False,
    largest_axial: float | str | None = None,
    secondary: bool = False,
    ductility_demand: float | str | None = None,
    law: LawChoice | None = None,
    material: str | None = None,
) -> Hinge:
    """The hinge of a column, beam or wall after ASCE 41-17, EN 1998-3, TBDY 2018, Caltrans and Haselton.

    Strengths are used as given, unless `expected` asks for each code's factors on specified ones.
    `largest_axial` is the compression with the earthquake, in kN; the member's own is the gravity load.
    `secondary` drops EN 1998-3's safety factors, and Caltrans's shear is checked at `ductility_demand`.
    """
    if not isinstance(member, Member):
        raise OpsconfError(f"member: got a {type(member).__name__}; give a Member, such as load_member(path)")
    for name, flag in (("expected", expected), ("secondary", secondary)):
        if not isinstance(flag, bool):
            raise OpsconfError(f"{name} = {shown(flag)}: give True or False")
    member = member.replace(section=member.section.using(law=law, material=material))
    turn = member.bending_angle if angle is None else argument("angle", angle, "angle")
    axial = _largest_axial(member, largest_axial)
    kind = choose("kind", kind, ("auto", *KINDS))
    kind, reason = kind_of(member, turn, axial) if kind == "auto" else (kind, "as given")
    evaluate = _EVALUATE | {
        "ec8": partial(ec8.evaluate, secondary=secondary),
        "caltrans": partial(caltrans.evaluate, ductility_demand=_ductility_demand(ductility_demand)),
    }
    rules = {code: EXPECTED[code] if expected else None for code in TITLES}
    ours = at_expected_strengths(member.section, EXPECTED["asce41"]) if expected else member.section
    pushed = pushover(member.replace(section=ours, axial=axial), angle=turn)

    codes: dict[str, CodeHinge | None] = dict.fromkeys(TITLES)
    notes = []
    if no_code := refusal(member, turn):
        notes.append(f"None of {', '.join(TITLES.values())} applies: {no_code}.")
    else:
        inputs = {rule: hinge_inputs(member, turn, axial, kind, rule) for rule in set(rules.values())}
        notes += inputs[rules["asce41"]].warnings
        for code, title in TITLES.items():
            try:
                codes[code] = found = evaluate[code](inputs[rules[code]])
            except DoesNotApply as reason_not:
                notes.append(f"{title} does not apply: {reason_not}.")
            else:
                notes += [f"{title}: {note}" for note in found.warnings]
    return Hinge(
        kind=kind,
        kind_reason=reason,
        strengths={code: str(rule or "as given") for code, rule in rules.items()},
        expected=expected,
        pushover=pushed,
        warnings=(*notes, *pushed.warnings),
        **codes,
    )


def _largest_axial(member: Member, given: float | str | None) -> float:
    if given is None:
        return member.axial
    axial = checked_axial(mesh(calibrate(member), 2, 0.0), given, "largest_axial")
    if axial < member.axial:
        raise OpsconfError(
            f"largest_axial = {axial:g} kN: below the gravity load, member.axial = {member.axial:g} kN; "
            "give the total with the earthquake, or lower member.axial"
        )
    return axial


def _ductility_demand(given: float | str | None) -> float | None:
    demand = None if given is None else argument("ductility_demand", given, "ratio")
    if demand is not None and demand <= 0:
        raise OpsconfError(f"ductility_demand = {demand:g}: give a positive ductility, such as 4")
    return demand


def code_hinge(
    member: Member, code: str, angle: float = 0.0, axial: float | None = None, *, expected: bool = False
) -> CodeHinge:
    """One code's hinge, by its key in TITLES, with no pushover. Raises DoesNotApply with the reason."""
    load = member.axial if axial is None else axial
    if no_code := refusal(member, angle):
        raise DoesNotApply(no_code)
    kind, _ = kind_of(member, angle, load)
    return _EVALUATE[code](hinge_inputs(member, angle, load, kind, EXPECTED[code] if expected else None))


def acceptance_limits(
    member: Member, code: str, angle: float = 0.0, axial: float | None = None, *, expected: bool = False
) -> Mapping[str, float]:
    """The plastic rotation allowed at each level, mildest first, under the largest compression in kN."""
    key = ACCEPTANCE_CODES[choose("code", code, ACCEPTANCE_CODES)]
    return code_hinge(member, key, angle, axial, expected=expected).limits


class ImkSide(NamedTuple):
    """Of the member as a whole, before any correction for a spring in series."""

    My: float  # kN·m
    theta_p: float
    theta_pc: float
    Mc_over_My: float
    EIy_over_EIg: float
    EIg: float  # kN·m²
    Lambda: float  # λ·θp, a rotation
    warnings: tuple[str, ...]


def imk_parameters(member: Member, angle: float = 0.0) -> tuple[ImkSide, ImkSide]:
    """Haselton's hinge with the side at `angle` compressed, and with the opposite one."""

    def side(turn: float) -> ImkSide:
        try:
            found = code_hinge(member, "haselton", turn)
        except DoesNotApply as reason:
            raise OpsconfError(
                f"element = 'imk': Haselton's hinge does not suit {member.section.name}, since {reason}; use "
                'element="lumped"'
            ) from None
        keys = ("My_kNm", "theta_p", "theta_pc", "Mc_over_My", "EIy_over_EIg", "EIg_kNm2", "Lambda_rad")
        return ImkSide._make([*(found[key] for key in keys), found.warnings])

    return side(angle), side(angle + 180)

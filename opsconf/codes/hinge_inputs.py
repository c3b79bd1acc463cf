"""The symbols of the codes' equations, read from a member: the codes' own files never touch a Section."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from opsconf.codes import asce41_tables, hinge_section
from opsconf.codes.code_hinge import DoesNotApply
from opsconf.codes.hinge_section import Bars, Core
from opsconf.codes.strengths import Expected, at_expected_strengths, with_bars_yielding_at
from opsconf.detailing.concrete import LawOptions
from opsconf.detailing.frp import Jacket
from opsconf.detailing.member import Member
from opsconf.detailing.section import Limits
from opsconf.fibers.strips import Outline
from opsconf.members.hinge import main_bar
from opsconf.members.shear import shear_capacity
from opsconf.members.splice import asce_lap_stress, development_length
from opsconf.sections.gross import gross_stiffness
from opsconf.sections.limit_states import BAR_FRACTURE
from opsconf.sections.moment_curvature import moment_curvature
from opsconf.sections.moment_curvature_result import CurvePoint, MomentCurvature


@dataclass(frozen=True)
class HingeInputs:
    """N, mm and MPa, but for what our analyses give: kN, kN·m and 1/m."""

    member: Member  # at the strengths in use, under its gravity load
    drawn: Member  # at the strengths given
    angle: float
    kind: str  # column, beam or wall
    outline: str  # rectangle, tee, round, oblong or other
    P: float  # the largest compression
    L: float  # the shear span
    b: float  # of the web
    h: float
    Ag: float
    fc: float  # the mean over the area
    outer_fc: float  # a concrete jacket's, else fc
    EIg: float  # kN·m²
    db: float
    fy: float
    esu: float | None  # the least that was given
    plain: bool
    lap: float | None
    slips: bool
    tension: Bars
    web: Bars
    compression: Bars
    rho_t: float  # Av/(b·s), of the ties that carry shear
    s: float
    fyt: float
    tie_depth: float  # that those ties span together
    core: Core  # at the compressed face
    jacket: str | None  # concrete, frp or steel
    wrap: Jacket | None

    @property
    def d(self) -> float:
        return 0.8 * self.h if self.outline in ("round", "oblong") else self.tension.depth

    @property
    def z(self) -> float:
        return self.tension.depth - self.compression.depth if self.compression.area else 0.9 * self.d

    @property
    def nu(self) -> float:
        return self.nu_of(self.fc)

    def nu_of(self, fc: float) -> float:
        return max(self.P, 0.0) / (self.Ag * fc)

    @property
    def gravity_nu(self) -> float:
        return 1e3 * self.member.axial / (self.Ag * self.fc)

    @property
    def rho_l(self) -> float:
        return (self.tension.area + self.web.area + self.compression.area) / self.Ag

    @property
    def rho_sx(self) -> float:
        """Av/(b·s) of the core's own ties."""
        return self.core.rho_along * self.core.width / self.b

    def omega(self, bars: Bars) -> float:
        return bars.force / (self.b * self.d * self.fc)

    @property
    def drift_length(self) -> float:
        return drift_length(self.member)

    def shear_at(self, moment: float) -> float:
        """kN, at a moment in kN·m."""
        return 1e3 * moment / self.L

    def elastic_rotation(self, moment: float, share_of_EIg: float) -> float:
        return moment * (self.L / 1e3) / (3 * share_of_EIg * self.EIg)

    @cached_property
    def V0(self) -> float:
        """kN: ASCE 41-17's shear strength of a column."""
        return shear_capacity(self.member, self.angle)

    @property
    def shear_strength(self) -> float:
        """kN: V0 for a column, and ACI 318's for a beam or a wall."""
        if self.kind == "beam":
            return asce41_tables.beam_shear_strength(self.b, self.d, self.fc, self.rho_t, self.fyt) / 1e3
        if self.kind == "wall":
            return (
                asce41_tables.wall_shear_strength(self.b, self.h, self.L, self.fc, self.rho_t, self.fyt) / 1e3
            )
        return self.V0

    @property
    def development_length(self) -> float:
        return development_length(self.drawn)

    def lap_stress(self, lap: float) -> float:
        """ASCE 41-17's fs. It grows with the specified fy but is capped at the one in use, as by a longer ld."""
        _, specified = main_bar(self.drawn)
        return asce_lap_stress(lap, self.development_length * (self.fy / specified) ** 1.5, self.fy)

    @cached_property
    def _curve(self) -> MomentCurvature:
        return moment_curvature(self.member.section, self.P / 1e3, angle=self.angle)

    @property
    def _yield(self) -> CurvePoint:
        if self._curve.idealised_yield is None:
            raise DoesNotApply("the section fails before it yields")
        return self._curve.idealised_yield

    @property
    def My(self) -> float:
        return self._yield.moment

    @property
    def phi_y(self) -> float:
        return self._yield.curvature

    @cached_property
    def compression_depth(self) -> float:
        """At first yield."""
        point = self._curve.first_yield or self._yield
        fibers, top = (
            self._curve.fibers_at(point),
            Outline(self.member.section.layout.concrete, self.angle).top,
        )
        depth = top - fibers.y[0] + fibers.strain[0] / (point.curvature / 1e3)
        return float(np.clip(depth, 0, self.h))

    def curve_to(self, core_strain: float | str, bar_strain: float) -> MomentCurvature:
        """With Mander's law, up to a code's own strains, whatever strength is lost on the way."""
        limits = Limits(core_strain=core_strain, steel_strain=bar_strain, strength_loss=0.95)
        section = self.member.section
        mander = section.concrete.replace(dict.fromkeys(LawOptions.model_fields), law="mander-1988")
        section = section.replace(concrete=mander, limits=limits)
        return moment_curvature(section, self.P / 1e3, angle=self.angle)

    def with_bar_stress(self, stress: float) -> Self:
        """With bars that slip at this stress."""
        section = with_bars_yielding_at(self.member.section, stress)
        return replace(self, member=self.member.replace(section=section), fy=stress)

    def refuse_jackets_but(self, *allowed: str) -> None:
        if self.jacket and self.jacket not in allowed:
            raise DoesNotApply(f"its hinge has no rule for {'an FRP' if self.wrap else 'a steel'} jacket")

    @property
    def warnings(self) -> list[str]:
        notes = []
        if self.jacket == "concrete":
            notes.append(
                "The codes take the section as cast in one piece: EN 1998-3 with the jacket's fc, and the "
                "others with the mean over the area."
            )
        elif self.member.section.overlays:
            notes.append("The codes take the section as cast in one piece, with the mean fc over its area.")
        if self.outline == "other" and self.kind != "wall":
            notes.append(
                f"The codes' hinges are for solid rectangles and circles; b is taken as {self.b:.0f} mm."
            )
        unequal = not math.isclose(self.tension.force, self.compression.force, rel_tol=0.02)
        if (unequal and self.outline != "round") or self.outline == "tee":
            other = (self.angle + 180) % 360
            notes.append(
                f"The section is not symmetric: angle = {other:g} gives the hinge of the other sign."
            )
        return notes


def limit_reached(end: CurvePoint) -> str:
    """What ended a `curve_to`. A code's strains are no real fracture or crushing."""
    if end.cause == BAR_FRACTURE:
        return "bar strain"
    return "concrete strain" if "crushing" in end.cause else end.cause


def doubts_about(curve: MomentCurvature) -> list[str]:
    """Of a `curve_to`, whose end a code takes for a capacity."""
    left = curve.ultimate.moment / curve.peak_moment
    if not curve.completed:
        return ["the analysis stopped before the code's strains, so φu is a lower bound."]
    if left < 0.8:
        return [f"at φu the section has only {left:.0%} of its peak moment left."]
    return []


def drift_length(member: Member) -> float:
    """mm of the pushover's displacement for each radian of chord rotation."""
    return member.length / 2 if member.type == "beam" else member.length


def hinge_inputs(
    drawn: Member, angle: float, axial: float, kind: str, expected: Expected | None = None
) -> HingeInputs:
    """For a member that `hinge_section.refusal` lets through. `axial` is in kN."""
    member = drawn.replace(section=at_expected_strengths(drawn.section, expected)) if expected else drawn
    section, layout = member.section, member.section.layout
    b, h = hinge_section.web_width(section, angle), layout.depth_at(angle)
    tension, web, compression = hinge_section.bar_layers(section, angle)
    db, fy = main_bar(member)
    fc = sum(zone.region.area * zone.concrete.fc for zone in section.zones) / layout.concrete.area
    around = [overlay.fc for overlay in section.overlays if overlay.face == "all"]
    jacket = "concrete" if around else None
    if section.casing:
        jacket = "frp" if section.wrap else "steel"

    ties = [each for each in section.shear_reinforcement(angle) if each.confinement]
    main = max(ties, key=lambda each: each.force * each.overall)
    fyt = main.confinement.ties.fy if main.confinement else 0.0
    force = sum(
        each.force * each.overall / h for each in ties
    )  # each counts by the share of h that it serves
    return HingeInputs(
        member=member,
        drawn=drawn,
        angle=angle,
        kind=kind,
        outline=hinge_section.outline_of(section, angle),
        P=1e3 * axial,
        L=member.span_to_zero_moment,
        b=b,
        h=h,
        Ag=layout.concrete.area,
        fc=fc,
        outer_fc=around[-1] if around else fc,
        EIg=gross_stiffness(section, angle),
        db=db,
        fy=fy,
        esu=min((group.esu for group in section.bars if group.esu), default=None),
        plain=any(group.surface == "plain" for group in section.bars),
        lap=member.splice_length,
        slips=member.slips,
        tension=tension,
        web=web,
        compression=compression,
        rho_t=force / (b * fyt),
        s=main.spacing,
        fyt=fyt,
        tie_depth=sum(each.force * each.depth for each in ties) / force,
        core=hinge_section.core_of(section, angle, wall=kind == "wall"),
        jacket=jacket,
        wrap=section.wrap.jacket if section.wrap else None,
    )

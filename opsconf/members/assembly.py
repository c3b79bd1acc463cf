"""Joins the mechanisms: pushes the member intact, reads off how it fails, and builds that into its materials."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from itertools import chain

import numpy as np

from opsconf.detailing.member import Member
from opsconf.detailing.quantities import unusual_values
from opsconf.detailing.section import Section
from opsconf.errors import OpsconfError
from opsconf.fibers.mesh import Fibers, mesh
from opsconf.members.cracking import cracked_if_brittle
from opsconf.members.crushing import hinge_concretes
from opsconf.members.failing_bars import FailingBars
from opsconf.members.failure import Failure, failure_of
from opsconf.members.hinge import hinge_length, reach
from opsconf.members.intact import IntactCurve
from opsconf.members.integration import LONGEST_HINGE
from opsconf.members.model import Axis, FiberSection, MemberModel, Part, bending_angles, trace_of_stiffness
from opsconf.members.residual import share_to_keep
from opsconf.members.rig import LARGEST_DRIFT, member_rig
from opsconf.members.shear_spring import shear_stiffness
from opsconf.members.slip import slip_flexibility
from opsconf.members.softening import governing_failures
from opsconf.members.splice import Lap, weak_lap
from opsconf.members.walls import wall_cautions
from opsconf.opensees import march, worker
from opsconf.opensees.rig import Trace
from opsconf.sections.calibration import calibrate
from opsconf.sections.capacity import checked_axial
from opsconf.sections.limit_states import UNITS

_REACH_WITH_SLIP = 2.5  # the longest hinge with bar slip, over the longest without
_CALIBRATION_STEPS = 60


def member_model(
    member: Member,
    ndm: int = 2,
    angle: float = 0.0,
    *,
    free: bool = False,
    span: Section | None = None,
    one_way: bool = False,
) -> MemberModel:
    """`span` is the section between the hinges, if it differs. A `free` model is in 3D, for bending about z.

    A `one_way` member in 3D is kept from bending sideways, and so does with fewer fibers.
    """
    concretes = [section.concrete for section in (member.section, span) if section]
    # A frame repeats its members, but a user's function may give other stresses the next time.
    varies = any(callable(concrete.law) or callable(concrete.cover_law) for concrete in concretes)
    return (_assembled if varies else _remembered)(member, ndm, angle, free, span, one_way)


def _assembled(
    member: Member, ndm: int, angle: float, free: bool, span: Section | None, one_way: bool
) -> MemberModel:
    member, cracked = cracked_if_brittle(member, chain(*bending_angles(ndm, angle)))
    builder = _Builder(member, ndm, angle, free, one_way)
    laps = [weak_lap(member), None][: 2 if member.type == "double-curvature" else 1]
    failures = builder.failures(laps, span)

    def bars(end: int) -> FailingBars:
        if not member.degradation:
            return builder.intact_bars
        governing = governing_failures(member, builder.angles[0], failures[end].values())
        return replace(builder.intact_bars, failures=governing, lap=laps[end])

    dimensions = 3 if free else ndm
    hinges = [builder.section(dimensions, angle, bars(0))]
    if len(laps) == 2:
        hinges.append(builder.section(dimensions, angle, bars(1)) if laps[0] else hinges[0])
    interior = builder.section(dimensions, angle, replace(bars(-1), lap=None, in_hinge=False))
    warnings = [*cracked, *builder.warnings]
    if span:
        between = member_model(member.replace(section=span, splice_length=None), ndm, angle, one_way=one_way)
        interior, warnings = between.interior, [*warnings, *between.warnings]
    return MemberModel(
        member=member,
        materials=builder.materials,
        hinge_length=builder.length,
        hinges=tuple(hinges),
        interior=interior,
        axes=tuple(builder.axis(angles) for angles in builder.angles),
        failures=failures,
        degrades=member.degradation,
        warnings=tuple(dict.fromkeys(warnings)),
    )


_remembered = lru_cache(maxsize=256)(_assembled)


class _Builder:
    """Holds what the directions and the hinges of one member share."""

    def __init__(self, member: Member, ndm: int, angle: float, free: bool, one_way: bool) -> None:
        self.member, self.free, self.angles = member, free, bending_angles(ndm, angle)
        self.materials, self._one_way = calibrate(member), one_way
        self.slips = member.slips and bool(self.materials.bars)
        self._plane = cache(lambda at: mesh(self.materials, 2, at))
        self._mesh, self._slip, self._trace = (
            cache(self._mesh_of),
            cache(self._slip_at),
            cache(self._push_intact),
        )
        checked_axial(self._plane(angle), member.axial, "member.axial")

        # A hinge too long for its rule reaches into the support, as far as the bars slip there.
        wanted, self._inside = hinge_length(member, angle), LONGEST_HINGE * member.span_to_zero_moment
        self.length = min(wanted, self._inside * (_REACH_WITH_SLIP if self.slips else 1))
        concretes = cache(lambda kept: hinge_concretes(member, self.materials, self.length, kept))
        kept = share_to_keep(member.axial, self._plane(angle), concretes) if member.degradation else 0.0
        self._in_hinge, self.intact_bars = concretes(kept), FailingBars(member, self.length, kept)
        self.warnings = [*self.materials.warnings, *self._in_hinge.warnings, *wall_cautions(member, angle)]
        self.warnings += [note for note in unusual_values(member) if not note.startswith("section.")]
        if self.length < wanted and not isinstance(member.hinge_length, str):
            self.warnings.append(
                f"member.hinge_length = {wanted:g} mm is too long for the shear span, and is cut to "
                f"{self.length:.0f} mm."
            )

    def _mesh_of(self, ndm: int, angle: float, coarse: bool) -> Fibers:
        return mesh(self._in_hinge, ndm, angle, coarse=coarse, one_way=self._one_way and ndm == 3)

    def _twin(self, angle: float) -> float:
        """The first side from which the section looks as it does from this one, so that it is analysed once."""

        def look(at: float) -> np.ndarray:
            rows = np.concatenate([rows[np.argsort(rows[:, 0])] for rows in self._plane(at).parts.values()])
            return np.append(rows[:, ::2], self.member.section.web_area(at))

        if self.free:
            return angle
        own, sides = look(angle), (at for angles in self.angles for at in angles)
        return next(
            at for at in sides if look(at).shape == own.shape and np.allclose(look(at), own, atol=1e-3)
        )

    def _slip_at(self, angle: float) -> float:
        try:
            return slip_flexibility(self.member, self._plane(angle), max(self.length - self._inside, 0))
        except OpsconfError:  # this side carries no moment
            return 0.0

    def axis(self, angles: tuple[float, float]) -> Axis:
        positive, negative = (self._slip(self._twin(at)) if self.slips else 0.0 for at in angles)
        GA = shear_stiffness(self.member, self.materials, angles[0])
        return Axis(angles, (positive or negative, negative or positive), GA)

    def section(self, ndm: int, angle: float, bars: FailingBars) -> FiberSection:
        fibers, parts = self._mesh(ndm, angle, not bars.in_hinge), []
        for name, rows in fibers.parts.items():
            if name in self._in_hinge.concretes:
                parts.append(Part(name, rows, self._in_hinge.concretes[name].definition))
                continue
            materials = bars.materials(fibers, name)
            for material in dict.fromkeys(materials):
                parts.append(Part(name, rows[[each == material for each in materials]], material))
        if bars.failures:
            # Under no load, the bars' straight branches may be all that is left of a section.
            parts.append(trace_of_stiffness(fibers, curved=not (self.member.axial or self._one_way)))
        return FiberSection(fibers, tuple(parts))

    def _shear_span(self) -> Member:
        if self.member.type == "beam":
            return self.member.replace(p_delta=False)
        length = self.member.span_to_zero_moment
        return self.member.replace(type="cantilever", length=length, p_delta=False, splice_length=None)

    def _push_intact(self, angle: float, lap: Lap | None) -> Trace:
        member, ndm = self._shear_span(), 3 if self.free else 2
        hinge = self.section(ndm, angle, replace(self.intact_bars, lap=lap))
        interior = self.section(ndm, angle, replace(self.intact_bars, in_hinge=False))
        angles = next(pair if pair[0] == angle else pair[::-1] for pair in self.angles if angle in pair)
        rig = member_rig(
            MemberModel(member, self.materials, self.length, (hinge,), interior, (self.axis(angles),))
        )
        length, steps = reach(member) * UNITS.length, _CALIBRATION_STEPS
        return worker.run(march.to_ultimate, rig, steps, length / 500, LARGEST_DRIFT * length, steps)

    def failures(
        self, laps: Sequence[Lap | None], span: Section | None
    ) -> tuple[Mapping[float, Failure], ...]:
        """For each hinge. Under a sway its far end is bent the other way, and the two together set the shear."""
        member = self._shear_span()
        in_span = member.replace(section=span) if span else None
        found: list[dict[float, Failure]] = [{} for _ in laps]
        for angles in self.angles:
            for sway in (angles, angles[::-1]):
                ends = zip(sway, laps, strict=False)
                curves = [IntactCurve(member, at, self._trace(self._twin(at), lap)) for at, lap in ends]
                demand = float(np.mean([curve.strength for curve in curves]))
                for hinge, curve, lap in zip(found, curves, laps, strict=True):
                    if curve.is_sound:
                        hinge[curve.angle] = failure_of(curve, demand, lap, in_span)
                    elif curve.strength > 0 and self.member.degradation:
                        self.warnings.append(
                            f"The push that finds the member's failure stalled with the side at {curve.angle:g}° "
                            "compressed. The model may keep its strength that way; do not trust it past yield."
                        )
        return tuple(found)

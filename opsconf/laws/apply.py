"""Applies laws to a section: the curve of each of its zones."""

import math
from collections.abc import Callable
from dataclasses import fields, replace

import numpy as np

from opsconf.detailing.concrete import Concrete, LawChoice, LawOptions
from opsconf.detailing.section import Section
from opsconf.errors import OpsconfError
from opsconf.laws import forms, welded_grids
from opsconf.laws.cased_ties import outlasted_by_ties, with_ties
from opsconf.laws.curve import Array, Curve, Envelope, StressFunction
from opsconf.laws.law import Inputs, Law
from opsconf.laws.registry import LAWS, default_law, law_named
from opsconf.laws.steel import steel_curve
from opsconf.laws.ultimate import SPALLING_STRAIN, share_of_effect, spalling_strain, ultimate_strain
from opsconf.laws.users_own import own_law


def zone_curves(section: Section) -> tuple[Curve, ...]:
    """One for each of the section's zones."""
    bars = tuple(map(steel_curve, section.bars))

    def mean_bar_stress(strain: Array) -> Array:
        forces = (bar.area * bars[bar.group].stress(strain) for bar in section.layout.bars)
        return sum(forces, np.zeros_like(strain)) / (section.layout.steel_area or 1)

    def confined(given: Inputs) -> Curve:
        return core_curve(given, section.limits.core_strain, mean_bar_stress)

    curves: list[Curve] = []
    cores: dict[int | None, Curve] = {}  # the first core in each concrete, which its cover may follow
    for zone in section.zones:
        given, core = Inputs(zone.concrete, zone.confinement, zone.casing), cores.get(zone.overlay)
        if zone.is_core:
            curve = _core_in_casing(given, confined) if zone.casing and zone.confinement else confined(given)
            cores.setdefault(zone.overlay, curve)
        elif zone.casing and core:
            curve = _cover_in_casing(given, section.limits.core_strain, core)
        else:
            curve = _cover_curve(zone.concrete, zone.concrete.cover_law, core)
        curves.append(curve)
    return tuple(curves)


def _core_in_casing(given: Inputs, confined: Callable[[Inputs], Curve]) -> Curve:
    """A user's own curve, or a measured peak, stands as it is."""
    concrete, cased = given.concrete, confined(given)
    if cased.law not in LAWS or concrete.fcc:
        return cased
    try:
        tied = confined(ties_alone(given))
    except OpsconfError as fault:  # whose remedy, another law for the ties, is not open to the user here
        reason = str(fault).split(";")[0]
        raise OpsconfError(
            f"ties: {cased.law} needs their own curve, by their default law, which refuses them ({reason}); "
            "check the ties and the concrete"
        ) from None
    if LAWS[cased.law].counts_ties:
        return outlasted_by_ties(cased, tied) if tied.ecu > cased.ecu else cased
    return with_ties(cased, tied, given.fco, given.eco())


def ties_alone(given: Inputs) -> Inputs:
    """The same concrete and ties without the casing, under their default law."""
    concrete = given.concrete
    by_default = Concrete(
        fc=concrete.fc, Ec=concrete.Ec, ec=concrete.ec, in_place_factor=concrete.in_place_factor
    )
    return Inputs(by_default, given.confinement)


def _cover_in_casing(given: Inputs, rule: float | str, core: Curve) -> Curve:
    """If the ties outlast the casing, the section lives on without this concrete."""
    curve = core_curve(given, "auto" if isinstance(rule, str) else rule)
    return replace(curve, spalls=core.ecu > curve.ecu)


def core_curve(
    given: Inputs, rule: float | str = "auto", bar_stress: StressFunction = np.zeros_like
) -> Curve:
    law, reason = _core_law(given)
    envelope = _evaluate(law, given)
    unread = [
        key for key in LawOptions.model_fields if getattr(given.concrete, key) and key not in law.options
    ]
    if unread:
        envelope = replace(
            envelope, warnings=(*envelope.warnings, f"{law.name} does not read {', '.join(unread)}.")
        )
    if not law.confined:
        ecu, name = _spalling(given.concrete, envelope)
        if not isinstance(rule, str):
            ecu, name = rule, "given"
        return _finished(envelope, given.concrete, law.name, reason, ecu, name, spalls=True)
    ecu, name = ultimate_strain(envelope, given, rule, bar_stress)
    curve = _finished(envelope, given.concrete, law.name, reason, ecu, name, spalls=False)
    return replace(curve, tie_effect=share_of_effect(given, rule))


def _core_law(given: Inputs) -> tuple[Law, str]:
    choice = given.concrete.law
    if not isinstance(choice, str):
        return own_law(choice), "given"
    if choice != "auto":
        return law_named(choice, given.source), "given"
    if given.source == "grid":
        try:
            if not _evaluate(welded_grids.KUSUMA_TAVIO, given).warnings:
                return welded_grids.KUSUMA_TAVIO, "the default for welded grids inside its range"
        except OpsconfError:
            pass  # far outside its range: the ordinary default applies, and the result names it
    return default_law(given)


def _cover_curve(concrete: Concrete, choice: LawChoice, core: Curve | None = None) -> Curve:
    if core and choice == "core":
        ecu = concrete.spalling_strain or SPALLING_STRAIN
        return replace(core, reason="the core's curve", ecu=ecu, ecu_rule="spalling", spalls=True)
    if not isinstance(choice, str):
        law, reason = own_law(choice), "given"
    elif choice in ("auto", "core"):
        law, reason = LAWS["popovics"], "the default for unconfined concrete"
    else:
        law, reason = law_named(choice, "none", "concrete.cover_law"), "given"
    envelope = _evaluate(law, Inputs(concrete))
    return _finished(envelope, concrete, law.name, reason, *_spalling(concrete, envelope), spalls=True)


def _spalling(concrete: Concrete, envelope: Envelope) -> tuple[float, str]:
    if concrete.spalling_strain:
        return concrete.spalling_strain, "spalling, given"
    return envelope.ultimate or (spalling_strain(concrete, envelope.ecc), "spalling")


def _finished(
    envelope: Envelope, concrete: Concrete, law: str, reason: str, ecu: float, rule: str, *, spalls: bool
) -> Curve:
    # ACI 318's modulus of rupture, so that the cracking moment can be checked by hand.
    ft = (concrete.ft or 0.62 * math.sqrt(concrete.fco)) if concrete.takes_tension else 0.0
    parts = {field.name: getattr(envelope, field.name) for field in fields(Envelope)}
    return Curve(**parts, law=law, reason=reason, ecu=ecu, ecu_rule=rule, spalls=spalls, ft=ft)


def _evaluate(law: Law, given: Inputs) -> Envelope:
    """The law's envelope, with one warning for whatever lies outside its tested range."""
    notes = []
    try:
        envelope = law.envelope(given)
    except forms.SecantTooSteepError as fault:
        ec = forms.thorenfeldt_strain(given.fco, fault.Ec)
        if given.concrete.ec or ec > 0.01:
            raise OpsconfError(
                f"concrete.ec = {given.concrete.ec}, Ec = {fault.Ec:.0f}: the modulus must exceed the secant to "
                f"the peak, {fault.secant:.0f} MPa, for {law.name}; raise Ec or ec, or leave them out"
            ) from None
        envelope = _evaluate(law, replace(given, concrete=given.concrete.replace(ec=ec)))
        note = f"{law.name}: its peak strain is too small for Ec, so Thorenfeldt's, {ec:.4g}, is used."
        return replace(envelope, warnings=(*envelope.warnings, note))
    known = {"fc": given.concrete.fc} | {line.symbol: line.value for line in envelope.working}
    if given.confinement:
        known["tie fy"] = given.confinement.ties.fy
    outside = [
        f"{symbol} = {value:.4g} (tested {low:g} to {high:g})"
        for symbol, (low, high) in law.tested.items()
        if isinstance(value := known.get(symbol), float) and not low - 1e-9 <= value <= high + 1e-9
    ]
    if outside:
        notes.append(f"{law.name} is outside its range: {', '.join(outside)}.")
    notes += [f"{law.name}: {warning}." for warning in envelope.warnings]
    return replace(envelope, warnings=tuple(notes), outside_range=bool(outside))

"""The work of one row, done in a process of its own so that a crash or a time-out costs no other."""

from dataclasses import dataclass
from typing import Any

from opsconf.codes.hinge import hinge
from opsconf.detailing.member import Member, section_of
from opsconf.detailing.section import Section
from opsconf.files.sections import SectionFile
from opsconf.frames.export import export
from opsconf.members.pushover import pushover
from opsconf.sections.axial import axial_response
from opsconf.sections.calibration import calibrate
from opsconf.sections.moment_curvature import moment_curvature

Subject = Section | Member | dict[str, Any]

_MATERIAL_COLUMNS = ("law", "material", "fcc_MPa", "ecc", "ecu", "max_error")
_POINT_PREFIXES = {"first_yield": "yield_", "idealised_yield": "idealised_yield_", "ultimate": "ultimate_"}
_HINGE_VALUES = {
    "asce41": ("a", "b", "c", "IO", "LS", "CP", "My_kNm", "EI_over_EIg"),
    "ec8": ("theta_y", "theta_sd", "theta_um", "shear_kN", "shear_at_ultimate_kN"),
    "tbdy": ("theta_y", "KH", "GO"),
    "caltrans": ("Mp_kNm", "yield_displacement_mm", "displacement_capacity_mm"),
    "haselton": ("theta_p", "theta_pc", "EIy_over_EIg", "Lambda_rad"),
}
COLUMNS = {
    "mphi": (
        *_MATERIAL_COLUMNS,
        *("axial_kN", "peak_moment_kNm", "yield_curvature_per_m", "yield_moment_kNm"),
        *("ultimate_curvature_per_m", "ultimate_moment_kNm", "effective_stiffness_kNm2"),
        *("ductility", "cause", "idealised_yield_curvature_per_m"),
        *("stiffness_ratio", "axial_ratio", "ultimate_neutral_axis_mm"),
    ),
    "pushover": (
        *_MATERIAL_COLUMNS,
        *("axial_kN", "peak_shear_kN", "yield_displacement_mm", "ultimate_displacement_mm"),
        *("shear_capacity_kN", "ductility", "cause", "failure_mode"),
        *("axial_ratio", "ultimate_drift", "plastic_rotation"),
    ),
    "hinge": (
        *("kind", "axial_kN", "shear_span_mm", "failure_mode", "peak_shear_kN", "ultimate_displacement_mm"),
        *(f"{code}_{key}" for code, keys in _HINGE_VALUES.items() for key in keys),
    ),
    "axial": (*_MATERIAL_COLUMNS, "peak_load_kN"),
    "material": _MATERIAL_COLUMNS,
}


@dataclass(frozen=True)
class Job:
    """What is asked of every row."""

    analysis: str
    steps: int
    timeout: float
    script: tuple[str, str, int] | None  # language, units and ndm


def run_row(job: Job, subject: Subject, tag: int) -> dict[str, Any]:
    axial, angle = None, subject.bending_angle if isinstance(subject, Member) else 0.0
    if isinstance(subject, dict):
        file = SectionFile(**subject)
        axial, angle = file.member.axial, file.member.bending_angle
        subject = file.as_member() if job.analysis in ("pushover", "hinge") else file.as_section()
    facts = _hinge_facts(subject) if job.analysis == "hinge" else _analysis_facts(job, subject, axial, angle)
    for point, prefix in _POINT_PREFIXES.items():
        facts = {prefix + key: value for key, value in (facts.get(point) or {}).items()} | facts
    row = {
        column: facts.get("ultimate_cause" if column == "cause" else column)
        for column in COLUMNS[job.analysis]
    }
    row |= {"status": "ok", "warnings": " ".join(facts["warnings"])}
    if not facts.get("completed", True):
        row |= {"status": "failed", "error": "the analysis did not converge; the figures are those reached"}
    if job.script:
        to, units, ndm = job.script
        row["script"] = export(section_of(subject), to, units=units, ndm=ndm, tag=tag)
    return row


def _analysis_facts(job: Job, subject: Any, axial: float | None, angle: float) -> dict[str, Any]:
    result: Any
    if job.analysis == "mphi":
        result = moment_curvature(subject, axial, angle=angle, steps=job.steps)
    elif job.analysis == "pushover":
        result = pushover(subject, steps=job.steps)
    else:
        result = axial_response(subject, steps=job.steps) if job.analysis == "axial" else calibrate(subject)
    core, facts = getattr(result, "materials", result).core, result.to_dict()
    facts |= {"law": core.curve.law, "material": core.material, "max_error": core.max_error}
    return facts | {"fcc_MPa": core.curve.fcc, "ecc": core.curve.ecc, "ecu": core.curve.ecu}


def _hinge_facts(subject: Any) -> dict[str, Any]:
    """A code that does not apply leaves its cells empty, and its reason among the warnings."""
    facts = hinge(subject).to_dict()
    values = {
        f"{code}_{key}": facts[code][key]
        for code, keys in _HINGE_VALUES.items()
        if facts[code]
        for key in keys
    }
    return facts["pushover"] | facts | values

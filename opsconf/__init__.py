"""Confined concrete for OpenSees: from a drawn section to materials, sections and members."""

import importlib
from typing import TYPE_CHECKING, Any

from opsconf.version import VERSION

if TYPE_CHECKING:
    from opsconf.batch.run import run_batch as run_batch
    from opsconf.codes.checks import check as check
    from opsconf.codes.interaction import interaction as interaction
    from opsconf.codes.sizing import size_confinement as size_confinement
    from opsconf.detailing import *  # noqa: F403
    from opsconf.errors import AnalysisError as AnalysisError
    from opsconf.errors import OpsconfError as OpsconfError
    from opsconf.errors import OpsconfWarning as OpsconfWarning
    from opsconf.files.histories import load_ground_motion as load_ground_motion
    from opsconf.files.histories import load_history as load_history
    from opsconf.files.sections import load_member as load_member
    from opsconf.files.sections import load_section as load_section
    from opsconf.frames.export import export as export
    from opsconf.frames.members import add_member as add_member
    from opsconf.frames.sections import add_material as add_material
    from opsconf.frames.sections import add_section as add_section
    from opsconf.frames.steps import step_displacement as step_displacement
    from opsconf.frames.steps import step_time as step_time
    from opsconf.materials.section_materials import calibrate as calibrate
    from opsconf.members.pushover import pushover as pushover
    from opsconf.report.page import write_report as write_report
    from opsconf.sections.axial import axial_response as axial_response
    from opsconf.sections.compare import compare as compare
    from opsconf.sections.moment_curvature import moment_curvature as moment_curvature

    ops: Any

__version__ = VERSION

# Each name is imported when it is first used, so that a command pays only for what it needs.
_HOMES = {
    "sections.axial": "axial_response",
    "sections.moment_curvature": "moment_curvature",
    "members.pushover": "pushover",
    "batch.run": "run_batch",
    "codes.checks": "check",
    "sections.compare": "compare",
    "codes.interaction": "interaction",
    "codes.sizing": "size_confinement",
    "detailing": "Circle CircularHoops Concrete Grid Hole Hoops Jacket Limits MeasuredCurve Member Mesh Octagon "
    "Overlay Perimeter Points Polygon Rectangle Ring Row Section Spiral Tee",
    "errors": "AnalysisError OpsconfError OpsconfWarning",
    "files.histories": "load_ground_motion load_history",
    "files.sections": "load_member load_section",
    "frames.export": "export",
    "frames.members": "add_member",
    "frames.sections": "add_material add_section",
    "frames.steps": "step_displacement step_time",
    "materials.section_materials": "calibrate",
    "report.page": "write_report",
}
_HOME_OF = {name: home for home, names in _HOMES.items() for name in names.split()}
__all__ = sorted([*_HOME_OF, "ops"])


def __getattr__(name: str) -> Any:
    if name == "ops":
        return importlib.import_module("opsconf.opensees.library").load()
    if name not in _HOME_OF:
        raise AttributeError(f"module 'opsconf' has no attribute {name!r}")
    return getattr(importlib.import_module(f"opsconf.{_HOME_OF[name]}"), name)


def __dir__() -> list[str]:
    return __all__

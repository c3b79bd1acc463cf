"""Displacement and curvature histories, and measured curves."""

from opsconf.detailing.concrete import MeasuredCurve
from opsconf.errors import OpsconfError, shown
from opsconf.files.columns import Column, find_table, measured, read_columns
from opsconf.files.text import PathLike

_DISPLACEMENT = r"(lateral |top |tip |target )?(displacements?|displ?|deflection|targets?)"
_TARGETS = {
    "displacement": Column("displacement", _DISPLACEMENT, measured("length")),
    "curvature": Column("curvature", r"curvatures?|phi", measured("curvature")),
}
_CURVE = (
    Column("strain", r"(axial |compressive )?(strain|eps|epsilon)", measured("ratio")),
    Column("stress", r"(axial |compressive )?(stress|sigma)", measured("stress")),
)


def load_history(path: PathLike, column: str = "displacement") -> list[float]:
    """The targets in a table's `displacement` column, in mm, or its `curvature` column, in 1/m."""
    if column not in _TARGETS:
        raise OpsconfError(f"column = {shown(column)}: choose from {', '.join(_TARGETS)}")
    columns = [_TARGETS[column]]
    return read_columns(find_table(path, columns), columns)[column]


def load_curve(path: PathLike) -> MeasuredCurve:
    values = read_columns(find_table(path, _CURVE), _CURVE)
    try:
        return MeasuredCurve(strain=tuple(values["strain"]), stress=tuple(values["stress"]), source=str(path))
    except OpsconfError as fault:
        raise OpsconfError(f"{path}:\n{fault}") from None

"""What one code says of a hinge: its values, each with a source and a standing, and its backbone."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from opsconf.errors import OpsconfError
from opsconf.units import Kind

# How well an equation is known, best first. "computed" is no equation: it comes from the drawing or our analysis.
Standing = Literal["computed", "confirmed", "one source", "recalled"]


class DoesNotApply(OpsconfError):
    """A code has nothing to say of this member. The message is the reason."""


class Source(NamedTuple):
    clause: str
    standing: Standing

    def with_rule(self, rule: str, standing: Standing = "recalled") -> "Source":
        """This clause as modified by a rule. It stands no better than the weaker of the two."""
        order = ("computed", "confirmed", "one source", "recalled")
        return Source(f"{self.clause}; {rule}", max(self.standing, standing, key=order.index))


DRAWING = Source("the drawing", "computed")
OUR_CURVE = Source("our moment-curvature", "computed")


class Value(NamedTuple):
    key: str  # in JSON, so it ends in the unit
    label: str
    value: float
    source: Source
    kind: Kind = "ratio"


class Corner(NamedTuple):
    """A point of a backbone."""

    name: str
    rotation: float  # of the chord: elastic and plastic together
    plastic_rotation: float
    moment: float  # kN·m


def backbone(theta_y: float, My: float, beyond: Sequence[tuple[str, float, float]]) -> tuple[Corner, ...]:
    """Elastic to yield, then through points given as a name, a plastic rotation and a share of My."""
    after_yield = (Corner(name, theta_y + plastic, plastic, share * My) for name, plastic, share in beyond)
    return (Corner("origin", 0.0, 0.0, 0.0), Corner("yield", theta_y, 0.0, My), *after_yield)


@dataclass(frozen=True, eq=False)
class CodeHinge(Mapping[str, float]):
    """Reads like a dictionary of its values: `hinge["a"]`."""

    rows: tuple[Value, ...]
    backbone: tuple[Corner, ...]
    capacity: float  # the chord rotation at which the code takes the lateral strength as lost
    capacity_name: str
    limits: Mapping[str, float] = field(default_factory=dict)  # plastic rotation by level, mildest first
    warnings: tuple[str, ...] = ()

    def __getitem__(self, key: str) -> float:
        return {row.key: float(row.value) for row in self.rows}[key]

    def __iter__(self) -> Iterator[str]:
        return (row.key for row in self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    def __repr__(self) -> str:
        return repr(dict(self))

    def to_dict(self) -> dict[str, Any]:
        sources = {
            row.key: {"source": row.source.clause, "standing": row.source.standing} for row in self.rows
        }
        return {**self, "sources": sources}

"""What is sent to the worker for an analysis, and what comes back."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from opsconf.commands import Command

# The size of a rig's reference load. DisplacementControl takes the reference load to be the change in
# the unbalanced force, so it has to dwarf whatever unbalance the last step left.
REFERENCE = 1e4


class State(NamedTuple):
    """In the model's units, with OpenSees' signs: strain at height y is `strain - y * curvature`.

    A rig that bends freely adds `z * sideways` to that.
    """

    displacement: float
    load: float
    moment: float
    strain: float
    curvature: float
    sideways: float = 0.0
    stresses: tuple[float, ...] = ()

    def towards(self, other: "State", share: float) -> "State":
        def blend(mine: Iterable[float], others: Iterable[float]) -> list[float]:
            return [a + share * (b - a) for a, b in zip(mine, others, strict=True)]

        return State._make([*blend(self[:-1], other[:-1]), tuple(blend(self.stresses, other.stresses))])


class Gauge(NamedTuple):
    """A weighted sum of the state, which is 1 at a limit."""

    strain: float = 0.0
    curvature: float = 0.0
    displacement: float = 0.0
    sideways: float = 0.0


class Limit(NamedTuple):
    name: str
    gauges: tuple[Gauge, ...]
    ends: bool = False

    def ratio(self, state: State) -> float:
        largest = -1.0  # a plain loop, since this runs at every step
        displacement, _, _, strain, curvature, sideways, _ = state
        for a, b, c, d in self.gauges:
            if (value := a * strain + b * curvature + c * displacement + d * sideways) > largest:
                largest = value
        return largest


class StrengthLoss(NamedTuple):
    share: float  # of the peak moment
    # Each fiber that spalls cuts a notch in the curve, which a finer mesh would not have. A dip below the
    # threshold is forgiven if it recovers, and is no deeper than this share of the peak.
    notch: float
    counts_after: tuple[str, ...]  # the dip that follows cracking is not a failure


@dataclass(frozen=True)
class Rig:
    """A model whose constant load is pattern 1, and how to push and read it."""

    model: list[Command]
    push: list[Command]  # the reference load, of size REFERENCE
    node: int
    dof: int
    section: tuple[int | str, ...]  # eleResponse's path to the critical section
    tolerance: float  # of the unbalanced force
    limits: tuple[Limit, ...]
    strength_loss: StrengthLoss
    read_fibers: bool = False
    # For a member: its moment is these times its load and its displacement. Its push ends if that load is spent.
    levers: tuple[float, float] | None = None
    free: bool = False  # a 3D model, whose section may also curve about its y axis


@dataclass
class Trace:
    states: list[State] = field(default_factory=list)
    marked: set[float] = field(default_factory=set)  # the displacements that were asked for
    reached: dict[str, State] = field(default_factory=dict)  # in the order reached
    cause: str | None = None  # the first limit that ends a curve
    stalled: bool = False
    doubt: float = 0.0  # how far the end may lie from where it was placed

    # Plain tuples cross to the other process several times faster than named ones.
    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "states": list(map(tuple, self.states))}

    def __setstate__(self, fields: dict[str, Any]) -> None:
        vars(self).update(fields, states=list(map(State._make, fields["states"])))

"""The verdict on a frame: each hinge against a code's limits."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING, Any

from opsconf.codes.hinge import ACCEPTANCE_CODES
from opsconf.codes.hinge_result import TITLES
from opsconf.display.blocks import Block
from opsconf.display.figures import Draw
from opsconf.display.presentable import Presentable
from opsconf.errors import OpsconfError, choose, shown
from opsconf.frames.acceptance import ELASTIC, LIMITS, NOT_COVERED, levels_of, rate
from opsconf.frames.damage import Sketch, sketch_of
from opsconf.frames.frame import Frame, Members, frame_of, state_of
from opsconf.frames.notes import members_named, said_once
from opsconf.frames.state import failures_among
from opsconf.frames.storeys import Storeys, find_columns
from opsconf.members.failure import AXIAL_FAILURE
from opsconf.units import Display

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Row = dict[str, Any]
_ROWS_SHOWN = 12


@dataclass(frozen=True, eq=False)
class Assessment(Presentable):
    """It holds its own copy of everything, so it outlives the model."""

    code: str
    expected: bool
    rows: list[Row] = field(repr=False)  # one for each hinge, the worst first
    mechanisms: tuple[int, ...]  # the storeys whose every column has given way at both ends
    warnings: tuple[str, ...]
    _sketch: Sketch = field(repr=False)

    @property
    def level(self) -> str:
        """Of the worst hinge."""
        return self.rows[0]["level"]

    @property
    def collapsed(self) -> bool:
        return self.level == AXIAL_FAILURE

    @property
    def counts(self) -> dict[str, int]:
        """The number of hinges at each level that has any, the worst first."""
        return dict(Counter(row["level"] for row in self.rows))

    def meets(self, level: str) -> bool:
        """Whether every hinge is covered by the code, and is within this limit of it."""
        order = levels_of(self.code)
        return order.index(self.level) <= order.index(choose("level", level, (ELASTIC, *LIMITS[self.code])))

    def to_dict(self) -> dict[str, Any]:
        return {
            "code": self.code,
            "expected": self.expected,
            "level": self.level,
            "collapsed": self.collapsed,
            "counts": self.counts,
            "mechanisms": list(self.mechanisms),
            "rows": self.rows,
            "warnings": list(self.warnings),
        }

    @property
    def _title(self) -> str:
        verdict = "collapse by axial failure" if self.collapsed else self.level
        return f"After {TITLES[ACCEPTANCE_CODES[self.code]]}: {verdict}"

    def _blocks(self, show: Display) -> list[Block]:
        return [self._overview(), self._hinges(show, _ROWS_SHOWN)]

    def _overview(self) -> Block:
        rows = [
            ("hinges", ", ".join(f"{number} {level}" for level, number in self.counts.items())),
            ("storey mechanism", members_named(self.mechanisms, "storey") if self.mechanisms else "none"),
            ("strengths in the limits", "expected" if self.expected else "as given"),
        ]
        return Block(self._title, rows)

    def _hinges(self, show: Display, most: int) -> Block:
        names = LIMITS[self.code]
        header = (
            "member",
            "place",
            "storey",
            "level",
            "θp",
            *names,
            show.label("P", "force"),
            "V/Vn",
            "reached",
        )
        rows = [
            (
                *(str(row[key] or "–") for key in ("member", "place", "storey", "level")),
                *("–" if row[key] is None else f"{row[key]:.4f}" for key in ("plastic_rotation", *names)),
                f"{show.value(row['axial_kN'], 'force'):z,.0f}",
                f"{row['shear_ratio']:.2f}",
                row["limit_state"],
            )
            for row in self.rows[:most]
        ]
        title = (
            f"The worst {most} of {len(self.rows)} hinges" if len(self.rows) > most else "Hinges, worst first"
        )
        return Block(title, rows, header)

    def _draw(self, ax: "Axes", show: Display, view: int = 0) -> None:
        title = self._title
        if self.mechanisms:
            title += f"; mechanism in {members_named(self.mechanisms, 'storey')}"
        self._sketch.draw(ax, view, self.rows, levels_of(self.code), title)

    def _panels(self) -> list[Draw]:
        return [partial(self._draw, view=view) for view in range(self._sketch.views)]


def assess(members: Members, code: str = "asce41-17", *, expected: bool = False) -> Assessment:
    """Rate every hinge by its peaks so far, after "asce41-17", "ec8" (EN 1998-3) or "tbdy".

    `members` are what `add_member` returned, in a list or a dictionary. The limits use the strengths as
    given, unless `expected` asks for the code's factors on specified ones.
    """
    code = choose("code", code, ACCEPTANCE_CODES)
    if not isinstance(expected, bool):
        raise OpsconfError(f"expected = {shown(expected)}: give True or False")
    frame, title = frame_of(members), TITLES[ACCEPTANCE_CODES[code]]
    storeys = Storeys(frame) if find_columns(frame) else None
    rows, notes, optimistic = [], [], []
    for member in frame.members:
        state = state_of(member)
        middle = sum(map(frame.height_of, member.nodes)) / 2
        notes += [(member.tag, note) for note in state.warnings]
        for hinge in state.hinges:
            rating = rate(frame, member, hinge, code, expected)
            rows.append(
                {
                    "member": member.tag,
                    "place": hinge.place,
                    "level": rating.level,
                    "plastic_rotation": rating.rotation,
                    **{name: rating.limits.get(name) for name in LIMITS[code]},
                    "ratio": rating.ratio,
                    "angle_deg": rating.angle,
                    "axial_kN": hinge.axial,
                    "shear_ratio": rating.shear_ratio,
                    "limit_state": hinge.limit_state,
                    "kind": rating.kind,
                    "storey": storeys.number_at(middle) if storeys else None,
                    "note": rating.reason,
                }
            )
            if rating.reason:
                notes.append((member.tag, f"{NOT_COVERED} by {title}: {rating.reason}."))
            notes += [(member.tag, f"by {title}, {note}") for note in rating.warnings]
            if failures_among(hinge.reached) and rating.level in (ELASTIC, *LIMITS[code]):
                optimistic.append(member.tag)
    order = levels_of(code)
    rows.sort(
        key=lambda row: (order.index(row["level"]), row["ratio"] or 0, row["shear_ratio"]), reverse=True
    )
    mechanisms = _mechanisms(frame, storeys, rows)
    columns = {member.tag for member in frame.members if frame.is_upright(member.nodes)}
    sketch = sketch_of(frame, columns & {row["member"] for row in rows if row["storey"] in mechanisms})
    warnings = (*_doubts(optimistic, sketch), *said_once(notes))
    return Assessment(code, expected, rows, mechanisms, warnings, sketch)


def _doubts(optimistic: Sequence[int], sketch: Sketch) -> Iterator[str]:
    if not sketch.has_moved:
        yield "No node has moved. If the model has not been analysed, do that before you assess it."
    if optimistic:
        yield f"The code passes a hinge that has failed in our own model, in {members_named(optimistic)}."


def _mechanisms(frame: Frame, storeys: Storeys | None, rows: Sequence[Row]) -> tuple[int, ...]:
    """An end that has no hinge is free to turn already. Columns that were not given count as standing."""
    if storeys is None:
        return ()
    by_place = {(row["member"], row["place"]): row for row in rows}
    free: dict[tuple[int, bool], bool] = {}  # by the node, and whether the column lies above it
    for member in (each for each in frame.members if frame.is_upright(each.nodes)):
        lower = min(member.nodes, key=frame.height_of)
        for node, place in zip(member.nodes, ("first", "second"), strict=True):
            row = by_place.get((member.tag, place))
            free[node, node == lower] = row is None or row["plastic_rotation"] > 0
    swaying: dict[int, list[bool]] = {}
    for lower, upper in storeys.columns:
        hinged = free.get((lower, True), False) and free.get((upper, False), False)
        swaying.setdefault(storeys.number_at(frame.height_of(upper)), []).append(hinged)
    yielded = {row["storey"] for row in rows if row["plastic_rotation"]}
    return tuple(storey for storey in sorted(swaying) if all(swaying[storey]) and storey in yielded)

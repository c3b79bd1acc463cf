"""Checks a section's ties against a code: which clauses apply to it, and to which of its hoops."""

from collections.abc import Iterator

from opsconf.codes.check_result import CodeCheck
from opsconf.codes.clauses import CODES, Clause, Code, code_named
from opsconf.codes.hoop_rules import HoopRules
from opsconf.codes.member_rules import beam_clauses, column_clauses, gross_strength, thickness, wall_clauses
from opsconf.detailing.bars import Row
from opsconf.detailing.confinement import Confinement
from opsconf.detailing.layout import CONDUIT_LIMIT
from opsconf.detailing.member import Member, axial_of, section_of
from opsconf.detailing.section import Section
from opsconf.detailing.shapes import Tee
from opsconf.errors import choose

KINDS = ("column", "beam", "wall")
WALL_SLENDERNESS = 4  # length over thickness
HOLLOW = 0.15  # of the gross area: a hole this large is no conduit


def check(
    section: Section | Member,
    axial: float | str | None = None,
    *,
    code: str | None = None,
    kind: str | None = None,
) -> CodeCheck:
    """Check the ties as those of a special moment frame's hinge zone, or of a special wall's ends.

    `axial` is the largest factored load, Pu. `code` is "aci318-19" or "sni-2002"; by default both. `kind`
    is "column", "beam" or "wall"; by default it is told from the member and the drawing.
    """
    drawn, load = section_of(section), axial_of(section, axial)
    codes = CODES if code is None else (code_named(code),)
    kind, why = member_kind(section, load) if kind is None else (choose("kind", kind, KINDS), "")
    notes = (
        [f"Checked as a {kind}, since {why}. If it is not one, give --kind, or kind= in Python."]
        if why
        else []
    )
    if kind == "beam" and 1e3 * load > 0.1 * gross_strength(drawn):
        kind, notes = "column", ["Checked as a column, since Pu is over 0.1 Ag fc."]
    if reason := _why_none_applies(drawn, kind):
        note = f"No clause applies: {reason}."
        clauses = [Clause(each.name, "", "ties", "not checked", note=note) for each in codes]
    else:
        clauses = [clause for each in codes for clause in _clauses(each, kind, drawn, 1e3 * load)]
    return CodeCheck(drawn, load, kind, tuple(clauses), (*notes, *drawn.warnings))


def member_kind(subject: Section | Member, axial: float) -> tuple[str, str]:
    """The kind of member, and the reason if it is inferred from the drawing."""
    section = section_of(subject)
    layout = section.layout
    if isinstance(subject, Member) and subject.type == "beam":
        return "beam", ""
    if isinstance(section.shape, Tee) and axial <= 0 and len(section.confinements) < 2:
        return "beam", "it is a tee with no axial load"
    if max(layout.depth, layout.width) >= WALL_SLENDERNESS * thickness(layout.gross):
        return "wall", f"its length is at least {WALL_SLENDERNESS} times its thickness"
    top_and_bottom = all(abs(bar.y) > layout.depth / 6 for bar in layout.bars)
    in_rows = all(isinstance(group, Row) for group in section.bars)
    lopsided = abs(sum(bar.area * bar.y for bar in layout.bars)) > 0.02 * layout.steel_area * layout.depth
    oblong = abs(layout.depth / layout.width - 1) > 0.1
    if axial <= 0 and layout.bars and ((in_rows and (oblong or lopsided)) or (top_and_bottom and lopsided)):
        return "beam", "it has rows of bars and no axial load"
    return "column", ""


def _why_none_applies(section: Section, kind: str) -> str:
    if section.casing:
        return f"the codes' tie rules do not count the {section.casing.label}"
    if any(group.prestress for group in section.bars):
        return "prestressed members and piles have rules of their own"
    if section.layout.hole_ratio > HOLLOW and kind != "wall":
        return "the codes' tie rules are for solid sections"
    if kind == "wall" and not _wall_ends(section):
        return (
            "no hoop confines an end of this wall; whether one must depends on the drift and the stress there"
        )
    if kind != "wall" and section.confinements and not _outer_hoop(section):
        return "no one hoop encloses the others, as with interlocking spirals or the arms of an L"
    return ""


def _wall_ends(section: Section) -> list[Confinement]:
    """Ties at the cover are the web's horizontal bars, unless they alone confine the wall."""
    ends = [core for core in section.confinements if not core.hoop.at_cover]
    return ends or [core for core in section.confinements if core.confines]


def _bare_ends(section: Section) -> list[str]:
    """The ends of the wall, and of any long flange, that no hoop comes within one thickness of."""
    layout, b = section.layout, thickness(section.layout.gross)
    long = min(WALL_SLENDERNESS * b, max(layout.depth, layout.width))
    sides = {"left": layout.width, "bottom": layout.depth, "right": layout.width, "top": layout.depth}
    hoops = [core.hoop.outside.bounds for core in _wall_ends(section)]
    return [
        end
        for at, (end, length) in enumerate(sides.items())
        if length >= long and all(abs(bounds[at] - layout.gross.bounds[at]) > b for bounds in hoops)
    ]


def _outer_hoop(section: Section) -> Confinement | None:
    cores = section.confinements
    enclosing = (
        core
        for core in cores
        if all(o.hoop.line.difference(core.hoop.outside).area < 0.02 * o.area for o in cores)
    )
    return next(enclosing, None)


def _clauses(code: Code, kind: str, section: Section, Pu: float) -> Iterator[Clause]:
    if kind == "wall":
        for core in _wall_ends(section):
            rules = HoopRules(code, kind, section, core)
            yield from (*wall_clauses(rules), *rules.sizes(), rules.hooks())
        for end in _bare_ends(section):
            note = "no hoop confines it; whether one must depends on the drift and the stress there"
            yield Clause(code.name, code.clauses["wall ends"], f"{end} end", "not checked", note=note)
        return
    outer = _outer_hoop(section)
    if outer is None:
        yield Clause(code.name, code.clauses[f"{kind} amount"], "ties", "fail", note="the section has none")
        return
    rules = HoopRules(code, kind, section, outer)
    yield from column_clauses(rules, Pu) if kind == "column" else beam_clauses(rules)
    yield from (*rules.sizes(), rules.hooks())
    holes = round(sum(hole.area for hole in section.layout.holes) / section.layout.gross.area, 9)
    note = (
        "larger holes must be counted in the strength, as they are in this model"
        if holes > CONDUIT_LIMIT
        else ""
    )
    yield rules.at_most("", "conduits, share of area", CONDUIT_LIMIT, holes, "ratio", note)

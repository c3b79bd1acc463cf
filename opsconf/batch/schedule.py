"""Reads a schedule: one section to a row, with columns named as in a section file."""

import json
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from opsconf.detailing.model import Model, models_under, plain_word, with_value
from opsconf.errors import OpsconfError, nearest, raise_faults, shown
from opsconf.files.sections import SectionFile, read_fields, with_curves_read
from opsconf.files.tables import Heading, Row, Table, read_table
from opsconf.files.text import PathLike

MOST_ROWS = 200_000
# A bare key is looked for in each group of tables in turn, and must be in only one table of that group.
_BARE_KEY_TABLES = (
    ("concrete", "member", "shape", "bars", "ties"),
    ("limits", "mesh"),
    ("jacket", "overlays"),
)
_PREFERRED = {"law": "concrete"}
_LISTS = ("bars", "overlays", "holes")
_TEXT_KEYS = ("name", "law", "cover_law", "material", "hooks", "criterion")


@dataclass(frozen=True)
class Entry:
    """A row, not yet checked. `fault` is set if its cells could not be read."""

    fields: dict[str, Any]
    line: int | None = None
    fault: str = ""
    carried: dict[str, Any] = field(default_factory=dict)  # the user's own columns


def read_schedule(path: PathLike, base: PathLike | None = None) -> tuple[list[Entry], list[str]]:
    """The rows, and any warnings."""
    shared = read_fields(base) if base else {}
    table = read_table(path, lambda header: sum(bool(_paths(heading.name)) for heading in header))
    if not table.header or not table.rows:
        raise OpsconfError(
            f'{path}: no header with rows under it; name the columns like "name", "fc", "ties.spacing"'
        )
    if len(table.rows) > MOST_ROWS:
        raise OpsconfError(f"{path}: {len(table.rows):,} rows, over the limit of {MOST_ROWS:,}; split it")
    columns = _columns(table)
    carried = [
        shown(heading.name)
        for heading, column in zip(table.header, columns, strict=True)
        if heading.name and not column
    ]
    warnings = [f"Columns copied to the results but not read: {', '.join(carried)}."] * bool(carried)
    return [_entry(table, columns, row, shared) for row in table.rows], warnings


def _paths(heading: str) -> list[list[str]]:
    """Every key that a heading could mean."""
    words = [word for word in re.split(r"[\s._\[\]/-]+", heading) if word]
    if not words or len(words) > 8:
        return []
    if explicit := _walk(words, [SectionFile]):
        return [explicit]
    for tables in _BARE_KEY_TABLES:
        found = [
            [table, *path] for table in tables if (path := _walk(words, models_under(SectionFile, table)))
        ]
        if found:
            return [path for path in found if _PREFERRED.get(path[-1], path[0]) == path[0]] or found
    return []


def _walk(words: list[str], models: list[type[Model]]) -> list[str] | None:
    name, inner = Model.resolve("_".join(words), models)
    if name and (not inner or name in _TEXT_KEYS):
        return [name]
    name, inner = Model.resolve(words[0], models)
    if not inner:
        name, inner = Model.resolve(words[0] + "s", models)  # "tie spacing"
    numbered = words[1:2] if name in _LISTS and "".join(words[1:2]).isdecimal() else []
    rest = words[1 + len(numbered) :]
    path = _walk(rest, inner) if name and inner and rest else None
    return [name or "", *numbered, *path] if path else None


def _columns(table: Table) -> list[list[str] | None]:
    keys = ["name"] + [
        f"{name}.{key}"
        for name in SectionFile.model_fields
        for model in models_under(SectionFile, name)
        for key in model.model_fields
    ]
    columns: list[list[str] | None] = []
    faults = []
    for heading in table.header:
        paths, where = _paths(heading.name), f"{table.path}: column {shown(heading.name)}"
        if len(paths) > 1:
            faults.append(
                f"{where} could be {' or '.join('.'.join(path) for path in paths)}; write one of those"
            )
        elif paths and paths[0] in columns:
            faults.append(f"{where} repeats {'.'.join(paths[0])}; keep one")
        elif not paths and (remedy := _misspelling(heading, keys)):
            faults.append(
                f"{where} is no key; {remedy} To carry it to the results unread, start its name with #"
            )
        columns.append(paths[0] if paths and not heading.name.startswith("#") else None)
    raise_faults(faults)
    return columns


def _misspelling(heading: Heading, keys: list[str]) -> str | None:
    """A remedy, if the heading looks meant for a key. A column such as "storey" is the user's own."""
    word = heading.name.replace("'", "")
    if word.startswith("#") or not word:
        return None
    bare = nearest(word, [key.split(".")[-1] for key in keys], cutoff=0.75)
    remedy = nearest(word, keys, cutoff=0.75) if not bare.endswith("?") or "." in word else bare
    if remedy.endswith("?"):
        return remedy
    return (
        "see `opsconf new` for the keys."
        if heading.unit or plain_word(word.split(".")[0]) in SectionFile.model_fields
        else None
    )


def _entry(table: Table, columns: list[list[str] | None], row: Row, shared: dict[str, Any]) -> Entry:
    line, cells = row
    given: list[tuple[list[str], Any]] = []
    carried: dict[str, Any] = {}
    faults = []
    if len(cells) > len(columns):
        faults.append(
            f"{len(cells)} cells under {len(columns)} columns; look for a decimal comma outside quotes"
        )
    for heading, path, cell in zip(table.header, columns, cells + [""] * len(columns), strict=False):
        if path is None:
            carried |= {heading.name: cell} if heading.name else {}
        elif cell not in ("", "-", "–"):
            try:
                given.append((path, _value(table, path[-1], cell, heading.unit)))
            except (ValueError, RecursionError) as problem:
                faults.append(f"{heading.name} = {shown(cell)}: {problem}")
    fields = {**shared, "name": f"line {line}"}
    try:
        for path, value in sorted(
            given, key=lambda item: (item[0][-1] != "type", [k.zfill(9) for k in item[0] if k.isdecimal()])
        ):
            fields = _merged(fields, path, value)
        fields = with_curves_read(fields, Path(table.path).parent)
    except OpsconfError as fault:
        faults.append(str(fault))
    return Entry(fields, line, "\n".join(faults), carried)


def _value(table: Table, key: str, cell: Any, unit: str) -> Any:
    if key in _TEXT_KEYS:
        return f"{cell:.15g}" if isinstance(cell, float) else cell
    if isinstance(cell, str) and cell.startswith("["):
        if unit:
            raise ValueError("a list takes no unit from its heading; give it in mm")
        return json.loads(cell)
    return table.quantity(cell, unit)


def _merged(fields: dict[str, Any], path: list[str], value: Any) -> dict[str, Any]:
    table = path[0]
    if table in _LISTS and table not in fields:
        fields = {**fields, table: []}
    if path[1:2] == ["holes"] and not path[2].isdecimal():
        path = [*path[:2], "1", *path[2:]]
    fields = with_value(fields, path, value)
    if path[-1] != "type" or table == "member":
        return fields

    def own_keys(item: Any) -> Any:
        """A row that changes the type sheds the base file's keys that the new type does not have."""
        kinds = {model.model_fields["type"].default: model for model in models_under(SectionFile, table)}
        model = kinds.get(plain_word(str(item.get("type"))))
        foreign = {
            key
            for kind in kinds.values()
            for key in kind.model_fields
            if model and key not in model.model_fields
        }
        return {key: kept for key, kept in item.items() if key not in foreign}

    items = fields[table]
    return {
        **fields,
        table: [own_keys(i) if isinstance(i, dict) else i for i in items]
        if isinstance(items, list)
        else own_keys(items),
    }

"""Lays a row's values over the base file's."""

from collections.abc import Iterable, Sequence
from typing import Any

from opsconf.batch.headings import FACES, holds_a_list
from opsconf.detailing.model import Model, models_under, plain_word, with_value
from opsconf.files.sections import SectionFile

KeyPath = tuple[str, ...]


def merged(base: dict[str, Any], given: Iterable[tuple[KeyPath, Any]]) -> dict[str, Any]:
    """Types come first, and then the general before the particular: `bars.fy`, `bars.1.fy`, `bars.2.fy`."""

    def order(item: tuple[KeyPath, Any]) -> tuple[bool, list[int], int, bool]:
        path = item[0]
        return (
            path[-1] != "type",
            [int(key) for key in path if key.isdecimal()],
            len(path),
            path[-1] != "sides",
        )

    fields = base
    for path, value in sorted(given, key=order):
        fields = _set(fields, path, value, [SectionFile])
    return fields


def _set(table: Any, path: KeyPath, value: Any, models: Sequence[type[Model]]) -> Any:
    key, *rest = path
    fields = dict(table) if isinstance(table, dict) else {}
    if not rest:
        return {**(_keys_of_type(fields, value, models) if key == "type" else fields), key: value}
    inner = [held for model in models for held in models_under(model, key)]
    child = fields.get(key)
    if not inner:
        return {**fields, key: _with_face(child, rest[0], value)}
    if not holds_a_list(key, models):
        return {**fields, key: _set(child, tuple(rest), value, inner)}
    items = list(child) if isinstance(child, list) else [child] if child else []
    if rest[0].isdecimal():
        number = rest.pop(0)
        old = items[int(number) - 1] if 1 <= int(number) <= len(items) else {}
        items = with_value(items, [number], _set(old, tuple(rest), value, inner))
    else:
        items = [_set(item, tuple(rest), value, inner) for item in items or [{}]]
    stays_single = len(items) == 1 and not isinstance(child, list) and _takes_one_table(key, models)
    return {**fields, key: items[0] if stays_single else items}


def _with_face(cover: Any, word: str, value: Any) -> dict[str, Any]:
    """The other faces keep the cover that they had."""
    given = cover if isinstance(cover, dict) else {} if cover is None else dict.fromkeys(FACES, cover)
    faces: dict[str, Any] = {}
    for key, each in (*given.items(), (word, value)):
        faces |= dict.fromkeys(FACES.get(plain_word(key), (key,)), each)
    return faces


def _takes_one_table(key: str, models: Sequence[type[Model]]) -> bool:
    """As [ties] does, beside [[ties]]: a field that can only be a list is empty by default."""
    return all(model.model_fields[key].default != () for model in models if key in model.model_fields)


def _keys_of_type(fields: dict[str, Any], word: Any, models: Sequence[type[Model]]) -> dict[str, Any]:
    """A row that changes the type sheds the base file's keys that belong to other types only."""
    kinds = {model.model_fields["type"].default: model for model in models if "type" in model.model_fields}
    chosen = kinds.get(plain_word(str(word)))
    if chosen is None:
        return fields
    foreign = {key for kind in kinds.values() for key in kind.model_fields} - chosen.model_fields.keys()
    return {key: value for key, value in fields.items() if key not in foreign}

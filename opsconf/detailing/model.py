"""The base of every input class: frozen, checked, and forgiving of letter case and stray spaces."""

import functools
import re
from collections.abc import Iterable, Iterator, Mapping, Sized
from typing import Any, Literal, Self, get_args, get_origin

from pydantic import BaseModel, ConfigDict, Discriminator, ValidationError, model_validator

from opsconf.errors import OpsconfError, nearest, raise_faults, shown

# Our words for pydantic's kinds of fault.
_PROBLEMS = {
    "model_type": "give a table of keys and values",
    "tuple_type": "give a list; in TOML, a list of tables has [[double brackets]]",
    "too_short": "too few items; give at least {min_length}",
    "string_too_short": "too short; give some text",
    "string_type": "give text, in quotes",
    "greater_than_equal": "too few; give at least {ge}",
    "less_than_equal": "over the limit; give at most {le}",
    **dict.fromkeys(("int_type", "int_parsing", "int_parsing_size", "int_from_float"), "give a whole number"),
    **dict.fromkeys(("bool_type", "bool_parsing"), "give true or false"),
}


class Model(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True, allow_inf_nan=False)

    def __init__(self, /, **fields: Any) -> None:
        try:
            super().__init__(**fields)
        except ValidationError as error:
            faults = list(_explain(type(self), error))
        else:
            return
        raise_faults(faults)

    # Nested models must not pass through __init__, or the first fault would hide the others.
    __init__.__pydantic_base_init__ = True  # type: ignore[attr-defined]

    @model_validator(mode="before")
    @classmethod
    def _tidy(cls, given: Any) -> Any:
        if not isinstance(given, Mapping):
            return given
        tidied = {}
        for key, value in given.items():
            name = cls.field_named(str(key)) or str(key)
            if name in tidied:
                raise ValueError(f"{name} is given twice; keep one")
            if isinstance(value, str):
                value = _words(cls).get(name, {}).get(plain_word(value), value.strip())
            tidied[name] = value
        return tidied

    @classmethod
    def field_named(cls, key: str) -> str | None:
        """The field that a key means. Exact spelling wins, since `Ec` and `ec` are two fields."""
        if key.strip() in _words(cls):
            return key.strip()
        return _fields_by_plain_word(cls).get(plain_word(key))

    @staticmethod
    def resolve(key: str, models: Iterable[type["Model"]]) -> tuple[str | None, list[type["Model"]]]:
        """The field that a key means in any of these classes, and the classes which that field can hold."""
        named = [(name, model) for model in models if (name := model.field_named(key))]
        inner = [held for name, model in named for held in models_under(model, name)]
        return (named[0][0] if named else None), inner

    def replace(self, changes: Mapping[str, Any] | None = None, /, **fields: Any) -> Self:
        """A checked copy with some values changed: `section.replace({"ties.spacing": 75})`."""
        changed: Any = self
        for path, value in {**(changes or {}), **fields}.items():
            changed = with_value(changed, path.split("."), value)
        return self if changed is self else type(self)(**changed)

    def __iter__(self) -> Any:
        # pydantic's own would also yield cached geometry.
        return ((name, getattr(self, name)) for name in type(self).model_fields)

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        # pydantic's own copy would skip the checks and keep the old geometry.
        return self.replace(update)


def with_value(parent: Any, path: list[str], value: Any) -> Any:
    """A copy of nested fields with one value set. A list takes a number from 1; none means every item."""
    if not path:
        return value
    key, *rest = path
    if isinstance(parent, list | tuple):
        if not key.isdecimal():
            return [with_value(item, path, value) for item in parent or [{}]]
        if not 1 <= int(key) <= len(parent) + 1:
            raise OpsconfError(f"item {key} does not exist; number the items from 1, without gaps")
        items = [*parent, {}] if int(key) > len(parent) else list(parent)
        items[int(key) - 1] = with_value(items[int(key) - 1], rest, value)
        return items
    fields: dict[str, Any] = dict(parent) if isinstance(parent, Mapping) else {}
    if isinstance(parent, Model):
        given = parent.model_fields_set | ({"type"} & type(parent).model_fields.keys())
        fields = {name: getattr(parent, name) for name in given}
    child = fields.get(key, [] if rest and rest[0].isdecimal() else {})
    return {**fields, key: with_value(child, rest, value)}


def values_in(value: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    """Every single value under a model, with its path as a message spells it."""
    if isinstance(value, Model | dict):
        for name, inner in dict(value).items():
            yield from values_in(inner, f"{path}.{name}" if path else name)
    elif isinstance(value, tuple):
        for number, item in enumerate(value, 1):
            yield from values_in(item, f"{path}[{number}]")
    else:
        yield path, value


@functools.cache
def _fields_by_plain_word(model: type[Model]) -> dict[str, str]:
    words = [plain_word(name) for name in model.model_fields]
    return {
        word: name for word, name in zip(words, model.model_fields, strict=True) if words.count(word) == 1
    }


@functools.lru_cache(maxsize=1024)
def plain_word(text: str) -> str:
    return re.sub(r"[\s_-]+", "-", text.strip().lower())


def by_type() -> Discriminator:
    """Picks the class of a table from its `type` key."""

    def type_of(given: Any) -> str | None:
        if isinstance(given, Mapping):
            words = [value for key, value in given.items() if plain_word(str(key)) == "type"]
            return plain_word(str(words[0])) if words else None
        return getattr(given, "type", None)

    return Discriminator(type_of)


def annotation_parts(annotation: Any) -> Iterator[Any]:
    yield annotation
    if get_origin(annotation) is not Literal:
        for inner in get_args(annotation):
            yield from annotation_parts(inner)


@functools.cache
def _words(model: type[Model]) -> dict[str, dict[str, str]]:
    return {
        name: {
            plain_word(word): word
            for leaf in annotation_parts(field.annotation)
            if get_origin(leaf) is Literal
            for word in get_args(leaf)
        }
        for name, field in model.model_fields.items()
    }


@functools.cache
def models_under(model: type[Model], field: str) -> list[type[Model]]:
    """The classes that a field can hold."""
    if field not in model.model_fields:
        return []
    leaves = annotation_parts(model.model_fields[field].annotation)
    return [leaf for leaf in leaves if isinstance(leaf, type) and issubclass(leaf, Model)]


def _types(models: list[type[Model]]) -> dict[str, type[Model]]:
    return {word: model for model in models for word in _words(model).get("type", {})}


def _explain(root: type[Model], error: ValidationError) -> Iterator[str]:
    faults = error.errors(include_url=False)
    inside = {fault["loc"][:depth] for fault in faults for depth in range(len(fault["loc"]))}
    for fault in faults:
        if fault["type"] == "too_short" and fault["loc"] in inside:
            continue  # it is short only of the items that were refused
        path, owner, candidates = "", root, [root]
        for part in fault["loc"]:
            if isinstance(part, int):
                path += f"[{part + 1}]"
            elif len(candidates) > 1 and part in _types(candidates):
                candidates = [_types(candidates)[part]]
            elif candidates:
                owner = candidates[0]
                path += ("." if path else "") + (part if part.isidentifier() else shown(part))
                candidates = models_under(owner, part)
        yield _sentence(fault, path, owner, candidates)


def _sentence(fault: Any, path: str, owner: type[Model], candidates: list[type[Model]]) -> str:
    kind, value = fault["type"], fault["input"]
    problem = fault["msg"].removeprefix("Value error, ").replace("Input should be", "give")
    if kind == "missing":
        return f"{path} is missing; add it"
    if kind == "extra_forbidden":
        key = str(fault["loc"][-1])
        if key.strip().lower() == "ec":
            return f"{path}: could be the modulus or the peak strain; write Ec or ec"
        return f"{path}: no such key; {nearest(key, owner.model_fields)}"
    if kind == "union_tag_not_found":
        return f"{path}.type is missing; choose from {', '.join(_types(candidates))}"
    if kind == "union_tag_invalid":
        word = fault["ctx"]["tag"]
        return f"{path}.type = {shown(word)}: not known; {nearest(word, _types(candidates))}"
    if kind in ("too_long", "string_too_long"):
        things = "characters" if isinstance(value, str) else "items"
        count = f"{len(value):,}" if isinstance(value, Sized) else "too many"
        return f"{path}: {count} {things}, over the limit of {fault['ctx']['max_length']:,}; give fewer"
    if kind in _PROBLEMS:
        problem = _PROBLEMS[kind].format_map(fault.get("ctx", {}))
    if isinstance(value, Mapping | Model):
        return f"{path}: {problem}" if path else problem
    return f"{path} = {shown(value)}: {problem}"

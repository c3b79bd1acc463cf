"""What a schedule's heading means. The keys are found in the classes, so a new key is a column at once."""

import functools
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, get_args, get_origin

from opsconf.detailing.cover import FaceCover
from opsconf.detailing.model import Model, annotation_parts, models_under, plain_word
from opsconf.detailing.quantities import Measure
from opsconf.errors import nearest
from opsconf.files.cells import Heading
from opsconf.files.sections import SectionFile
from opsconf.units import Kind

# A bare key is looked for in each group of tables in turn, and last in all the other tables.
_BARE_KEY_TABLES = (("concrete", "member", "shape", "bars", "ties"), ("limits", "mesh"))
_PREFERRED = {"law": "concrete"}  # the bars have one too
# The faces that each word of a cover sets.
FACES = {face: (face,) for face in ("top", "bottom", "left", "right")} | {"sides": ("left", "right")}
# What engineers write for a key. It is pointed out and never assumed, as h is a depth or a storey's height.
_NEAR_MISSES = {
    "'width'": "b bw bx breadth w",
    "'depth' or 'length'": "h ht height",
    "'depth' or 'shape.diameter'": "d",
    "'shape.diameter' or 'bars.diameter'": "dia diam db ø φ",
    "'width' and 'depth'": "size section dimensions bxh",
    "'axial'": "p pu pd n nu ned load force",
    "'length'": "l ln span",
    "'ties.spacing'": "s sh pitch stirrups links hoops",
    "'cover'": "c cc",
    "'fc', the cylinder strength": "fck fcm fcu fcd fpc fco strength grade",
    "'bars.fy'": "fyk fyl steel",
    "'ties.fy'": "fyt fyh fyv fyw",
    "'bars.diameter' and the like": "rebar reinforcement",
}
# Columns of numbers that are plainly the user's own.
_OWN = r"no|nr|number|id|mark|item|row|line|storeys?|story|floor|level|elevation|quantity|qty|grid|revision"


@dataclass(frozen=True)
class Key:
    path: tuple[str, ...]  # such as ("bars", "2", "count")
    is_text: bool  # so that 101 is a name, not a number
    kind: Kind = "ratio"

    def __str__(self) -> str:
        return ".".join(self.path)


def keys_meant(heading: str) -> list[Key]:
    """Every key that a heading could mean."""
    words = [word for word in re.split(r"[\s._\[\]/-]+", heading) if word]
    if not words or len(words) > 8:
        return []
    if explicit := _walk(words, [SectionFile]):
        return [explicit]
    if len(heading) == 1:  # B is a width far more often than it is Ramberg and Osgood's constant
        return []
    first = {table for group in _BARE_KEY_TABLES for table in group}
    for tables in (*_BARE_KEY_TABLES, [table for table in SectionFile.model_fields if table not in first]):
        found = [
            replace(key, path=(table, *key.path))
            for table in tables
            if (key := _walk(words, models_under(SectionFile, table)))
        ]
        if found:
            return [key for key in found if _PREFERRED.get(key.path[-1]) == key.path[0]] or found
    return []


def as_key(heading: Heading, base: dict[str, Any]) -> Heading:
    """With its name after any table named above it, and with a named group of bars as its number."""
    if heading.unit and keys_meant(heading.text):  # the end of rho_s is no unit
        heading = replace(heading, name=heading.text, unit="")
    text = heading.name
    if _table_named(heading.group) and text != heading.group and keys_meant(f"{heading.group} {text}"):
        text = f"{heading.group} {text}"
    for table, items in base.items():
        for number, item in enumerate(items if isinstance(items, list) else (), 1):
            if isinstance(item, dict) and (name := str(item.get("name", ""))) and not name.isdecimal():
                text = re.sub(rf"(?i)^{re.escape(table)}\.{re.escape(name)}\.", f"{table}.{number}.", text)
    return replace(heading, name=text)


def _table_named(text: str) -> bool:
    word = re.split(r"[\s.\[]", text)[0]
    return any(Model.resolve(each, [SectionFile])[1] for each in (word, f"{word}s"))


def _walk(words: list[str], models: Sequence[type[Model]]) -> Key | None:
    name, _ = Model.resolve("_".join(words), models)
    if name and (leaves := _leaves(name, models)):
        is_text = all(leaf is str or get_origin(leaf) is Literal for leaf in leaves)
        kinds = [leaf.kind for leaf in leaves if isinstance(leaf, Measure)]
        return Key((name,), is_text, kinds[0] if kinds else "ratio")
    for split in range(1, len(words)):
        start = "_".join(words[:split])
        name, inner = Model.resolve(start, models)
        if name and FaceCover in _parts(name, models) and (face := " ".join(words[split:]).lower()) in FACES:
            return Key((name, face), is_text=False, kind="length")
        if not inner:
            name, inner = Model.resolve(f"{start}s", models)  # "tie spacing"
        if not (name and inner):
            continue
        numbered = [words[split]] if words[split].isdecimal() and holds_a_list(name, models) else []
        rest = words[split + len(numbered) :]
        if rest and (key := _walk(rest, inner)):
            return replace(key, path=(name, *numbered, *key.path))
    return None


def _parts(name: str, models: Sequence[type[Model]]) -> Iterator[Any]:
    for model in models:
        if field := model.model_fields.get(name):
            yield from (*field.metadata, *annotation_parts(field.annotation))


def _leaves(name: str, models: Sequence[type[Model]]) -> list[Any]:
    """The kinds of single value that a field takes. One that takes only tables has none."""
    return [
        part
        for part in _parts(name, models)
        if part in (str, float, int, bool) or isinstance(part, Measure) or get_origin(part) is Literal
    ]


def holds_a_list(name: str, models: Sequence[type[Model]]) -> bool:
    return any(get_origin(part) is tuple and ... in get_args(part) for part in _parts(name, models))


@functools.cache
def _every_key() -> list[str]:
    return ["name"] + [
        f"{table}.{key}"
        for table in SectionFile.model_fields
        for model in models_under(SectionFile, table)
        for key in model.model_fields
    ]


def near_miss(heading: Heading, holds_numbers: bool) -> str | None:
    """A remedy, if a heading that is no key looks meant for one. A column such as "storey" is the user's own."""
    text = re.sub("['’′]", "", heading.name)
    if text.startswith("#") or not text or is_plainly_own(heading):
        return None
    bare_keys = [key.split(".")[-1] for key in _every_key()]
    for meant, spellings in _NEAR_MISSES.items():
        if holds_numbers and re.sub(r"[\W_]", "", text.lower().replace("×", "x")) in spellings.split():
            return f"did you mean {meant}?"
    if len(text) == 1:
        exact = [key for key in _every_key() if key.endswith(f".{text}")]
        return f"did you mean {exact[0]!r}?" if exact and holds_numbers else None
    for keys in (_every_key(),) if "." in text else (bare_keys, _every_key()):
        if (remedy := nearest(text, keys, cutoff=0.75)).endswith("?"):
            return remedy
    words = re.findall(r"[^\W_]{2,}", text.lower())
    if holds_numbers and (named := [word for word in words if word in bare_keys]):
        return f"did you mean {named[-1]!r}?"
    if (heading.unit and holds_numbers) or plain_word(text.split(".")[0]) in SectionFile.model_fields:
        return "see `opsconf new` for the keys."
    return None


def is_plainly_own(heading: Heading) -> bool:
    return heading.name.startswith("#") or bool(re.fullmatch(_OWN, heading.name.lower().rstrip(".")))

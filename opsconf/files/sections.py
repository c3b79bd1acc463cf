"""Section files, in TOML or JSON."""

import json
import tomllib
from pathlib import Path
from typing import Any

from opsconf.detailing.concrete import MeasuredCurve
from opsconf.detailing.member import Member, MemberSettings
from opsconf.detailing.model import Model, plain_word
from opsconf.detailing.section import Section
from opsconf.errors import OpsconfError
from opsconf.files.lenient_toml import mended
from opsconf.files.text import PathLike, read_text

MOST_BYTES = 2_000_000
MOST_NESTING = 10
CURVE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")


class SectionFile(Section):
    """A whole file: a section, with the member that it belongs to."""

    member: MemberSettings = MemberSettings.model_construct()

    def as_section(self) -> Section:
        fields = {name: getattr(self, name) for name in self.model_fields_set - {"member"}}
        section = Section.model_construct(**fields)  # checked already, so its geometry carries over
        vars(section).update(layout=self.layout, confinements=self.confinements, casing=self.casing)
        return section

    def as_member(self) -> Member:
        if self.member.length is None:
            raise OpsconfError("member.length is missing; add a [member] table with type, length and axial")
        settings = {name: getattr(self.member, name) for name in self.member.model_fields_set}
        return Member(section=self.as_section(), **settings)

    def as_subject(self) -> Section | Member:
        return self.as_section() if self.member.length is None else self.as_member()


def load_section(path: PathLike) -> Section:
    """Read and check a section file, TOML or JSON. To get its length and axial load too, use `load_member`."""
    return load_file(path).as_section()


def load_member(path: PathLike) -> Member:
    """Read and check a section file that has a [member] table."""
    return load_file(path).as_member()


def load_file(path: PathLike) -> SectionFile:
    return from_fields(read_fields(path), path)


def from_fields(fields: dict[str, Any], path: PathLike) -> SectionFile:
    try:
        return SectionFile(**fields)
    except OpsconfError as fault:
        raise OpsconfError(f"{path}:\n{fault}") from None


def read_fields(path: PathLike) -> dict[str, Any]:
    """A file's keys and values, not yet checked, with any measured curve read in."""
    text = read_text(path, MOST_BYTES)
    is_json = Path(path).suffix.lower() == ".json" or text.lstrip().startswith("{")
    try:
        fields = json.loads(text, object_pairs_hook=_without_repeats) if is_json else _parse_toml(text)
        _check_nesting(fields)
    except RecursionError:
        raise OpsconfError(
            f"{path}: nested more than {MOST_NESTING} deep; see `opsconf new` for the layout"
        ) from None
    except ValueError as fault:
        remedy = 'text and values with a unit go in quotes, like "20 in"'
        raise OpsconfError(f"{path}: not valid {'JSON' if is_json else 'TOML'}: {fault}; {remedy}") from None
    if not isinstance(fields, dict):
        raise OpsconfError(
            f"{path}: holds a {type(fields).__name__}; give one object with shape and concrete"
        )
    fields.pop("$schema", None)
    return with_curves_read(canonical(fields, SectionFile), Path(path).parent)


def _parse_toml(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        return tomllib.loads(mended(text))


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for key, value in pairs:
        if key in fields:
            raise ValueError(f"{key!r} is given twice")
        fields[key] = value
    return fields


def _check_nesting(value: Any, depth: int = 0) -> None:
    if depth > MOST_NESTING:
        raise RecursionError
    for inner in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
        _check_nesting(inner, depth + 1)


def canonical(fields: Any, *models: type[Model]) -> Any:
    """The same fields with each known key spelt as its class spells it, so that two sources can be merged."""
    if isinstance(fields, list):
        return [canonical(item, *models) for item in fields]
    if not isinstance(fields, dict):
        return fields
    renamed = {}
    for key, value in fields.items():
        name, inner = Model.resolve(key, models)
        renamed[name if name and name not in renamed and (name == key or name not in fields) else key] = (
            canonical(value, *inner)
        )
    return renamed


def curve_files(fields: dict[str, Any]) -> list[str | None]:
    """The files that these fields' curves were read from."""
    concrete = fields.get("concrete")
    values = concrete.values() if isinstance(concrete, dict) else ()
    return [law.source for law in values if isinstance(law, MeasuredCurve)]


def _curve_or_name(law: Any, folder: Path) -> Any:
    """A law that names a file becomes that file's table."""
    if isinstance(law, str) and plain_word(law).endswith(CURVE_SUFFIXES):
        from opsconf.files.histories import load_curve

        return load_curve(folder / law.strip())
    return law


def with_curves_read(fields: dict[str, Any], folder: Path) -> dict[str, Any]:
    concrete = fields.get("concrete")
    if not isinstance(concrete, dict):
        return fields
    laws = {key: _curve_or_name(concrete[key], folder) for key in ("law", "cover_law") if key in concrete}
    return {**fields, "concrete": concrete | laws}

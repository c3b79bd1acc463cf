"""What helps to write a section file: its JSON Schema, and a file to start from."""

from importlib import resources
from typing import Any

from opsconf.detailing.member import MemberSettings
from opsconf.files.sections import SectionFile


def json_schema() -> dict[str, Any]:
    MemberSettings.model_rebuild()  # before 2.14, pydantic does not build a default's class to show it
    schema = SectionFile.model_json_schema()
    schema["properties"]["$schema"] = {"type": "string"}
    for definition in schema["$defs"].values():  # a class knows its own type, but a file has to say it
        if "const" in definition["properties"].get("type", {}):
            definition["required"] = ["type", *definition.get("required", [])]
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        **schema,
        "title": "opsconf section file",
    }


def starter_file() -> str:
    return resources.files("opsconf.files").joinpath("starter.toml").read_text(encoding="utf-8")

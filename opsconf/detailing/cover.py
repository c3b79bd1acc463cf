"""Cover: one value, or one for each face."""

from collections.abc import Mapping
from typing import Annotated, Any

import shapely
from pydantic import GetJsonSchemaHandler

from opsconf.detailing.model import plain_word
from opsconf.detailing.quantities import Measure
from opsconf.errors import nearest, shown

_INWARD = {"top": (0, -1), "bottom": (0, 1), "left": (1, 0), "right": (-1, 0)}  # (z, y)


class FaceCover(dict[str, float]):
    """By face: top, bottom, left and right. Hashable, since a section is."""

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))

    def trim(self, inside_least: shapely.Polygon) -> shapely.Polygon:
        """From what lies inside the least cover, take what each face has beyond that."""
        inside, least = inside_least, min(self.values())
        for face, (z, y) in _INWARD.items():
            if extra := self[face] - least:
                inside &= shapely.transform(inside, lambda points, by=(extra * z, extra * y): points + by)
        return inside.simplify(1e-9)


class _CoverMeasure(Measure):
    def read(self, given: Any) -> Any:
        if not isinstance(given, Mapping):
            return super().read(given)
        faces: dict[str, Any] = {}
        for key, value in given.items():
            word = plain_word(str(key))
            if word not in (*_INWARD, "sides"):
                raise ValueError(f"{shown(key)} is no face; {nearest(word, [*_INWARD, 'sides'])}")
            for face in ("left", "right") if word == "sides" else (word,):
                if face in faces:
                    raise ValueError(f"{face} is given twice; give sides, or left and right")
                try:
                    faces[face] = super().read(value)
                except ValueError as fault:
                    raise ValueError(f"{word} = {shown(value)}: {fault}") from None
        if missing := [face for face in _INWARD if face not in faces]:
            raise ValueError(f"{missing[0]} is missing; give top, bottom, and either sides or left and right")
        return FaceCover(faces)

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> Any:
        one = super().__get_pydantic_json_schema__(schema, handler)
        faces = dict.fromkeys([*_INWARD, "sides"], one)
        return {"anyOf": [one, {"type": "object", "properties": faces, "additionalProperties": False}]}


Cover = Annotated[float | FaceCover, _CoverMeasure("length", 4, 500, or_zero=True)]

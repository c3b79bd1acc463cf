"""The inputs in an engineer's words: a table for each part of a file, with its defaults marked."""

from collections.abc import Iterator
from typing import Any

from opsconf.detailing.model import Model
from opsconf.detailing.quantities import kind_of
from opsconf.display.blocks import Block
from opsconf.units import Display

_MOST_ITEMS = 24
_DEFAULT = " (default)"
# A key that is not here reads well as it stands, with spaces for its underscores.
_WORDS = {
    "type": "kind",
    "cover": "clear cover to the ties",
    "fc": "cylinder strength, fc",
    "Ec": "modulus, Ec",
    "ec": "unconfined peak strain",
    "ft": "tensile strength",
    "in_place_factor": "strength in place, over fc",
    "tension": "takes tension",
    "law": "stress-strain law",
    "cover_law": "law of the cover",
    "material": "OpenSees material",
    "pressure": "lateral pressure",
    "fcc": "measured peak stress",
    "ecc": "measured peak strain",
    "e85": "unconfined strain at 85% of the peak",
    "e50": "unconfined strain at half the peak",
    "k1": "gain for each unit of pressure, k1",
    "W": "least side of the core",
    "poisson": "Poisson's ratio",
    "fy": "yield strength, fy",
    "fu": "tensile strength, fu",
    "Es": "modulus, Es",
    "esh": "strain where hardening starts",
    "esu": "strain at the tensile strength",
    "hardening": "hardening slope, over Es",
    "along_width": "bars along the width",
    "along_depth": "bars along the depth",
    "count": "number of bars",
    "bundle": "bars in each bundle",
    "cage_face": "face that the bars follow",
    "from_top": "centres below the top",
    "from_bottom": "centres above the bottom",
    "legs_along_depth": "legs along the depth",
    "legs_along_width": "legs along the width",
    "stress": "stress at the concrete's peak",
    "around": "around the bars named",
    "rho_s": "volumetric ratio, ρs",
    "Ef": "modulus, Ef",
    "efu": "rupture strain of a coupon",
    "efficiency": "share of that strain reached",
    "core_strain": "ultimate strain of the core",
    "steel_strain": "largest strain of the steel",
    "strength_loss": "loss of strength that ends a curve",
    "bar_buckling": "bars may buckle",
    "accuracy": "error allowed in the peak moment",
    "core_edge": "the core ends at the ties'",
    "axial": "axial load",
    "moment": "sign of the moment",
    "shear_deformation": "deforms in shear",
    "p_delta": "P-delta",
    "regularise": "softening fitted to the hinge length",
    "bar_fatigue": "bars may fail by fatigue",
    "degradation": "loses strength when it fails",
    "splice_length": "length of the lap",
}
_CHOICES = {
    ("hooks", "135"): "135°",
    ("hooks", "90"): "90°",
    ("hooks", "90-pen-binder"): "90°, with pen-binders",
    ("hinge_length", "priestley"): "Paulay and Priestley",
    ("hinge_length", "berry"): "Berry, Lehman and Lowes",
    ("hinge_length", "half-depth"): "half the depth",
    ("core_strain", "priestley"): "Priestley's rule",
    ("core_strain", "energy"): "Mander's energy balance",
    ("stress", "djauhari-imran"): "after Djauhari and Imran",
}


def input_blocks(title: str, model: Model, show: Display) -> Iterator[Block]:
    rows, inner = [], list[Block]()
    for name, value in model:
        words = _WORDS.get(name, name.replace("_", " "))
        if value is None or value == () or (name == "name" and title == "Section"):  # the drawing has it
            continue
        if isinstance(value, Model) and not name.endswith("law"):
            inner += input_blocks(words.capitalize(), value, show)
        elif isinstance(value, tuple) and isinstance(value[0], Model):
            for number, item in enumerate(value, 1):
                inner += input_blocks(f"{words.capitalize()} {number}", item, show)
        else:
            is_given = name in model.model_fields_set or name == "type"
            rows.append((words, _in_words(model, name, value, show) + ("" if is_given else _DEFAULT)))
    yield from inner
    yield Block(title, sorted(rows, key=lambda row: (row[0] != _WORDS["type"], row[1].endswith(_DEFAULT))))


def _in_words(owner: Model, name: str, value: Any, show: Display) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return show.text(value, kind_of(type(owner), name))
    if isinstance(value, dict):
        return ", ".join(f"{key} {_in_words(owner, name, item, show)}" for key, item in value.items())
    if isinstance(value, tuple):
        items = [_in_words(owner, name, item, show) for item in value[:_MOST_ITEMS]]
        if len(value) > _MOST_ITEMS:
            items.append("...")
        return ", ".join(items) if isinstance(value[0], str) else f"({', '.join(items)})"
    if value == "auto":
        return "automatic"
    if isinstance(value, str):
        return value.replace("-", " ") if name == "type" else _CHOICES.get((name, value), value)
    return str(value) if isinstance(value, int) else "your own"

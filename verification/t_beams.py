"""Three T-beams in negative moment, two strengthened with wire rope: Haryanto, Satyarno and Sulistyo."""

from typing import NamedTuple

import opsconf
from verification.tables import markdown


class Specimen(NamedTuple):
    """Total loads in kN."""

    name: str
    ropes: int
    test: float
    response_2000: float
    layer_method: float


SPECIMENS = (
    Specimen("BK", 0, 88.5, 92.82, 93.27),
    Specimen("BP1", 2, 140.8, 134.07, 120.63),
    Specimen("BP2", 4, 180.0, 156.45, 137.49),
)

# With no ties, the default law is Popovics'. The paper's layer method is Hognestad's, stopped at 0.003.
UNCONFINED = {"section.ties": None, "degradation": False}  # the real stirrups still carry the shear
AT_STRAIN_LIMIT = {**UNCONFINED, "section.concrete.law": "hognestad", "section.limits.core_strain": 0.003}
THORENFELDT = {**UNCONFINED, "section.concrete.law": "thorenfeldt"}


def beam(specimen: Specimen, cover: float = 20) -> opsconf.Member:
    """Inferred: loads at the third points, 20 mm of cover, and ropes at mid-mortar with their gross area."""
    plateau = {"law": "parabolic", "esh": 0.06364}
    rope = {"law": "ramberg-osgood", "Es": 32568, "fu": 743.73, "esu": 0.0285, "tension_only": True}
    bars = [
        opsconf.Row(count=3, diameter=13, from_top=cover + 14.5, fy=479.71, fu=742.52, esu=0.2455, **plateau),
        opsconf.Row(count=2, diameter=8, from_bottom=cover + 12, fy=373.85, fu=525.33, esu=0.2091, **plateau),
    ]
    if specimen.ropes:
        bars.append(opsconf.Row(count=specimen.ropes, diameter=10, from_top=-20, **rope))
    section = opsconf.Section(
        name=specimen.name,
        shape=opsconf.Tee(width=400, depth=250, flange_depth=75, web_width=150, cover=cover),
        concrete=opsconf.Concrete(fc=32.39, ec=0.00199),
        overlays=[opsconf.Overlay(face="top", thickness=40, fc=49.85)] * bool(specimen.ropes),
        bars=bars,
        ties=opsconf.Hoops(diameter=8, spacing=40, fy=373.85, esu=0.2091),
    )
    return opsconf.Member(section=section, type="beam", length=2400, shear_span=800, moment="negative")


def peak_load(member: opsconf.Member) -> float:
    return opsconf.pushover(member).peak_shear


def tables() -> dict[str, str]:
    def cell(load: float, against: float) -> str:
        return f"{load:.1f} ({load / against - 1:+.1%})"

    rows = [
        (
            *(s.name, s.test, cell(peak_load(beam(s)), s.test)),
            *(s.response_2000, cell(peak_load(beam(s).replace(UNCONFINED)), s.response_2000)),
            cell(peak_load(beam(s).replace(THORENFELDT)), s.response_2000),
            *(s.layer_method, cell(peak_load(beam(s).replace(AT_STRAIN_LIMIT)), s.layer_method)),
            " / ".join(f"{peak_load(beam(s, cover)):.0f}" for cover in (15, 25)),
        )
        for s in SPECIMENS
    ]
    header = (
        "Beam",
        "Test",
        "Ours, defaults",
        "Response-2000",
        "Ours, Popovics",
        "Ours, Thorenfeldt",
        "Layer method",
        "Ours, at 0.003",
        "Defaults, cover 15 / 25 mm",
    )
    return {"t-beams": markdown(header, rows)}

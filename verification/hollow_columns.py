"""Five columns with conduits, bent under 124.8 kN: Sabariman, Purwono and Priyosulistyo (2004)."""

from typing import NamedTuple

import opsconf
from verification.tables import markdown


class Specimen(NamedTuple):
    """Moments in kN·m; the paper's ton is 10 kN."""

    name: str
    hole: float
    test_moment: float
    test_ductility: float
    paper_moment: float
    paper_ductility: float


SPECIMENS = (
    Specimen("KST1-L0", 0, 31.59, 7.15, 32.16, 8.09),
    Specimen("KST1-L1", 48, 30.97, 7.16, 32.09, 8.11),
    Specimen("KST1-L2", 60, 35.72, 6.14, 31.98, 8.17),
    Specimen("KSR1-L1", 48, 29.45, 8.49, 32.16, 8.73),
    Specimen("KSR1-L2", 60, 29.61, 6.80, 32.06, 8.78),
)

# Inferred: the paper does not state them.
PAPERS_ASSUMPTIONS = {
    "section.concrete.law": "kent-park-1971",
    "section.concrete.cover_law": "core",
    "section.concrete.spalling_strain": 0.004,
    "section.mesh.core_edge": "outside",
    "section.mesh.bars_displace_concrete": False,
}


def column(specimen: Specimen) -> opsconf.Member:
    """The cover is inferred from the printed ρs. The double hoops' layout is not given, so their ρs is."""
    hoops = {"spacing": 60, "rho_s": 0.0276} if specimen.name.startswith("KSR") else {"spacing": 50}
    steel = {"fy": 327.635, "fu": 458.88, "esh": 0.02431, "esu": 0.19364, "law": "park-paulay"}
    section = opsconf.Section(
        name=specimen.name,
        shape=opsconf.Rectangle(
            width=200, depth=200, cover=20, holes=[{"diameter": specimen.hole}] * bool(specimen.hole)
        ),
        concrete=opsconf.Concrete(fc=26),
        bars=[opsconf.Perimeter(along_width=3, along_depth=3, diameter=12.68, **steel)],
        ties=opsconf.Hoops(diameter=7, fy=341.357, esu=0.1471, **hoops),
        limits=opsconf.Limits(strength_loss=0.15),  # the paper's measure
    )
    return opsconf.Member(section=section, type="beam", length=1100, shear_span=1100 / 3, axial=124.8)


def replay(member: opsconf.Member) -> tuple[float, float]:
    """The peak midspan moment, and the ultimate curvature there over that at first yield of the bars."""
    pushed = opsconf.pushover(member)
    curvature = pushed.hinge_deformation[1]
    at_yield = curvature[pushed.displacement == pushed.limit_states["bar yield"].displacement][0]
    return float(pushed.base_moment.max()), float(curvature[-1] / at_yield)


def section_only(member: opsconf.Member) -> tuple[float, float]:
    """The same two figures from the section alone, which is how the paper predicts them."""
    bent = opsconf.moment_curvature(member)
    return bent.peak_moment, bent.ultimate.curvature / bent.limit_states["bar yield"].curvature


def tables() -> dict[str, str]:
    rows = []
    for s in SPECIMENS:
        as_paper = column(s).replace(PAPERS_ASSUMPTIONS)
        pairs = (s[2:4], s[4:6], section_only(as_paper), replay(as_paper), replay(column(s)))
        rows.append((s.name, s.hole, *(f"{moment:.1f} / {ductility:.1f}" for moment, ductility in pairs)))
    as_paper = column(SPECIMENS[0]).replace(PAPERS_ASSUMPTIONS)
    changes = {
        "The paper's assumptions": {},
        "Bars displace concrete": {"section.mesh.bars_displace_concrete": True},
        "The same, and the core ends at the hoops' centreline": {"section.mesh": opsconf.Mesh()},
        "The cover follows Popovics to 0.005": {
            "section.concrete": opsconf.Concrete(fc=26, law="kent-park-1971")
        },
    }
    varied = [
        (name, "{:.1f} / {:.1f}".format(*replay(as_paper.replace(change))))
        for name, change in changes.items()
    ]
    return {
        "hollow": markdown(
            (
                "Column",
                "Hole, mm",
                "Test",
                "Paper",
                "Its assumptions: section",
                "as loaded",
                "Defaults, as loaded",
            ),
            rows,
        ),
        "hollow-sensitivity": markdown(("KST1-L0", "Moment / ductility"), varied),
    }

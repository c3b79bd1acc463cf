"""Thirty columns under concentric load: Nagashima et al. (1992), and Lambert-Aikhionbare and Tabsh (2001)."""

import csv
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import opsconf
from opsconf.laws.registry import LAWS
from verification.tables import markdown, statistic

Specimen = dict[str, Any]


def _read(name: str) -> list[Specimen]:
    with (Path(__file__).parent / "data" / name).open() as file:
        text = ("specimen", "printed_grid")
        return [
            {key: v if key in text else float(v) for key, v in row.items()} for row in csv.DictReader(file)
        ]


NAGASHIMA, GRIDS = _read("nagashima_1992.csv"), _read("lambert_tabsh_2001.csv")


def _square(size: float, core: float, tie: float) -> opsconf.Rectangle:
    return opsconf.Rectangle(width=size, depth=size, cover=(size - core - tie) / 2)


def tied_column(row: Specimen, law: str = "auto") -> opsconf.Section:
    """The printed Cusson-Paultre strengths need that law's own leg counts and εco; other laws take Razvi's legs."""
    cusson = law == "cusson-paultre-1995"
    legs = row["derived_legs_cusson" if cusson else "derived_legs_razvi"]
    per_face = int(row["printed_n_bars"]) // 4 + 1
    return opsconf.Section(
        name=row["specimen"],
        shape=_square(row["recalled_section_mm"], row["printed_bc_mm"], row["printed_tie_dia_mm"]),
        concrete=opsconf.Concrete(
            fc=row["printed_fco_MPa"], ec=row["fitted_eco_cusson"] if cusson else None, law=law
        ),
        # The bars' grade is not known; only the core's stress is compared.
        bars=[
            opsconf.Perimeter(
                along_width=per_face, along_depth=per_face, diameter=row["derived_long_bar_dia_mm"], fy=400
            )
        ],
        ties=opsconf.Hoops(
            diameter=row["printed_tie_dia_mm"],
            area=None if cusson else row["derived_tie_area_razvi_mm2"],
            spacing=row["printed_s_mm"],
            fy=row["printed_fyt_MPa"],
            legs_along_depth=legs,
            legs_along_width=legs,
        ),
    )


def grid_column(row: Specimen, law: str = "auto") -> opsconf.Section:
    """The printed Muguruma ratios need the gross width for W. The bars are not known, and are left out."""
    size = row["recalled_section_mm"]
    return opsconf.Section(
        name=row["specimen"],
        shape=_square(size, row["inferred_bc_mm"], row["inferred_dt_mm"]),
        concrete=opsconf.Concrete(
            fc=row["printed_fc_MPa"], law=law, W=size if law == "muguruma-1993" else None
        ),
        ties=opsconf.Grid(
            cells=int(row["printed_grid"][0]),
            diameter=row["inferred_dt_mm"],
            spacing=row["inferred_s_mm"],
            fy=row["printed_approx_fyh_MPa"],
            rho_s=row["printed_rho_s_pct"] / 100,
        ),
    )


def replayed_core_strength(section: opsconf.Section) -> float:
    """The peak of the core's load in OpenSees, over its area."""
    core = opsconf.axial_response(section).load_by_part["core"]
    return 1e3 * float(core.max()) / (section.layout.core.area - section.layout.steel_area)


def measured_over_predicted(law: str) -> tuple[list[float], list[float]]:
    """For the tied columns and for the grids; empty where the law does not apply."""

    def ratios(
        rows: list[Specimen], build: Callable[..., opsconf.Section], test: Callable[[Specimen], float]
    ) -> list[float]:
        with suppress(opsconf.OpsconfError):
            return [test(row) / replayed_core_strength(build(row, law)) for row in rows]
        return []

    return (
        ratios(NAGASHIMA, tied_column, lambda row: row["printed_fcc_test_MPa"]),
        ratios(GRIDS, grid_column, lambda row: row["printed_test_fcc_ratio"] * row["printed_fc_MPa"]),
    )


def errors_against_print() -> dict[str, list[float]]:
    """Ours over the papers' model columns, less 1."""
    errors = {}
    for law, column in (("razvi-saatcioglu-1999", "saatcioglu"), ("cusson-paultre-1995", "cusson")):
        curves = (opsconf.calibrate(tied_column(row, law)).core.curve for row in NAGASHIMA)
        errors[law] = [
            c.fcc / row[f"printed_fcc_{column}_MPa"] - 1 for c, row in zip(curves, NAGASHIMA, strict=True)
        ]
    for law, column in (("kusuma-tavio", "kusuma"), ("muguruma-1993", "muguruma")):
        errors[law] = []
        for row in GRIDS:
            curve = opsconf.calibrate(grid_column(row, law)).core.curve
            eco = next(line.value for line in curve.working if line.symbol == "εco")
            ours = {"fcc": curve.fcc / row["printed_fc_MPa"], "ecc": curve.ecc / eco, "e50": curve.ecu / eco}
            errors[law] += [value / row[f"printed_{column}_{key}_ratio"] - 1 for key, value in ours.items()]
    return errors


def tables() -> dict[str, str]:
    printed = [(f"`{law}`", len(e), f"{max(map(abs, e)):.2%}") for law, e in errors_against_print().items()]
    tested = [
        (f"`{law}`", *(statistic(ratios) if ratios else "–" for ratios in both))
        for law in ["auto", *(name for name, law in LAWS.items() if law.confined)]
        if any(both := measured_over_predicted(law))
    ]
    return {
        "printed": markdown(("Law", "Printed values", "Largest difference"), printed),
        "concentric": markdown(("Law", "20 tied columns", "10 welded-grid columns"), tested),
    }

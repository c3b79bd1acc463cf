"""Cylinders under seven pressures: Imran and Pantazopoulou (1996)."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

import opsconf
from opsconf.display.style import COLOURS, finish, styled
from opsconf.laws.curve import Curve
from verification.tables import markdown

PEAKS = {0: 47.4, 2.15: 57.7, 4.3: 67.3, 8.6: 85.1, 17.2: 120.4, 30.1: 162.0, 43: 204.0}  # MPa, by pressure


def cylinder(pressure: float, **options: object) -> opsconf.Section:
    concrete = opsconf.Concrete(fc=47.4, Ec=30_000, ec=0.002875, pressure=pressure, **options)
    return opsconf.Section(shape=opsconf.Circle(diameter=54, cover=0), concrete=concrete)


def curve(pressure: float, criterion: str = "imran-1996") -> Curve:
    return opsconf.calibrate(cylinder(pressure, criterion=criterion)).core.curve


def measured(folder: Path, pressure: float) -> np.ndarray:
    """Columns of axial strain, stress and lateral strain, from a file named like fl_2p15.csv."""
    return np.loadtxt(folder / f"fl_{float(pressure)}.csv".replace(".", "p", 1), delimiter=",", skiprows=1).T


def tables() -> dict[str, str]:
    rows = [
        (
            pressure,
            peak,
            *(
                f"{(fcc := curve(pressure, c).fcc):.1f} ({fcc / peak - 1:+z.1%})"
                for c in ("imran-1996", "imran-2001")
            ),
        )
        for pressure, peak in PEAKS.items()
    ]
    return {"triaxial": markdown(("Pressure, MPa", "Test", "1996 criterion", "2001 criterion"), rows)}


def draw(folder: Path, path: Path) -> None:
    with styled():
        ax = (figure := Figure(figsize=(8, 4.5), layout="constrained")).subplots()
        for colour, pressure in zip(COLOURS, PEAKS, strict=True):
            (axial, stress, lateral), model = measured(folder, pressure), curve(pressure).triaxial
            shown = model.axial_strain <= 1.15 * axial.max()
            ax.plot(model.axial_strain[shown], model.stress[shown], color=colour, label=f"{pressure} MPa")
            ax.plot(-model.lateral_strain[shown], model.stress[shown], color=colour)
            ax.plot([*axial, *-lateral], [*stress, *stress], "o", color=colour, markersize=3)
        finish(
            ax,
            "The plasticity model (lines) and the tests (dots)",
            "lateral strain (left) and axial strain (right)",
            "axial stress (MPa)",
        )
        figure.savefig(path, dpi=110)

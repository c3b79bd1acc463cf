"""The reference section in other Python tools: python peers.py NAME, in an environment that has them.

Prints the analysis' time in seconds and the peak moment in kN·m. Each tool gets the floor's curves, and
about its number of fibers where the tool has fibers. N and mm.
"""

import sys
import time
from collections.abc import Callable

import numpy as np

STEPS, CURVATURE, AXIAL, BAR = 200, 0.17e-3, 1.5e6, 490.87
LEVELS = (-187.5, -62.5, 62.5, 187.5)
BARS = [(z, y) for y in LEVELS for z in LEVELS if 187.5 in (abs(y), abs(z))]
CORE, COVER = (43.69, 0.006564, 0.02462), (30.0, 0.002, 0.005)
Analysis = Callable[[], float]


def _popovics(fcc: float, ecc: float, ecu: float) -> tuple[np.ndarray, np.ndarray]:
    """A table, compression positive, that carries on at zero stress each way."""
    strain, r = ecu * np.linspace(0, 1, 25) ** 2, 27386 / (27386 - fcc / ecc)
    stress = fcc * r * (strain / ecc) / (r - 1 + (strain / ecc) ** r)
    return np.array([-1, *strain, 1.01 * ecu, 1]), np.array([0, *stress, 0, 0])


def opstool() -> Analysis:
    import floor
    from opstool.anlys import MomentCurvature

    def analyse() -> float:
        floor.define_section(ndm=3)
        analysis = MomentCurvature(sec_tag=1, axial_force=-AXIAL)
        analysis.analyze(axis="z", max_phi=CURVATURE, incr_phi=CURVATURE / STEPS)
        return float(np.max(analysis.M))

    return analyse


def fiberkit() -> Analysis:
    import fiberkit as fk

    def analyse() -> float:
        core, cover = (fk.patchfiber.Mander(fpc=f, eo=e, emax=u, Ec=27386) for f, e, u in (CORE, COVER))
        section = fk.section.Section()
        section.add_patch(-205, -205, 410, 410, 1, 60, core)
        for corner_and_size in ((-250, -205, 45, 410, 1, 30), (205, -205, 45, 410, 1, 30)):
            section.add_patch(*corner_and_size, cover)
        for bottom in (-250, 205):
            section.add_patch(-250, bottom, 500, 45, 1, 10, cover)
        for place in BARS:
            section.add_bar(list(place), BAR, fk.nodefiber.Bilinear(fy=420, Es=2e5, fu=616, emax=0.1))
        section.mesh()
        return float(section.run_moment_curvature(CURVATURE, P=-AXIAL, N_step=STEPS)["Moment"].abs().max())

    return analyse


def structuralcodes() -> Analysis:
    import shapely
    from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
    from structuralcodes.materials.basic import GenericMaterial
    from structuralcodes.materials.constitutive_laws import ElasticPlastic, UserDefined
    from structuralcodes.sections import BeamSection

    def analyse() -> float:
        inner, outer = shapely.box(-205, -205, 205, 205), shapely.box(-250, -250, 250, 250)
        core, cover = (
            GenericMaterial(2400, UserDefined(*(-v[::-1] for v in _popovics(*c)))) for c in (CORE, COVER)
        )
        geometry = SurfaceGeometry(inner, core) + SurfaceGeometry(outer - inner, cover)
        for place in BARS:
            geometry = add_reinforcement(
                geometry, place, 25, GenericMaterial(7850, ElasticPlastic(2e5, 420, 2000, 0.1))
            )
        calculator = BeamSection(geometry, integrator="fiber").section_calculator
        result = calculator.calculate_moment_curvature(
            n=-AXIAL, chi=-CURVATURE * np.arange(1, STEPS + 1) / STEPS
        )
        return float(np.abs(result.m_y).max())

    return analyse


def concreteproperties() -> Analysis:
    import concreteproperties as cp
    import concreteproperties.stress_strain_profile as profiles
    from sectionproperties.pre.library import rectangular_section

    def square(size: float, curve: tuple[float, float, float]) -> object:
        strain, stress = _popovics(*curve)
        service = profiles.ConcreteServiceProfile(
            strain.tolist(), stress.tolist(), CORE[2] * (1 if curve is CORE else 9)
        )
        block = profiles.RectangularStressBlock(curve[0], 0.85, 0.85, 0.003)
        concrete = cp.Concrete("concrete", 2.4e-6, service, "grey", block, 0)
        return rectangular_section(size, size, concrete).shift_section(-size / 2, -size / 2)

    def analyse() -> float:
        core = square(410, CORE)
        geometry = (square(500, COVER) - core) + core
        steel = cp.SteelBar("steel", 7.85e-6, profiles.SteelHardening(420, 2e5, 0.1, 616), "black")
        for z, y in BARS:
            geometry = cp.add_bar(geometry, BAR, steel, z, y)
        step = CURVATURE / STEPS
        result = cp.ConcreteSection(geometry).moment_curvature_analysis(
            n=AXIAL, kappa_inc=step, kappa_mult=1, kappa_inc_max=step, progress_bar=False
        )
        return max(result.m_xy)

    return analyse


PEERS = {peer.__name__: peer for peer in (opstool, fiberkit, structuralcodes, concreteproperties)}

if __name__ == "__main__":
    analysis = PEERS[sys.argv[1]]()
    start = time.perf_counter()
    peak = analysis()
    print(f"\n{time.perf_counter() - start} {peak / 1e6}")

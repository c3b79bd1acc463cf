"""The plasticity model as a law: driven by a given pressure, or passively by the ties or the jacket."""

import math
from dataclasses import replace

from opsconf.detailing.confinement import ES
from opsconf.detailing.frp import Wrap
from opsconf.laws.curve import Envelope, Value
from opsconf.laws.forms import joined, past_the_end
from opsconf.laws.law import ANY_TIES, Inputs, Law
from opsconf.laws.triaxial import CRITERIA, PlasticConcrete, Surface
from opsconf.laws.users_own import tabulated


def envelope(given: Inputs, steps: int = 200) -> Envelope:
    options = given.concrete
    surface = CRITERIA[options.criterion or "imran-2001"]
    if options.triaxial_peaks is not None:
        surface = Surface.from_peaks(options.triaxial_peaks, given.fco)
    concrete = PlasticConcrete(surface, given.fco, given.eco(), given.Ec(), options.poisson or 0.15)

    # The restraint: a constant pressure, plus a stiffness that acts up to a limiting lateral strain.
    constant, stiffness, limit, rupture = options.pressure or 0.0, 0.0, 0.0, math.inf
    if given.source == "jacket":
        wrap = given.cased_in(Wrap)
        stiffness, rupture = wrap.kappa_a * wrap.stiffness, wrap.rupture_strain
        limit = 2 * rupture  # so that the step which crosses rupture is still elastic
    elif given.source != "pressure":
        stiffness, limit = given.core.ke * given.core.rho_s / 2 * ES, given.core.ties.fy / ES
    path = concrete.load(lambda lateral: constant + stiffness * min(max(lateral, 0), limit), rupture, steps)

    curve = tabulated(path.axial_strain, path.stress)
    if given.source == "jacket":
        ecu = float(path.axial_strain[-1])
        equation = joined(curve.equation, ecu, past_the_end(float(path.stress[-1]), ecu))
        curve = replace(curve, equation=equation, ultimate=(ecu, "rupture of the jacket"))
    fl = float(path.pressure[path.stress.argmax()])
    working = (
        *map(Value, "ABCD", (surface.A, surface.B, surface.C, surface.D)),
        Value("εco", concrete.ec),
        Value("fl at the peak", fl, "stress"),
        Value("fl/fco", fl / given.fco),
    )
    return replace(curve, kinks=tuple(path.axial_strain[1:3].tolist()), working=working, triaxial=path)


LAW = Law(
    name="imran-pantazopoulou-2001",
    envelope=envelope,
    source="after Imran and Pantazopoulou (2001), as restated by Imran (2010)",
    suits=(*ANY_TIES, "jacket", "pressure"),
    tested={"fc": (21, 73), "fl/fco": (0, 1)},
    unconfirmed="the forms of k, r and a; the fractions in eq. 2; the 1996 criterion",
    ours="the closure for the plastic strains and the dilatancy, and the constants k0, Eh and η",
    options=("pressure", "criterion", "triaxial_peaks", "poisson"),
)

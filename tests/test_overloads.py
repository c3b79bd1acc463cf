"""Loads and steps that an element takes and the real member would not."""

import math

import numpy as np
import pytest
from pytest import approx

import opsconf
from opsconf import Circle, Hoops, OpsconfWarning, Ring, Spiral
from opsconf.opensees import stepper
from tests.frames import COLUMN, GIRDER, add, apply, beam, push, start

pytestmark = [pytest.mark.usefixtures("ops"), pytest.mark.filterwarnings("ignore::opsconf.OpsconfWarning")]
WIDE_TIES = Hoops(diameter=8, spacing=300, fy=280)


def column(ops, section, height, load, **options):
    """Guided at its top, under its load."""
    start((0, 0), (0, height))
    ops.fix(1, 1, 1, 1)
    ops.fix(2, int("release" in options), 0, 1)
    added = add(section, **{"axial": load, **options})
    ops.load(2, 0.0, -float(load), 0.0)
    apply()
    return added


@pytest.mark.parametrize(("share", "fallen"), [(0.5, False), (1.1, True)])
def test_a_strut_past_its_euler_load(ops, share, fallen):
    euler = math.pi**2 * 0.4 * 4700e3 * 30**0.5 * 0.5 * 0.3**3 / 12 / 12**2
    flat = GIRDER.replace({"shape.width": 500, "shape.depth": 300})
    with pytest.warns(OpsconfWarning, match=f"slender: its load is {share:.0%}"):
        added = column(ops, flat, 12, share * euler, release="both")
    assert ("axial failure" in added.state().reached) == fallen == opsconf.assess([added]).collapsed


def test_a_lumped_column_past_its_squash_load(ops):
    added = column(ops, COLUMN, 3, 14_000, axial=1500, element="lumped")
    assert added.state().limit_state == "axial failure"


def test_the_spans_ties_set_the_axial_failure(ops):
    added = column(ops, COLUMN, 2, 1500, span=COLUMN.replace(ties=WIDE_TIES), element="lumped")
    q = 1500e3 * 300 / (100.53 * 280 * 412)
    assert 0.04 * (1 + 2.1445**2) / (2.1445 + q / 2.1445) == approx(0.011, abs=0.0005)
    assert "axial load at 1.1%" in added.warnings[-1]
    ops.load(2, 1.0, 0.0, 0.0)
    push(2, 0.015 * 2)
    assert added.state().limit_state == "axial failure"


def test_a_pinned_beam_fails_in_shear_under_its_own_load(ops):
    weak = GIRDER.replace(ties=WIDE_TIES.replace(spacing=450))
    added = beam(weak, 1.8, 100, release="both")
    assert added.state().limit_state == "elastic"
    ops.eleLoad("-ele", 1, "-type", "-beamUniform", -400.0)
    converged, state = stepper.add_load(1.0), added.state()
    assert state.hinges[0].shear_ratio > 0.97
    assert not converged or "has collapsed" in state.warnings[0]


def test_a_round_column_has_the_same_shear_ratio_on_a_skew(ops):
    def ratio(**options):
        start((0, 0, 0), (0, 0, 1))
        ops.fix(1, *[1] * 6)
        added = add(pier, element="lumped", **options)
        ops.load(2, 150.0, 0.0, 0.0, 0.0, 0.0, 0.0)
        apply()
        return added.state().hinges[0].shear_ratio

    pier = COLUMN.replace(
        shape=Circle(diameter=500, cover=40),
        bars=[Ring(count=16, diameter=25, fy=420)],
        ties=Spiral(diameter=8, spacing=250, fy=280),
    )
    assert ratio(vecxz=(1, 1, 0)) == approx(ratio(), rel=0.01)


def test_torsion_past_cracking_is_warned_of(ops):
    start((0, 0, 0), (3, 0, 0))
    ops.fix(1, *[1] * 6)
    added = add(GIRDER, element="lumped")
    ops.load(2, 0.0, 0.0, 0.0, 100.0, 0.0, 0.0)
    apply()
    assert "torque of 100 kN·m, and cracks at about 25" in added.state().warnings[0]


@pytest.mark.parametrize("element", ["fiber", "lumped", "imk"])
@pytest.mark.parametrize("steps", [3, 5, 8])
def test_long_steps_leave_a_short_columns_springs_in_balance(ops, element, steps):
    """Statics: with no load on the span, each spring carries the shear that is applied."""
    start((0, 0), (0, 1))
    ops.fix(1, 1, 1, 1)
    short = opsconf.Member(section=COLUMN.replace(ties=WIDE_TIES), length=1000, axial=1500, p_delta=False)
    added = add(short, element=element)
    ops.load(2, 0.0, -1500.0, 0.0)
    apply()
    ops.load(2, 1.0, 0.0, 0.0)
    for distance in np.repeat([0.008, -0.016, 0.024], steps) / steps:
        (shear,) = push(2, distance, 1)
        for number, springs in added._built.reader.springs:
            forces = dict(zip(springs.materials, ops.eleResponse(1, "section", number, "force"), strict=True))
            assert forces["Vy"] == approx(shear, abs=2)


def test_no_section_stands_still_at_a_point_of_zero_moment(ops):
    """There its concrete chatters, and a push that takes a second took minutes."""
    added = column(ops, COLUMN.replace(ties=WIDE_TIES), 2, 1500)
    ops.load(2, 1.0, 0.0, 0.0)
    push(2, 0.004, 2)
    curvatures = [ops.eleResponse(added.tag, "section", number, "deformation")[1] for number in range(1, 6)]
    assert min(map(abs, curvatures)) > 1e-9

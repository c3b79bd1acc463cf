"""Loads and steps that an element takes and the real member would not."""

import math

import numpy as np
import pytest
from pytest import approx

import opsconf
from opsconf import Circle, Hoops, OpsconfWarning, Ring, Spiral
from opsconf.opensees import stepper
from tests.drawings import model
from tests.frames import COLUMN, GIRDER, add, apply, beam, push, solver, start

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


def tee_in_its_plane(ops, ndm, **options):
    """The shear of a beam with fixed ends, bent to 2.5% drift."""
    start((0, 0, 0)[:ndm], (6, 0, 0)[:ndm])
    ops.fix(1, *[1] * (3 * ndm - 3))
    ops.fix(2, 0, 0, *[1] * (3 * ndm - 5))
    add(model("tee_beam").section, **({"vecxz": (0, 0, 1)} if ndm == 3 else {}), **options)
    ops.load(2, 0.0, 1.0, *[0.0] * (3 * ndm - 5))
    solver()
    assert all(opsconf.step_displacement(2, 2, 0.005) for _ in range(30))
    return ops.getTime()


def test_a_tee_beam_in_3d_does_not_fail_as_it_would_sideways(ops):
    assert tee_in_its_plane(ops, 3) == approx(tee_in_its_plane(ops, 2), rel=0.02)


def test_a_column_whose_bars_follow_its_other_axis_is_warned_of():
    start((0, 0, 0), (0, 0, 3))
    assert any(
        "follow the other axis" in note for note in add(model("tee_beam").section, axial=1200).warnings
    )
    assert not add(COLUMN, 2, axial=1200).warnings


def test_bars_on_the_compressed_side_have_no_tension_in_3d(ops):
    one_row = GIRDER.replace(bars=[opsconf.Row(count=3, diameter=20, from_top=60, fy=420)])
    strains = []
    for ndm in (2, 3):
        start((0, 0, 0)[:ndm], (3, 0, 0)[:ndm])
        ops.fix(1, *[1] * (3 * ndm - 3))
        added = add(
            opsconf.Member(section=one_row, length=3000), **({"vecxz": (0, 0, 1)} if ndm == 3 else {})
        )
        ops.load(2, 0.0, 1.0, *[0.0] * (3 * ndm - 5))
        solver()
        assert all(opsconf.step_displacement(2, 2, 0.002) for _ in range(20))
        strains.append(added.state().bar_strain)
    assert strains[1] == approx(strains[0], abs=2e-4)


def test_the_load_factor_is_the_shear_where_nothing_else_moves(ops):
    column(ops, COLUMN.replace(ties=WIDE_TIES), 4, 600, element="imk")
    ops.load(2, 1.0, 0.0, 0.0)
    ops.test("NormDispIncr", 1e-6, 25)
    for distance in np.repeat([0.04, -0.08, 0.12, -0.16], 10) / 10:
        assert push(2, distance, 1)[0] == approx(ops.eleForce(1, 4), abs=0.01)

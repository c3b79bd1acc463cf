"""What public scripts do to a model once its elements exist. Each leaves the answer as it was, or is refused."""

import numpy as np
import pytest
from pytest import approx

import opsconf
from opsconf import OpsconfError, OpsconfWarning, ops
from tests.frames import (
    ELASTIC,
    ELASTIC_EI,
    POST,
    add,
    apply,
    beam,
    damping_of_a_free_vibration,
    end_moments,
    portal,
    post,
    push,
    solver,
    start,
)

pytestmark = [pytest.mark.usefixtures("ops"), pytest.mark.parametrize("element", ["fiber", "lumped"])]


def after_a_push_and_a_reset():
    push(2, 0.15)
    ops.reset()


def with_a_massless_eigen_analysis():
    for node in ops.getNodeTags():
        ops.mass(node, 10.0, 10.0, 0.0)
    ops.eigen(1)


HABITS = {
    "penalty constraints": lambda: solver(constraints=("Penalty", 1e14, 1e14)),
    "lagrange constraints": lambda: solver(constraints=("Lagrange",), system="UmfPack"),
    "a symmetric solver": lambda: solver(system="ProfileSPD"),
    "a sparse solver": lambda: solver(system="SparseGeneral"),
    "Krylov iterations": lambda: ops.algorithm("KrylovNewton"),
    "initial stiffness iterations": lambda: ops.algorithm("ModifiedNewton", "-initial"),
    "an energy test": lambda: ops.test("EnergyIncr", 1e-14, 50),
    "initialize": lambda: ops.initialize(),
    "reset": after_a_push_and_a_reset,
    "mass on every node, and modes": with_a_massless_eigen_analysis,
    "small tags of its own": lambda: (ops.uniaxialMaterial("Elastic", 1, 1.0), ops.geomTransf("Linear", 1)),
}


@pytest.mark.parametrize("habit", HABITS)
def test_a_habit_leaves_the_push_and_its_state_as_they_were(element, habit):
    added = post(element)
    expected, state = push(2, 0.05, 20), added.state()
    added = post(element)
    HABITS[habit]()
    assert push(2, 0.05, 20) == approx(expected, rel=0.002)
    assert added.state().bar_strain == approx(state.bar_strain, rel=0.01)


def test_a_prescribed_displacement(element):
    post(element)
    expected = push(2, 0.05)[-1]
    post(element)
    ops.remove("loadPattern", 1)
    ops.pattern("Plain", 2, 1)
    ops.sp(2, 1, 0.05)
    apply(30)
    ops.reactions()
    assert -ops.nodeReaction(1, 1) == approx(expected, rel=0.002)
    ops.load(2, 1.0, 0.0, 0.0)
    with pytest.raises(OpsconfError, match="free"):
        opsconf.step_displacement(2, 1, 0.001)


@pytest.mark.parametrize(
    "damp",
    [
        lambda w: ops.region(1, "-ele", 1, "-rayleigh", 0.0, 0.0, 0.0, 0.1 / w),
        lambda w: ops.region(1, "-node", 1, 2, "-rayleigh", 0.1 * w, 0.0, 0.0, 0.0),
        lambda w: ops.modalDamping(0.05),
    ],
    ids=["by element", "by node", "modal"],
)
def test_other_ways_to_damp(element, damp):
    start((0, 0), (0, 3))
    ops.fix(1, 1, 1, 1)
    add(POST.replace(axial=1500, p_delta=False), element=element)
    assert damping_of_a_free_vibration(damp) == approx(0.05, abs=0.001)


def test_recorders_and_a_json_model(element, tmp_path):
    post(element)
    ops.recorder("Element", "-file", str(tmp_path / "forces"), "-time", "-ele", 1, "localForce")
    ops.recorder("Element", "-file", str(tmp_path / "chord"), "-ele", 1, "chordRotation")
    push(2, 0.06)
    ops.printModel("-JSON", "-file", str(tmp_path / "model.json"))
    ops.wipe()
    load, _, shear, moment = np.loadtxt(tmp_path / "forces")[-1, :4]
    assert (shear, moment) == approx((load, 3 * load), rel=1e-4)
    assert np.loadtxt(tmp_path / "chord")[-1, 1] == approx(0.02, rel=1e-4)  # the slip is part of it
    assert '"nodes": [1, 2]' in (tmp_path / "model.json").read_text()


def test_a_member_is_removed_and_another_put_in_its_place(element):
    first = post(element)
    ops.remove("element", 1)
    with pytest.raises(OpsconfError, match="no longer in the model"):
        first.state()
    with pytest.raises(OpsconfError, match="give another first_helper"):
        add(POST, element=element)
    second = add(POST, element=element, first_helper=5000)
    assert (push(2, 0.09)[-1], second.state().limit_state) == (approx(167, rel=0.03), "nominal")


def test_a_member_of_an_earlier_model_does_not_read_the_new_one(element):
    earlier = post(element)
    post(element)
    with pytest.raises(OpsconfError, match="no longer in the model"):
        earlier.state()


def test_a_member_added_after_gravity_starts_unstressed(element):
    start((0, 0), (0, 3), (4, 3))
    ops.fix(1, 1, 1, 1)
    ops.fix(3, 1, 1, 1)
    add(POST, element=element)
    ops.load(2, 50.0, 0.0, 0.0)
    apply()
    late = add(POST.section, 2, (2, 3), element=element)
    apply()
    assert (np.abs(ops.basicForce(2)).max() < 0.01, late.state().limit_state) == (True, "elastic")


def test_a_rigid_link_is_a_floor_too(element, recwarn):
    added = portal(element=element)
    ops.rigidLink("bar", 3, 4)
    assert any("rigid_floor" in note for note in added.state().warnings) == (element == "fiber")


def test_a_trapezoidal_load_and_self_weight(element):
    beam(ELASTIC, 6, 0, element=element)
    ops.eleLoad("-range", 1, 1, "-type", "-beamUniform", 0.0, -2.0, 0.0, 1.0, 0.0, -2.0)
    ops.eleLoad("-ele", 1, "-type", "-beamUniform", 0.0, 0.0, 0.0, 1.0, -1.0, 0.0)
    apply()
    ops.reactions()
    assert ops.nodeReaction(1, 1) == approx(12)
    assert end_moments() == approx((6**2 / 30, 6**2 / 20), rel=0.06 if element == "fiber" else 0.15)


def test_a_support_settles(element):
    beam(ELASTIC, 6, 0, element=element)
    ops.remove("sp", 2, 2)
    ops.sp(2, 2, -0.0002)
    apply()
    cracked = end_moments()[0] / (6 * ELASTIC_EI * 0.0002 / 6**2)
    assert cracked == (approx(1, rel=0.01) if element == "fiber" else approx(0.35, abs=0.1))


def test_a_node_is_moved_afterwards(element):
    added = post(element)
    ops.setNodeCoord(2, 2, 4.0)
    with pytest.warns(OpsconfWarning, match="4000 mm apart"):
        added.state()

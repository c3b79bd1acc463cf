"""The few fibers of a 3D section, against fine strips and against the drawing."""

import numpy as np
import pytest
from pytest import approx

import opsconf
from opsconf.fibers.mesh import mesh
from tests.drawings import COLUMN, PIER
from verification.mesh_study import error_in_3d
from verification.speed.building import BEAM


@pytest.mark.parametrize(
    ("section", "kind"),
    [(COLUMN, "`add_section`"), (COLUMN, "A member's hinge"), (BEAM, "A beam in a rigid floor")],
)
def test_the_peak_moment_at_any_angle(section, kind):
    assert error_in_3d(section, kind) < 0.01


@pytest.mark.parametrize("options", [{}, {"coarse": True}, {"one_way": True}])
def test_a_rectangle_has_its_exact_stiffness(options):
    plain = BEAM.replace({"mesh.bars_displace_concrete": False})
    parts = mesh(opsconf.calibrate(plain), 3, **options).parts
    y, z, area = np.concatenate([parts["core"], parts["cover"]]).T
    assert (area @ y**2, area @ z**2) == approx((350 * 600**3 / 12, 600 * 350**3 / 12), rel=1e-6)
    _, z, area = parts["bars[2]"].T  # three bars, 114 mm apart
    assert area @ z**2 == approx(2 * 380.13 * 114**2, rel=1e-4)


@pytest.mark.parametrize("section", [COLUMN, BEAM, PIER], ids=["column", "beam", "pier"])
def test_a_symmetric_section_has_a_symmetric_mesh(section):
    y, z, area = opsconf.fiber_mesh(section, ndm=3).parts["core"].T
    assert area @ (np.maximum(y - 50, 0) * z) == approx(0, abs=1e-6 * area @ y**2)

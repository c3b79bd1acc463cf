"""Options and fixtures for both tests/ and verification/."""

import os
from pathlib import Path

import matplotlib
import pytest
from hypothesis import HealthCheck, settings

import opsconf

matplotlib.use("Agg")
settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--data", type=Path, help="a folder with peer/, triaxial/ and ground-motion/")


@pytest.fixture(scope="session")
def data_folder(request):
    """Gives a folder of data that may not be redistributed, or skips the test."""

    def folder(name):
        root = request.config.getoption("--data")
        if root is None or not (root / name).is_dir():
            pytest.skip(f"the {name} data is not redistributed; pass --data=FOLDER, with {name}/ in it")
        return (root / name).resolve()

    return folder


@pytest.fixture
def ops():
    """The real OpenSees, with an empty model."""
    opsconf.ops.logFile(os.devnull, "-noEcho")
    opsconf.ops.wipe()
    yield opsconf.ops
    opsconf.ops.wipe()

"""Sets up the drivers' analyses in the user's model: the solver, the gravity load and the modes."""

import contextlib
from itertools import count
from typing import NamedTuple

import numpy as np

from opsconf.errors import AnalysisError, OpsconfError
from opsconf.frames.frame import Frame, leader_of
from opsconf.opensees import library, stepper
from opsconf.opensees.messages import held_back, reason_in

_TOLERANCE = 1e-7  # of the frame's height
_GRAVITY_STEPS = 10
_FEW_NODES = 60  # up to here a banded solver and a full eigenvalue solver are quick
_STIFFEST = 1e10  # 1/s²: a larger eigenvalue belongs to a degree of freedom without mass
_FIRST_SERIES = 2_000_000_000


class Mode(NamedTuple):
    number: int  # as ops.nodeEigenvector counts
    frequency: float  # rad/s


def set_up(kind: str, height: float) -> None:
    """A "Static" or a "Transient" analysis, in place of any other."""
    ops = library.load()
    ops.wipeAnalysis()
    # Transformation drops a constraint, without a word, where a node both follows and leads.
    chained = set(ops.getConstrainedNodes()) & set(ops.getRetainedNodes())
    ops.constraints("Auto" if chained else "Transformation")
    ops.numberer("RCM")
    ops.system("BandGeneral" if len(ops.getNodeTags()) <= _FEW_NODES else "UmfPack")
    ops.test("NormDispIncr", _TOLERANCE * height, 25)
    ops.algorithm("Newton")
    ops.integrator(*(("LoadControl", 0.0) if kind == "Static" else ("Newmark", 0.5, 0.25)))
    ops.analysis(kind)


def hold_gravity(frame: Frame, height: float) -> None:
    """Applies the load patterns that are still waiting, and holds all of them constant."""
    ops = library.load()
    waiting = [pattern for pattern in ops.getPatterns() if ops.getLoadFactor(pattern) == 0]
    for pattern in waiting:
        _check_is_gravity(frame, pattern)
    set_up("Static", height)
    with held_back() as said:
        for _ in range(_GRAVITY_STEPS if waiting else 0):
            if not stepper.add_load(1 / _GRAVITY_STEPS):
                raise AnalysisError(
                    f"the model carries only {ops.getTime():.0%} of its gravity load: "
                    f"{reason_in(said.getvalue())}; check its supports, its loads and their units"
                )
    ops.loadConst("-time", 0.0)


def _check_is_gravity(frame: Frame, pattern: int) -> None:
    ops = library.load()
    if ops.getTime() != 0:
        raise OpsconfError(
            f"pattern {pattern} is still to be applied, but the time is {ops.getTime():g}; call "
            'ops.loadConst("-time", 0.0) before you define it'
        )
    total, data = np.zeros(frame.ndm), ops.getNodeLoadData(pattern)
    for node in ops.getNodeLoadTags(pattern):
        total += data[: frame.ndm]
        del data[: len(ops.nodeDisp(node))]
    if np.linalg.norm(total[frame.level_axes]) > 0.05 * abs(total[frame.up]):
        raise OpsconfError(
            f"pattern {pattern} pushes sideways, and would be applied and held as gravity; give lateral loads "
            "to push_frame as loads={node: force}, or apply the pattern yourself first"
        )


def new_series(kind: str, *arguments: str | float) -> int:
    """OpenSees cannot list its time series, so tags are tried until one is free."""
    ops = library.load()
    with held_back():
        for tag in range(_FIRST_SERIES, _FIRST_SERIES + 1000):
            with contextlib.suppress(ops.OpenSeesError):
                ops.timeSeries(kind, tag, *arguments)
                return tag
    raise AnalysisError("OpenSees takes no more time series; call ops.wipe() and build the model again")


def free_pattern_tag() -> int:
    taken = library.load().getPatterns()
    return next(tag for tag in count(1_000_001) if tag not in taken)


def find_modes(frame: Frame, wanted: int, least: int) -> list[Mode]:
    """The lowest, and fewer than `least` only if the masses allow no more."""
    ops = library.load()
    attempts = [("-fullGenLapack", wanted)]  # which pads its answer with zeros
    # ARPACK is far quicker, but can end the process unless there are twice as many masses as modes.
    safe = min(wanted, _independent_masses(frame) // 2)
    if len(ops.getNodeTags()) > _FEW_NODES and safe >= least:
        attempts.insert(0, ("-genBandArpack", safe))
    values: list[float] = []
    with held_back():
        for attempt in attempts:
            with contextlib.suppress(ops.OpenSeesError):
                values = ops.eigen(*attempt)
                break
    found = {number: value for number, value in enumerate(values, 1) if 0 < abs(value) < _STIFFEST}
    if not found:
        raise OpsconfError("the model has no mode of vibration; give its nodes their mass with ops.mass")
    if min(found.values()) < 0:
        raise AnalysisError(
            "the model is unstable under the loads that it holds; check them and its supports, and remove any "
            "ground motion of your own"
        )
    return [Mode(number, value**0.5) for number, value in found.items()]


def _independent_masses(frame: Frame) -> int:
    """At least this many."""
    ops = library.load()
    moving = {(leader_of(node, axis), axis) for axis in range(frame.ndm) for node in frame.masses(axis)}
    for node in ops.getRetainedNodes():  # a floor's own inertia
        moving |= {(leader_of(node, dof), dof) for dof, mass in enumerate(ops.nodeMass(node)) if mass}
    return sum(dof + 1 not in ops.getFixedDOFs(node) for node, dof in moving)

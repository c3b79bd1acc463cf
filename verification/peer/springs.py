"""Replays a column with one of the elements that have springs, in a model like a user's."""

import warnings
from itertools import pairwise
from math import ceil

import numpy as np

import opsconf
from opsconf import ops
from verification.peer import measures
from verification.peer.records import Record
from verification.peer.replay import Replay, measure

_REFERENCE = 1e5  # kN


def _stand(member: opsconf.Member, element: str) -> None:
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.node(1, 0.0, 0.0)
    ops.node(2, 0.0, member.length)
    ops.fix(1, 1, 1, 1)
    opsconf.add_member(member, 1, (1, 2), units="kN-mm", element=element)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(2, _REFERENCE, 0.0, 0.0)
    ops.system("FullGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-7, 30)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")


def replay_with_springs(record: Record, element: str) -> Replay:
    """A spring does not feel its axial load, and the measures leave P-delta out, so the load is not applied."""
    turns = measures.turning_points(record.displacement)
    step = max(map(abs, turns)) / 50
    legs = [
        np.linspace(start, end, ceil(abs(end - start) / step) + 1)[1:] for start, end in pairwise([0, *turns])
    ]
    targets, forces = np.concatenate(legs), []
    with warnings.catch_warnings(action="ignore", category=opsconf.OpsconfWarning):
        _stand(record.member.replace(p_delta=False), element)
        for target in targets:
            if not opsconf.step_displacement(2, 1, target - ops.nodeDisp(2, 1)):
                break
            forces.append(_REFERENCE * ops.getTime())
    loops = targets[: len(forces)], np.array(forces)
    predicted = {}
    if len(forces) == len(targets):
        predicted = {"strength": measures.strength(loops[1]), "energy": measures.energy(*loops)}
    return Replay(record, measure(record.displacement, record.force), predicted, "", loops)

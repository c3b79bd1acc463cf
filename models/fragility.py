"""Incremental dynamic analysis of one frame with poor ties, good ties and a wrap, in kN and m.

python fragility.py [FIGURE.png] [RECORD ...]
"""

import sys
from functools import partial
from itertools import groupby, product
from statistics import NormalDist, geometric_mean, stdev

import numpy as np
from building import BEAM, GOOD, POOR
from matplotlib import pyplot
from motions import synthetic

import opsconf
from opsconf import ops

CARBON = opsconf.Jacket(plies=3, thickness=0.334, Ef="230 GPa", efu=0.015, corner_radius=35)
COLUMNS = {"poor ties": POOR, "good ties": GOOD, "poor ties, wrapped": POOR.replace(jacket=CARBON)}
STOREYS, HEIGHT, SPAN, WEIGHT = 2, 3.2, 6.0, 450.0  # the weight is on each column, at each floor
PEAKS = np.geomspace(0.25, 2.5, 11)  # g


def analyse(column: opsconf.Section, motion: tuple) -> object:
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    members, how = [], {"units": "kN-m", "element": "lumped"}
    for floor, line in product(range(STOREYS + 1), range(2)):
        node = 10 * floor + line + 1
        ops.node(node, line * SPAN, floor * HEIGHT, "-mass", WEIGHT / 9.81, 0.0, 0.0)
        if floor == 0:
            ops.fix(node, 1, 1, 1)
            continue
        ops.load(node, 0.0, -WEIGHT, 0.0)
        axial = WEIGHT * (STOREYS + 1 - floor)
        members.append(opsconf.add_member(column, 100 + node, (node - 10, node), axial=axial, **how))
        if line > 0:
            members.append(opsconf.add_member(BEAM, 200 + node, (node - 1, node), **how))
    return opsconf.shake_frame(members, motion)


def until_collapse(rows: list[dict]) -> tuple[list[dict], float]:
    """One record's runs that stood, and the peak acceleration that fells the frame. A stall counts as a fall."""
    for index, row in enumerate(rows):
        if not row.get("outcome"):
            raise SystemExit(f"record {row['record']} at a scale of {row['scale']:.2f}: {row['error']}")
        if row["outcome"] != "finished":
            return rows[:index], geometric_mean(each["pga_g"] for each in rows[max(index - 1, 0) : index + 1])
    raise SystemExit(f"record {rows[0]['record']} never fells the frame; raise PEAKS")


if __name__ == "__main__":
    motions = [opsconf.load_ground_motion(path) for path in sys.argv[2:]] or map(synthetic, range(6))
    records = [(step, values / np.abs(values).max()) for step, values in motions]  # each with a peak of 1 g
    figure, (curves, fragility) = pyplot.subplots(1, 2, figsize=(10, 4), layout="constrained")
    for (name, column), colour, dashes in zip(
        COLUMNS.items(), ("C3", "C0", "k"), ("-", "--", ":"), strict=True
    ):
        runs = opsconf.run_records(partial(analyse, column), records, PEAKS)
        capacities = []
        for _, rows in groupby(runs.rows, key=lambda row: row["record"]):
            stood, capacity = until_collapse(list(rows))
            capacities.append(capacity)
            drifts, peaks = [100 * row["peak_storey_drift"] for row in stood], [row["pga_g"] for row in stood]
            curves.plot([0, *drifts], [0, *peaks], dashes, color=colour, marker="x", markevery=[-1], lw=1)

        median = geometric_mean(capacities)
        spread = stdev(np.log(capacities).tolist()) if capacities[1:] else 0.0
        print(f"{name}: collapses at a median of {median:.2f} g, with a dispersion of {spread:.2f}")
        lognormal, grid = NormalDist(np.log(median), max(spread, 0.01)), np.linspace(0.01, PEAKS[-1], 200)
        fragility.plot(grid, [lognormal.cdf(np.log(peak)) for peak in grid], dashes, color=colour, label=name)
        fragility.plot(sorted(capacities), (np.arange(len(records)) + 0.5) / len(records), ".", color=colour)

    curves.set(
        xlabel="Peak storey drift (%)", ylabel="Peak ground acceleration (g)", title="× is the last to stand"
    )
    fragility.set(xlabel="Peak ground acceleration (g)", ylabel="Probability of collapse", title="Fragility")
    fragility.legend()
    figure.savefig(sys.argv[1] if sys.argv[1:] else "fragility.png", dpi=150)

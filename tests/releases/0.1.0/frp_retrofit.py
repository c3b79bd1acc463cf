"""A column with poor ties, before and after a carbon-fiber wrap: python frp_retrofit.py [FIGURE.png]"""

import sys
from pathlib import Path

import opsconf

column = opsconf.load_member(Path(__file__).with_name("column.toml"))
old_ties = opsconf.Hoops(diameter=8, spacing=250, fy=280)
before = column.replace({"section.ties": old_ties, "section.name": "as built", "axial": 2500})

carbon = opsconf.Jacket(thickness=0.334, Ef="230 GPa", efu=0.015, corner_radius=35)
sized = opsconf.size_confinement(before.replace({"section.jacket": carbon}), ductility=6)
after = before.replace(section=sized.section.replace(name=f"{sized.value} plies"))

results = [opsconf.pushover(member) for member in (before, after)]
for result in results:
    print(
        f"{result.member.section.name}: {result.peak_shear:.0f} kN, and {result.ultimate.cause} at "
        f"{result.ultimate.displacement:.0f} mm (ductility {result.ductility:.1f})"
    )

if sys.argv[1:]:
    from matplotlib import pyplot

    figure, axes = pyplot.subplots(1, 2, figsize=(10, 4), sharex=True, sharey=True, layout="constrained")
    for result, ax in zip(results, axes, strict=True):
        result.plot(ax)
    figure.savefig(sys.argv[1])

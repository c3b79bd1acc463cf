"""The tables and figures of the PEER replays."""

from collections.abc import Callable, Sequence
from pathlib import Path

from matplotlib.figure import Figure

import opsconf
from opsconf.display.style import BLUE, GREY, INK, ORANGE, finish, styled
from verification.peer.records import FAILURES, Record
from verification.peer.replay import MEASURES, TEXTBOOK, Replay, replay_all
from verification.tables import markdown, statistic

MAIN_LAWS = ("mander-1988", "razvi-saatcioglu-1999", "legeron-paultre-2003", "scott-1982")
HEADER = tuple(map(str.capitalize, MEASURES))


def axial_ratio(member: opsconf.Member) -> float:
    return 1e3 * member.axial / (member.section.concrete.fc * member.section.layout.concrete.area)


def slenderness(member: opsconf.Member) -> float:
    return member.length / member.section.layout.depth


GROUPS: dict[str, Callable[[opsconf.Member], bool]] = {
    "P/(fc·Ag) below 0.1": lambda m: axial_ratio(m) < 0.1,
    "P/(fc·Ag) 0.1 to 0.3": lambda m: 0.1 <= axial_ratio(m) < 0.3,
    "P/(fc·Ag) 0.3 and over": lambda m: axial_ratio(m) >= 0.3,
    "fc up to 50 MPa": lambda m: m.section.concrete.fc <= 50,
    "fc over 50 MPa": lambda m: m.section.concrete.fc > 50,
    "L/h below 3": lambda m: slenderness(m) < 3,
    "L/h 3 and over": lambda m: slenderness(m) >= 3,
    "Hoops": lambda m: not m.section.confinement.circular,
    "Spirals": lambda m: m.section.confinement.circular,
    "ρs·fyt/fc below 0.1": lambda m: (
        m.section.confinement.rho_s * m.section.ties.fy < 0.1 * m.section.concrete.fc
    ),
}


def _scores(replays: Sequence[Replay]) -> list[str]:
    return [statistic(replay.ratio(measure) for replay in replays) for measure in MEASURES]


def tables_and_figures(records: Sequence[Record], figures: Path) -> dict[str, str]:
    everything = replay_all(records, "defaults")
    ours = [replay for replay in everything if replay.record.failure == "flexure"]
    flexural = [replay.record for replay in ours]
    runs = {"**Our defaults**": ours, "Textbook": replay_all(flexural, "textbook", TEXTBOOK)}
    for law in MAIN_LAWS:
        suited = [r for r in flexural if law != "scott-1982" or not r.member.section.confinement.circular]
        runs[f"Defaults with `{law}`"] = replay_all(suited, law, {"section.concrete.law": law})
    _draw_scatter(ours, runs["Textbook"], figures / "peer-scatter.png")
    _draw_loops(ours, figures / "peer-loops.png")

    models = [
        (name, *_scores(run), f"{sum(r.finished for r in run)} of {len(run)}") for name, run in runs.items()
    ]
    groups = [
        (name, len(run), *_scores(run))
        for name, belongs in GROUPS.items()
        for run in [[r for r in ours if belongs(r.record.member)]]
    ]
    shear = [
        (failure, sum(warned), len(warned) - sum(warned), f"{sum(warned) / len(warned):.0%}")
        for failure in FAILURES.values()
        if (warned := [r.shear_warned for r in everything if r.record.failure == failure])
    ]
    return {
        "peer": markdown(("Model", *HEADER, "Replays finished"), models),
        "peer-groups": markdown(("Columns", "Tests", *HEADER), groups),
        "peer-shear": markdown(("Observed failure", "Warned", "Not warned", "Share warned"), shear),
    }


def _draw_scatter(ours: Sequence[Replay], textbook: Sequence[Replay], path: Path) -> None:
    with styled():
        figure = Figure(figsize=(11, 3.3), layout="constrained")
        for ax, measure in zip(figure.subplots(1, 4), MEASURES, strict=True):
            for run, label, style in (
                (textbook, "textbook", {"color": ORANGE, "marker": "x"}),
                (ours, "our defaults", {"color": BLUE}),
            ):
                points = [(axial_ratio(r.record.member), r.ratio(measure)) for r in run if r.ratio(measure)]
                ax.scatter(*zip(*points, strict=True), s=12, linewidths=0.7, alpha=0.7, label=label, **style)
            ax.axhline(1, color=INK, linewidth=0.8)
            ax.set_ylim(bottom=0)
            finish(
                ax,
                measure.capitalize(),
                "P/(fc·Ag)",
                "measured / predicted",
                "lower right" * (measure == "strength"),
            )
        figure.savefig(path, dpi=100)


def _draw_loops(ours: Sequence[Replay], path: Path) -> None:
    """Three at the quartiles of the energy ratio, and the worst in energy each way and in strength."""
    by_energy = sorted((r for r in ours if r.finished), key=lambda r: r.ratio("energy"))
    typical = [by_energy[len(by_energy) * quarter // 4] for quarter in (1, 2, 3)]
    worst = [by_energy[0], by_energy[-1], max(by_energy, key=lambda r: abs(r.ratio("strength") - 1))]
    with styled():
        figure = Figure(figsize=(11, 6.4), layout="constrained")
        for index, (ax, replay) in enumerate(zip(figure.subplots(2, 3).flat, typical + worst, strict=True)):
            ax.plot(replay.record.displacement, replay.record.force, color=GREY, linewidth=0.7, label="test")
            ax.plot(*replay.loops, color=BLUE, linewidth=0.7, label="opsconf")
            ratios = f"strength {replay.ratio('strength'):.2f}, energy {replay.ratio('energy'):.2f}"
            finish(ax, "", "displacement (mm)", "effective force (kN)", "upper left" * (index == 0))
            ax.set_title(f"{replay.record.name}\n{'worst' if index > 2 else 'typical'}: {ratios}", fontsize=9)
        figure.savefig(path, dpi=100)

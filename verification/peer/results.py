"""The tables and figures of the PEER replays."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

import opsconf
from opsconf.display.style import BLUE, GREY, INK, ORANGE, finish, styled
from verification.peer.records import FAILURES, Record
from verification.peer.replay import MEASURES, TEXTBOOK, Replay, replay_all
from verification.peer.springs import replay_with_springs
from verification.processes import run_all
from verification.tables import markdown, statistic

MAIN_LAWS = ("mander-1988", "razvi-saatcioglu-1999", "legeron-paultre-2003", "scott-1982")
HEADER = tuple(map(str.capitalize, MEASURES))
LOOP_HEADER = ("Loop error", "Falls", "Falls falsely")


def axial_ratio(member: opsconf.Member) -> float:
    return 1e3 * member.axial / (member.section.concrete.fc * member.section.layout.concrete.area)


def slenderness(member: opsconf.Member) -> float:
    return member.length / member.section.layout.depth


def _has_a_spiral(member: opsconf.Member) -> bool:
    return bool(member.section.confinement.circular)


GROUPS: dict[str, Callable[[opsconf.Member], bool]] = {
    "P/(fc·Ag) below 0.1": lambda m: axial_ratio(m) < 0.1,
    "P/(fc·Ag) 0.1 to 0.3": lambda m: 0.1 <= axial_ratio(m) < 0.3,
    "P/(fc·Ag) 0.3 and over": lambda m: axial_ratio(m) >= 0.3,
    "fc up to 50 MPa": lambda m: m.section.concrete.fc <= 50,
    "fc over 50 MPa": lambda m: m.section.concrete.fc > 50,
    "L/h below 3": lambda m: slenderness(m) < 3,
    "L/h 3 and over": lambda m: slenderness(m) >= 3,
    "Hoops": lambda m: not _has_a_spiral(m),
    "Spirals": _has_a_spiral,
    "ρs·fyt/fc below 0.1": lambda m: (
        m.section.confinement.rho_s * m.section.ties.fy < 0.1 * m.section.concrete.fc
    ),
}


def _scores(replays: Sequence[Replay]) -> list[str]:
    return [statistic(replay.ratio(measure) for replay in replays) for measure in MEASURES]


def _finished(replays: Sequence[Replay]) -> str:
    return f"{sum(replay.finished for replay in replays)} of {len(replays)}"


def _loop_scores(replays: Sequence[Replay]) -> list[str]:
    """The loop error, and how many replays fall where the test did and where it did not."""
    cells = [f"{np.mean([replay.loop_error for replay in replays]):.3f}"]
    for fell in (True, False):
        falls = [replay.falls for replay in replays if bool(replay.measured["capacity"]) == fell]
        cells.append(f"{sum(falls)} of {len(falls)}" if falls else "–")
    return cells


def _spread_of_capacity(replays: Sequence[Replay]) -> str:
    ratios = [ratio for replay in replays if (ratio := replay.ratio("capacity"))]
    return f"{np.median(ratios):.2f} / {np.log(ratios).std():.2f}"


def _by_failure(replays: Sequence[Replay]) -> dict[str, list[Replay]]:
    return {
        "Flexure": [replay for replay in replays if replay.record.failure == "flexure"],
        "Shear and flexure-shear": [replay for replay in replays if replay.record.failure != "flexure"],
    }


def _elements(fiber: Sequence[Replay]) -> str:
    records, runs = [replay.record for replay in fiber], {"fiber": fiber}
    rectangles = [record for record in records if not _has_a_spiral(record.member)]
    for name, suited in ("lumped", records), ("imk", rectangles):
        runs[name] = run_all(partial(replay_with_springs, element=name), suited, name, builds_a_model=True)
    rows = []
    for failure in _by_failure(fiber):
        for element, everything in runs.items():
            run = _by_failure(everything)[failure]
            scores = [
                statistic(replay.ratio(measure) for replay in run) for measure in ("strength", "energy")
            ]
            rows.append((failure, f"`{element}`", *scores, *_loop_scores(run), _finished(run)))
    return markdown(("Tests", "Element", "Strength", "Energy", *LOOP_HEADER, "Finished"), rows)


def _modes(replays: Sequence[Replay]) -> str:
    counts = Counter((replay.record.failure, replay.failure_mode) for replay in replays)
    rows = [(seen, *(counts[seen, named] for named in FAILURES.values())) for seen in FAILURES.values()]
    return markdown(("Observed", *(f"Called {name}" for name in FAILURES.values())), rows)


def tables_and_figures(records: Sequence[Record], figures: Path) -> dict[str, str]:
    everything = replay_all(records, "defaults")
    ours, in_shear = _by_failure(everything).values()
    flexural = [replay.record for replay in ours]
    runs = {"Textbook": replay_all(flexural, "textbook", TEXTBOOK, steps=100)}
    for law in MAIN_LAWS:
        suited = [r for r in flexural if law != "scott-1982" or not _has_a_spiral(r.member)]
        runs[f"Defaults with `{law}`"] = replay_all(suited, law, {"section.concrete.law": law}, steps=100)
    _draw_scatter(ours, runs["Textbook"], figures / "peer-scatter.png")
    _draw_loops(ours, in_shear, figures / "peer-loops.png")

    headline = [
        (name, *_scores(run), _spread_of_capacity(run), *_loop_scores(run), _finished(run))
        for name, run in _by_failure(everything).items()
    ]
    models = [(name, *_scores(run), _finished(run)) for name, run in runs.items()]
    groups = [
        (name, len(run), *_scores(run))
        for name, belongs in GROUPS.items()
        for run in [[r for r in ours if belongs(r.record.member)]]
    ]
    return {
        "peer": markdown(
            ("Tests", *HEADER, "Its median / log deviation", *LOOP_HEADER, "Finished"), headline
        ),
        "peer-modes": _modes(everything),
        "peer-models": markdown(("Model", *HEADER, "Finished"), models),
        "peer-groups": markdown(("Columns", "Tests", *HEADER), groups),
        "peer-elements": _elements(everything),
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


def _draw_loops(in_flexure: Sequence[Replay], in_shear: Sequence[Replay], path: Path) -> None:
    """For each kind, the replays at two quartiles of the loop error, and the worst."""
    shown = []
    for run in (in_flexure, in_shear):
        ranked = sorted((r for r in run if r.finished), key=lambda r: r.loop_error)
        shown += [ranked[len(ranked) // 4], ranked[3 * len(ranked) // 4], ranked[-1]]
    with styled():
        figure = Figure(figsize=(11, 6.4), layout="constrained")
        for index, (ax, replay) in enumerate(zip(figure.subplots(2, 3).flat, shown, strict=True)):
            ax.plot(replay.record.displacement, replay.record.force, color=GREY, linewidth=0.7, label="test")
            ax.plot(*replay.loops, color=BLUE, linewidth=0.7, label="opsconf")
            ratios = f"strength {replay.ratio('strength'):.2f}, energy {replay.ratio('energy'):.2f}"
            finish(ax, "", "displacement (mm)", "effective force (kN)", "upper left" * (index == 0))
            rank = ("lower quartile", "upper quartile", "worst")[index % 3]
            ax.set_title(f"{replay.record.name}\n{replay.record.failure}, {rank}\n{ratios}", fontsize=9)
        figure.savefig(path, dpi=100)

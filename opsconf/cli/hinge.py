"""The command that gives a member's hinge by each code."""

from pathlib import Path
from typing import Annotated, Any

import typer

import opsconf
from opsconf.cli import common
from opsconf.cli.common import Angle, Axial, Columns, File, Json, Law, Material, Output, Plot, Shown, app


def _backbones(facts: dict[str, Any]) -> Columns:
    from opsconf.codes.hinge_result import BACKBONE_COLUMNS, TITLES

    rows = [{"code": code} | corner for code in TITLES if facts[code] for corner in facts[code]["backbone"]]
    return {key: [row[key] for row in rows] for key in ("code", *BACKBONE_COLUMNS)}


@app.command()
def hinge(
    file: File,
    axial: Axial = None,
    largest_axial: Annotated[
        str | None, typer.Option(help="kN: the largest compression, earthquake included. Default: --axial.")
    ] = None,
    angle: Angle = None,
    kind: Annotated[str, typer.Option(help="column, beam or wall; auto tells from the drawing.")] = "auto",
    expected: Annotated[
        bool,
        typer.Option("--expected", help="The strengths are specified ones: raise them as each code does."),
    ] = False,
    secondary: Annotated[
        bool, typer.Option("--secondary", help="A secondary member: EN 1998-3 without its safety factors.")
    ] = False,
    ductility_demand: Annotated[
        str | None, typer.Option(help="For Caltrans's shear strength. Default: the column's capacity.")
    ] = None,
    law: Law = None,
    material: Material = None,
    as_json: Json = False,
    csv: Annotated[Path | None, typer.Option(help="Write every code's backbone as a table.")] = None,
    plot: Plot = None,
    display: Shown = "SI",
) -> None:
    """The hinge after ASCE 41-17, EN 1998-3, TBDY 2018, Caltrans and Haselton, beside our pushover."""
    output = Output(as_json, csv, plot, display)
    result = opsconf.hinge(
        common.read(file, output.files, law, material, axial).as_member(),
        angle=angle,
        kind=kind,
        expected=expected,
        largest_axial=largest_axial,
        secondary=secondary,
        ductility_demand=ductility_demand,
    )
    output.deliver(result, _backbones)

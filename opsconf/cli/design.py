"""Commands that answer a designer's questions."""

from pathlib import Path
from typing import Annotated

import typer

import opsconf
from opsconf.cli import common
from opsconf.cli.common import Angle, Axial, Csv, File, Json, Law, Material, Output, Plot, Shown, app
from opsconf.errors import OpsconfError
from opsconf.files.text import check_output

Code = Annotated[str | None, typer.Option(help="aci318-19 or sni-2002. Default: both.")]
Kind = Annotated[str | None, typer.Option(help="column, beam or wall. Default: told from the drawing.")]
Titled = Annotated[str, typer.Option(help="For the title block.", show_default=False)]


@app.command()
def interaction(
    file: File,
    angle: Angle = None,
    limit_state: Annotated[
        str, typer.Option(help="first-yield, nominal, spalling, peak or ultimate.")
    ] = "nominal",
    contour_at: Annotated[
        str | None, typer.Option(help="Also the Mx-My contour at this axial load, in kN.")
    ] = None,
    load: Annotated[
        list[str] | None, typer.Option(help='"P,Mx" or "P,Mx,My" in kN and kN·m; may be repeated.')
    ] = None,
    loads: Annotated[Path | None, typer.Option(help="A table of loads, with columns P, Mx and My.")] = None,
    ratios: Annotated[Path | None, typer.Option(help="Write each load's ratios as a table.")] = None,
    law: Law = None,
    material: Material = None,
    as_json: Json = False,
    csv: Csv = None,
    plot: Plot = None,
    display: Shown = "SI",
) -> None:
    """Axial load against moment, confined and by the code."""
    output = Output(as_json, csv, plot, display)
    if load and loads:
        raise OpsconfError("--load and --loads: give one of the two")
    if ratios and not (load or loads):
        raise OpsconfError("--ratios: there are no loads; add --loads or --load")
    written = [*output.files, ratios]
    for path in filter(None, written):
        check_output(path, [loads])
    typed = [each.split(";" if ";" in each else ",") for each in load or ()]
    result = opsconf.interaction(
        common.read(file, written, law, material).as_section(),
        angle=angle or 0.0,
        limit_state=limit_state,
        contour_at=contour_at,
        loads=opsconf.load_demands(loads) if loads else typed,
    )
    if ratios:
        common.write_columns(ratios, common.records([ratio.to_dict() for ratio in result.ratios]))
    kinds = ("confined", "nominal", "design")
    output.deliver(
        result,
        lambda facts: common.stacked("diagram", {k: facts[k] for k in kinds}, "axial_kN", "moment_kNm"),
    )


@app.command()
def compare(
    file: File,
    axial: Axial = None,
    angle: Angle = None,
    as_json: Json = False,
    csv: Csv = None,
    plot: Plot = None,
    display: Shown = "SI",
) -> None:
    """The section under every law that suits it."""
    output = Output(as_json, csv, plot, display)
    drawn = common.read(file, output.files, axial=axial)
    result = opsconf.compare(drawn.as_section(), drawn.member.axial, angle=angle or 0.0)
    output.deliver(result, lambda facts: common.records(facts["laws"]))


@app.command()
def check(
    file: File,
    axial: Axial = None,
    angle: Angle = None,
    code: Code = None,
    kind: Kind = None,
    target_ductility: Annotated[
        float | None, typer.Option(help="Find the confinement for this curvature ductility.")
    ] = None,
    target_strength: Annotated[
        str | None, typer.Option(help="Find the confinement for this axial strength, in kN.")
    ] = None,
    law: Law = None,
    as_json: Json = False,
    csv: Csv = None,
    plot: Plot = None,
    display: Shown = "SI",
) -> None:
    """The ties against ACI 318-19 and SNI, or the ties or plies that reach a target."""
    output = Output(as_json, csv, plot, display)
    drawn = common.read(file, output.files, law, axial=axial)
    load = drawn.member.axial
    if target_ductility is None and target_strength is None:
        if kind is None and drawn.member.type == "beam":  # a file may say so and give no length
            kind = "beam"
        checked = opsconf.check(drawn.as_section(), load, code=code, kind=kind)
        output.deliver(checked, lambda facts: common.records(facts["clauses"]))
        return
    result = opsconf.size_confinement(
        drawn.as_section(),
        ductility=target_ductility,
        axial_strength=target_strength,
        axial=load,
        angle=angle or 0.0,
    )
    output.deliver(result, lambda facts: common.records([facts]))


@app.command()
def report(
    file: File,
    output: Annotated[Path, typer.Option("--output", "-o", help="The HTML file to write.")],
    axial: Axial = None,
    angle: Angle = None,
    parts: Annotated[
        str | None,
        typer.Option(
            help="Any of section, confinement, moment-curvature, interaction, pushover, hinge, checks and "
            "script, with commas between. Default: all."
        ),
    ] = None,
    project: Titled = "",
    author: Titled = "",
    checker: Titled = "",
    revision: Titled = "",
    units: Annotated[
        str | None, typer.Option(help="Of the script in the report. Default: kN-m, or kip-in for US.")
    ] = None,
    code: Code = None,
    kind: Kind = None,
    law: Law = None,
    material: Material = None,
    as_json: Json = False,
    display: Shown = "SI",
) -> None:
    """One HTML page that a checker can follow: the drawing, each equation, every analysis and the checks."""
    drawn = common.read(file, [output], law, material, axial)
    written = opsconf.write_report(
        drawn.as_subject(),
        output,
        axial=drawn.member.axial,
        angle=angle,
        display=display,
        units=units,
        code=code,
        kind=kind,
        parts=parts,
        project=project,
        author=author,
        checker=checker,
        revision=revision,
        input_file=file.name,
    )
    if as_json:
        common.print_json(written.to_dict())
        return
    for warning in written.warnings:
        common.complain(f"warning: {warning}")
    common.say(f"Wrote {output}")

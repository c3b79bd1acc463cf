"""Commands that calibrate, export and analyse a section."""

from pathlib import Path
from typing import Annotated

import typer

import opsconf
from opsconf.cli import common
from opsconf.cli.common import Angle, Axial, Csv, File, Json, Law, Material, Output, Plot, Shown, Steps, app
from opsconf.files.text import check_output, write_file

History = Annotated[Path | None, typer.Option(help="A table of the targets to visit in order.")]
Free = Annotated[
    bool, typer.Option("--free", help="Let the neutral axis turn, so that the moment stays in its plane.")
]


def _targets(history: Path | None, column: str, output: Output) -> list[float] | None:
    for path in filter(None, output.files):
        check_output(path, [history])
    return opsconf.load_history(history, column) if history else None


@app.command("material")
def show_materials(
    file: File,
    law: Law = None,
    material: Material = None,
    as_json: Json = False,
    csv: Csv = None,
    plot: Plot = None,
    display: Shown = "SI",
) -> None:
    """The confined curve, and the OpenSees material fitted to it."""
    output = Output(as_json, csv, plot, display)
    result = opsconf.calibrate(common.read(file, output.files, law, material).as_section())
    curves = {zone.name: fitted for zone, fitted in result.zones if zone.is_core} | {"cover": result.cover}
    tables = {part: fitted.to_dict() for part, fitted in curves.items()}
    output.deliver(result, lambda _: common.stacked("part", tables, "strain", "stress_MPa"))


@app.command()
def export(
    file: File,
    to: Annotated[str, typer.Option(help="py or tcl.")],
    units: Annotated[
        str, typer.Option(help="Your model's: N-mm, kN-mm, N-m, kN-m, kip-in, lb-in, kip-ft or tf-m.")
    ],
    ndm: Annotated[int, typer.Option(help="2 or 3.")] = 2,
    tag: Annotated[int, typer.Option(help="Of the section, or of the element.")] = 1,
    element: Annotated[
        str | None, typer.Option(help="Export the whole member: fiber, lumped or imk.")
    ] = None,
    nodes: Annotated[tuple[int, int], typer.Option(help="The member's end nodes.")] = (1, 2),
    axis: Annotated[str, typer.Option(help="The global axis that a 3D member runs along.")] = "z",
    vecxz: Annotated[
        tuple[float, float, float] | None, typer.Option(help="In 3D, the direction of the section's width.")
    ] = None,
    rigid_floor: Annotated[
        bool, typer.Option("--rigid-floor", help="The member lies in a rigid floor.")
    ] = False,
    offsets: Annotated[tuple[str, str], typer.Option(help="mm: the rigid length at each end.")] = ("0", "0"),
    release: Annotated[str | None, typer.Option(help="Pin the first end, the second or both.")] = None,
    span: Annotated[
        Path | None, typer.Option(help="A section file for the member between its hinges.")
    ] = None,
    mass: Annotated[float, typer.Option(help="For each length of the member, in your model's units.")] = 0.0,
    corotational: Annotated[bool, typer.Option("--corotational", help="Follow large displacements.")] = False,
    first_helper: Annotated[
        int | None, typer.Option(help="The first tag of the materials and other helpers.")
    ] = None,
    law: Law = None,
    material: Material = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Write to a file, not to stdout.")
    ] = None,
    as_json: Json = False,
) -> None:
    """A Python or Tcl script that defines the section, or the member, in your model."""
    from opsconf.frames.export import export_with_warnings, member_options

    drawn = common.read(file, [output], law, material)
    subject = drawn.as_member() if element else drawn.as_section()
    in_span = common.read(span, [output], law, material).as_section() if span else None
    options = member_options(element, rigid_floor, offsets, release, mass, corotational, in_span)
    script, warnings = export_with_warnings(
        subject, to, units, ndm, tag, options, nodes, axis, vecxz, first_helper
    )
    if output:
        write_file(output, script)
    if as_json:
        common.print_json({"script": script, "warnings": list(warnings)})
        return
    for warning in warnings:
        common.complain(f"warning: {warning}")
    if not output:
        print(script, end="")


@app.command()
def mphi(
    file: File,
    axial: Axial = None,
    angle: Angle = None,
    free: Free = False,
    steps: Steps = 200,
    max_curvature: Annotated[
        str | None, typer.Option(help="1/m: stop here, if before the ultimate point.")
    ] = None,
    history: History = None,
    law: Law = None,
    material: Material = None,
    as_json: Json = False,
    csv: Csv = None,
    plot: Plot = None,
    display: Shown = "SI",
) -> None:
    """Moment-curvature, with its limit states."""
    from opsconf.sections.strains import STRAIN_KEYS

    output = Output(as_json, csv, plot, display)
    drawn = common.read(file, output.files, law, material, axial)
    result = opsconf.moment_curvature(
        drawn.as_section(),
        drawn.member.axial,
        angle=angle or 0.0,
        free=free,
        steps=steps,
        max_curvature=max_curvature,
        history=_targets(history, "curvature", output),
    )
    columns = ["curvature_per_m", "moment_kNm"]
    if result.transverse_moment.any():
        columns.append("transverse_moment_kNm")
    output.deliver(result, common.with_limit_states(*columns, *STRAIN_KEYS))


@app.command("axial")
def concentric(
    file: File,
    steps: Steps = 200,
    law: Law = None,
    material: Material = None,
    as_json: Json = False,
    csv: Csv = None,
    plot: Plot = None,
    display: Shown = "SI",
) -> None:
    """A concentric column test: core, cover and bars together."""
    output = Output(as_json, csv, plot, display)
    result = opsconf.axial_response(common.read(file, output.files, law, material).as_section(), steps=steps)
    output.deliver(result, common.arrays("strain", "load_kN"))


@app.command()
def pushover(
    file: File,
    history: History = None,
    axial: Axial = None,
    angle: Angle = None,
    free: Free = False,
    steps: Steps = 200,
    max_displacement: Annotated[
        str | None, typer.Option(help="mm: stop here, if before the ultimate point.")
    ] = None,
    law: Law = None,
    material: Material = None,
    as_json: Json = False,
    csv: Csv = None,
    plot: Plot = None,
    display: Shown = "SI",
) -> None:
    """The member under a lateral load: to its ultimate point, or through a history."""
    output = Output(as_json, csv, plot, display)
    member = common.read(file, output.files, law, material, axial).as_member()
    result = opsconf.pushover(
        member,
        _targets(history, "displacement", output),
        angle=angle,
        free=free,
        steps=steps,
        max_displacement=max_displacement,
    )
    output.deliver(
        result, common.with_limit_states("displacement_mm", "shear_kN", "base_moment_kNm", "drift")
    )

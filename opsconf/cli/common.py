"""The flags that commands share, and the way that each reads its file and hands over its result."""

import json
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import opsconf
from opsconf.errors import OpsconfError, plain
from opsconf.files.text import check_output
from opsconf.units import Display

if TYPE_CHECKING:
    from opsconf.files.sections import SectionFile

app = typer.Typer(
    add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None
)

File = Annotated[Path, typer.Argument(help="A section file, TOML or JSON.", show_default=False)]
Law = Annotated[
    str | None, typer.Option(help="A law from `opsconf laws`, or a CSV file of strain and stress.")
]
Material = Annotated[
    str | None, typer.Option(help="auto, or an OpenSees concrete material such as Concrete04.")
]
Axial = Annotated[str | None, typer.Option(help="kN, compression positive. Default: member.axial, else 0.")]
Angle = Annotated[str | None, typer.Option(help="Degrees from the top to the compressed side, towards +z.")]
Steps = Annotated[int, typer.Option(help="Points on the curve.")]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON object, in mm, MPa and kN.")]
Csv = Annotated[Path | None, typer.Option(help="Write the result as a table.")]
Plot = Annotated[Path | None, typer.Option(help="Write a figure: png, svg or pdf.")]
Shown = Annotated[str, typer.Option("--display", help="Units of the summary and the figures: SI or US.")]

Columns = Mapping[str, Sequence[Any]]


def _print_version(asked: bool) -> None:
    if asked:
        print(f"opsconf {opsconf.__version__}")
        raise typer.Exit


@app.callback()
def _(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, is_eager=True)] = False,
) -> None:
    """Confined concrete for OpenSees. Bare numbers are mm, MPa and kN; any may carry a unit: "900 kip"."""


def say(message: str) -> None:
    print(plain(message))


def complain(message: str) -> None:
    print(plain(message), file=sys.stderr)


def print_json(facts: Mapping[str, Any]) -> None:
    print(json.dumps(facts, allow_nan=False))


def read(
    path: Path,
    outputs: Sequence[Path | None],
    law: str | None = None,
    material: str | None = None,
    axial: str | None = None,
) -> "SectionFile":
    """The file, with any law, material or load from the flags. Our analyses then run in this process."""
    from opsconf.detailing.model import with_value
    from opsconf.files import sections
    from opsconf.opensees.worker import own_this_process

    fields = sections.read_fields(path)
    for key, value in (("concrete.law", law), ("concrete.material", material), ("member.axial", axial)):
        if value is not None:
            fields = with_value(fields, key.split("."), value)
    fields = sections.with_curves_read(fields, Path())
    written = [output.resolve() for output in outputs if output]
    if len(set(written)) < len(written):
        raise OpsconfError(f"{written[0]}: two outputs have this name; give each its own")
    for output in written:
        check_output(output, [path, *sections.curve_files(fields)])
    own_this_process()
    return sections.from_fields(fields, path)


@dataclass(frozen=True)
class Output:
    as_json: bool
    csv: Path | None
    plot: Path | None
    display: str

    def __post_init__(self) -> None:
        Display(self.display)

    @property
    def files(self) -> list[Path | None]:
        return [self.csv, self.plot]

    def deliver(self, result: Any, table: Callable[[dict[str, Any]], Columns]) -> None:
        facts = result.to_dict()
        if self.plot:
            from opsconf.files.images import write_figure

            write_figure(result, self.plot, self.display)
        if self.csv:
            write_columns(self.csv, table(facts))
        if self.as_json:
            print_json(facts)
        else:
            print(result.summary(self.display))
        if not facts.get("completed", True):
            complain("error: the analysis stopped early; the result holds what converged")
            raise typer.Exit(1)


def write_columns(path: Path, columns: Columns) -> None:
    from opsconf.files.tables import write_table

    write_table(path, list(columns), zip(*columns.values(), strict=True))


def arrays(*keys: str) -> Callable[[dict[str, Any]], Columns]:
    return lambda facts: {key: facts[key] for key in keys}


def with_limit_states(x: str, y: str, *keys: str) -> Callable[[dict[str, Any]], Columns]:
    """A curve, with a last column that names the steps at which limit states are reached."""

    def table(facts: dict[str, Any]) -> Columns:
        causes: dict[tuple[float, float], dict[str, None]] = {}
        for point in (*facts["limit_states"], facts["ultimate"]):
            # Rounded as the curve's own steps are.
            causes.setdefault((round(point[x], 14), point[y]), {})[point["cause"]] = None
        names = [" and ".join(causes.get(step, ())) for step in zip(facts[x], facts[y], strict=True)]
        return {**arrays(x, y, *keys)(facts), "limit_state": names}

    return table


def records(rows: Sequence[Mapping[str, Any]]) -> Columns:
    return {key: [row[key] for row in rows] for key, value in rows[0].items() if not isinstance(value, list)}


def stacked(label: str, curves: Mapping[str, Mapping[str, Any]], *keys: str) -> Columns:
    """Several curves in one table, one under another."""
    names = [name for name, curve in curves.items() for _ in curve[keys[0]]]
    return {label: names} | {
        key: [value for curve in curves.values() for value in curve[key]] for key in keys
    }

"""Commands that list, start and run many files."""

import json
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import opsconf
from opsconf.cli import common
from opsconf.cli.common import Json, Steps, app
from opsconf.errors import OpsconfError
from opsconf.files.text import check_output, write_file

if TYPE_CHECKING:
    from opsconf.batch.run import Batch

_NOTES_SHOWN = 10


@app.command()
def laws(as_json: Json = False) -> None:
    """Every concrete law: its source, its tested range, and what in it is unconfirmed or ours."""
    from opsconf.display.blocks import as_text
    from opsconf.laws.law import law_block
    from opsconf.laws.registry import LAWS

    if as_json:
        facts = [
            {key: value for key, value in vars(law).items() if key != "envelope"} for law in LAWS.values()
        ]
        common.print_json({"laws": facts, "warnings": []})
    else:
        print(as_text(map(law_block, LAWS.values())))


@app.command()
def new(
    file: Annotated[Path | None, typer.Argument(help="The file to write. Default: print it.")] = None,
) -> None:
    """A commented section file to start from."""
    from opsconf.files.schema import starter_file

    if file is None:
        print(starter_file(), end="")
        return
    check_output(file)
    if file.exists():
        raise OpsconfError(f"{file}: already exists; choose another name")
    write_file(file, starter_file())
    common.say(f"Wrote {file}")


@app.command()
def schema() -> None:
    """The JSON Schema of a section file, for your editor."""
    from opsconf.files.schema import json_schema

    print(json.dumps(json_schema(), indent=1))


@app.command()
def batch(
    table: Annotated[Path, typer.Argument(help="CSV or Excel, one section to a row.")],
    output: Annotated[Path, typer.Option("--output", "-o", help="The table of results: csv or xlsx.")],
    base: Annotated[Path | None, typer.Option(help="A section file with what the rows share.")] = None,
    analysis: Annotated[str, typer.Option(help="mphi, pushover, hinge, axial or material.")] = "mphi",
    steps: Steps = 200,
    script: Annotated[
        Path | None, typer.Option(help="Also write every section to this .py or .tcl file.")
    ] = None,
    units: Annotated[str | None, typer.Option(help="Of that script.")] = None,
    ndm: Annotated[int, typer.Option(help="Of that script: 2 or 3.")] = 2,
    workers: Annotated[int | None, typer.Option(help="Local processes. Default: one for each core.")] = None,
    scheduler: Annotated[str | None, typer.Option(help="The address of a Dask scheduler.")] = None,
    timeout: Annotated[float, typer.Option(help="Seconds allowed for each row.")] = 300.0,
    as_json: Json = False,
) -> None:
    """A whole schedule, on every core. Run it again to resume. Exits 1 if any row is refused or fails."""
    try:
        result = opsconf.run_batch(
            table,
            output,
            base=base,
            analysis=analysis,
            steps=steps,
            script=script,
            units=units,
            ndm=ndm,
            workers=workers,
            executor=scheduler,
            timeout=timeout,
        )
    except KeyboardInterrupt:
        common.complain("Interrupted. Finished rows are saved; run the same command to resume.")
        raise typer.Exit(130) from None
    if as_json:
        common.print_json(result.to_dict())
    else:
        _tell_about(result, output)
    raise typer.Exit(1 if result.problems else 0)


def _tell_about(batch: "Batch", output: Path) -> None:
    counts = Counter(row["status"] for row in batch.rows)
    summary = f"Wrote {output}: {counts['ok']} of {len(batch.rows) - counts['skipped']} rows have a result"
    if batch.resumed:
        summary += f" ({batch.resumed} from the interrupted run)"
    if warned := sum(bool(row["warnings"]) for row in batch.rows):
        summary += f", {warned} with warnings"
    common.say(summary)
    for notes in (batch.warnings, [f"{row['name']}: {row['error']}" for row in batch.problems]):
        for note in notes[:_NOTES_SHOWN]:
            common.complain(note)
        if len(notes) > _NOTES_SHOWN:
            common.complain(f"... and {len(notes) - _NOTES_SHOWN} more, which the results list")

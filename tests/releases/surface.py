"""Describes what programs can rely on. A release's copy is written by running this file with that release:

python tests/releases/surface.py tests/releases/VERSION
"""

import inspect
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import pydantic
import typer

import opsconf

JSON_COMMANDS = (
    "laws",
    "material column.toml",
    "export column.toml --to py --units kN-m",
    "mphi column.toml",
    "axial column.toml",
    "pushover column.toml",
    "interaction column.toml --contour-at 1500 --load 1500,300",
    "compare column.toml",
    "check column.toml",
    "check column.toml --target-ductility 2",
    "report column.toml -o {scratch}/report.html",
    *(
        f"batch schedule.csv --base column.toml -o {{scratch}}/out.csv --workers 1 --analysis {analysis}"
        for analysis in ("mphi", "pushover", "axial", "material")
    ),
)


def arguments(name):
    """Of a function, as [name, place or None, whether needed]; of an input class, its fields likewise."""
    found = getattr(opsconf, name)
    if hasattr(found, "model_fields"):
        return [[key, None, field.is_required()] for key, field in found.model_fields.items()]
    if not inspect.isfunction(found):
        return []
    return [
        [key, None if given.kind == given.KEYWORD_ONLY else place, given.default is given.empty]
        for place, (key, given) in enumerate(inspect.signature(found).parameters.items())
    ]


def attributes(folder):
    """The public attributes of what each function returns."""
    ops, member = opsconf.ops, opsconf.load_member(folder / "column.toml")
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.node(1, 0.0, 0.0)
    ops.node(2, 0.0, member.length)
    added, bent = opsconf.add_member(member, 1, (1, 2), units="N-mm"), opsconf.moment_curvature(member)
    materials, diagram = opsconf.calibrate(member), opsconf.interaction(member, loads=[(1500, 300)])
    results = {
        "section": member.section,
        "member": member,
        "calibrate": materials,
        "calibrate.core": materials.core,
        "calibrate.core.curve": materials.core.curve,
        "moment_curvature": bent,
        "moment_curvature.ultimate": bent.ultimate,
        "moment_curvature.fibers_at": bent.fibers_at(bent.ultimate),
        "axial_response": opsconf.axial_response(member),
        "pushover": (pushed := opsconf.pushover(member)),
        "pushover.ultimate": pushed.ultimate,
        "interaction": diagram,
        "interaction.ratios": diagram.ratios[0],
        "check": opsconf.check(member),
        "add_section": opsconf.add_section(member, 1, units="N-mm"),
        "add_member": added,
        "add_member.state": added.state(),
    }
    inherited = set(dir(pydantic.BaseModel))
    return {
        key: sorted(name for name in set(dir(result)) - inherited if not name.startswith("_"))
        for key, result in results.items()
    }


def flags():
    from opsconf.cli import analyses, design, tools  # noqa: F401  (each registers its commands)
    from opsconf.cli.common import app

    commands = typer.main.get_command(app).commands
    return {name: sorted(flag for given in c.params for flag in given.opts) for name, c in commands.items()}


def key_paths(value, path=""):
    """Every key of a JSON value, as "ultimate.cause"."""
    if isinstance(value, list):
        return {found for item in value[:20] for found in key_paths(item, path)}
    if not isinstance(value, dict):
        return set()
    return {found for key, item in value.items() for found in {path + key, *key_paths(item, f"{path}{key}.")}}


def json_keys(command, folder):
    with tempfile.TemporaryDirectory() as scratch:
        words = [word.format(scratch=scratch) for word in command.split()]
        run = [sys.executable, "-m", "opsconf", *words, "--json"]
        done = subprocess.run(run, cwd=folder, capture_output=True, check=True)
    return sorted(key_paths(json.loads(done.stdout)))


def section_results(path):
    section = opsconf.load_section(path)
    core, bent = opsconf.calibrate(section).core.curve, opsconf.moment_curvature(section, axial=600)
    return {
        "fcc": core.fcc,
        "ecu": core.ecu,
        "peak_moment": bent.peak_moment,
        "yield_curvature": bent.first_yield.curvature,
        "ultimate_curvature": bent.ultimate.curvature,
        "peak_load": opsconf.axial_response(section).peak_load,
    }


if __name__ == "__main__":
    release = Path(sys.argv[1])
    files = sorted([*release.glob("*.toml"), release / "wrapped.json"])
    surface = {
        "arguments": {name: arguments(name) for name in opsconf.__all__},
        "attributes": attributes(release),
        "flags": flags(),
        "json_keys": {command: json_keys(command, release) for command in JSON_COMMANDS},
        "sections": {path.name: section_results(path) for path in files},
    }
    lines = (
        f' "{part}": {{\n'
        + ",\n".join(f"  {json.dumps(k)}: {json.dumps(v)}" for k, v in facts.items())
        + "\n }"
        for part, facts in surface.items()
    )
    (release / "surface.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")

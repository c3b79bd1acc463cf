"""Every figure is a ratio of two times taken in this run. The two sides take turns, and each keeps its best."""

import argparse
import compileall
import contextlib
import os
import platform
import subprocess
import sys
import time
import tomllib
import venv
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path

import numpy as np
import psutil

import opsconf
from opsconf.laws.registry import laws_for
from verification.speed import earthquake, floor, patches
from verification.speed.peers import PEERS
from verification.tables import markdown, publish

HERE = Path(__file__).parent
REFERENCE = HERE / "reference.toml"


def timed(job: Callable[[], object]) -> float:
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def best_times(*jobs: Callable[[], object], turns: int, burst: int = 1) -> list[float]:
    times = [[min(timed(job) for _ in range(burst)) for job in jobs] for _ in range(turns)]
    return [min(column) for column in zip(*times, strict=True)]


def process(*command: object, cwd: Path | None = None) -> str:
    return subprocess.run(list(map(str, command)), capture_output=True, text=True, check=True, cwd=cwd).stdout


def section_rows(peers: Path | None) -> list[tuple[str, ...]]:
    def ours() -> float:
        return opsconf.moment_curvature(opsconf.load_member(REFERENCE)).peak_moment

    compileall.compile_dir(Path(opsconf.__file__).parent, quiet=1)  # as pip does on installing
    base, warm = best_times(floor.peak_moment, ours, turns=40, burst=5)
    commands = [(HERE / "floor.py",), ("-m", "opsconf", "mphi", REFERENCE)]
    base_process, our_process = best_times(
        *(lambda c=c: process(sys.executable, *c) for c in commands), turns=20
    )
    rows = [
        ("Floor", f"1 ({1e3 * base:.1f} ms)", f"1 ({base_process:.2f} s)", f"{floor.peak_moment():.0f}"),
        ("**opsconf**", f"{warm / base:.1f}", f"{our_process / base_process:.1f}", f"{ours():.0f}"),
    ]
    if peers:
        python = peers.absolute() / ("Scripts" if os.name == "nt" else "bin") / "python"
        if not python.exists():
            venv.create(peers, with_pip=True)
        process(python, "-m", "pip", "install", "openseespy", *PEERS)
        for name in PEERS:
            version = process(
                python, "-c", f"import importlib.metadata as m; print(m.version('{name}'))"
            ).strip()
            start = time.perf_counter()
            # opstool leaves a log in the folder that it runs in.
            analysis, peak = map(float, process(python, HERE / "peers.py", name, cwd=peers).split()[-2:])
            whole = time.perf_counter() - start
            rows.append(
                (
                    f"{name} {version}",
                    f"{analysis / base:,.0f}",
                    f"{whole / base_process:,.0f}",
                    f"{peak:.0f}",
                )
            )
    return rows


def frame_rows() -> list[tuple[str, ...]]:
    sys.path.insert(0, str(HERE.parents[1] / "models"))
    import bridge_pier
    import frame

    models = {
        "Frame, pushed to 4% drift": (lambda add: frame.build(frame.COLUMN, add), frame.push),
        "3D pier, out and back": (bridge_pier.build, bridge_pier.cycle),
    }
    rows = []
    for name, (build, analyse) in models.items():
        times, peaks = {}, {}
        for _ in range(7):
            for kind, add in (
                ("patch", patches.adder(True)),
                ("section", patches.adder(False)),
                ("member", opsconf.add_member),
            ):
                build(add)
                start = time.perf_counter()
                peaks[kind] = max(analyse())
                times[kind] = min(time.perf_counter() - start, times.get(kind, float("inf")))
        for kind in ("section", "member"):
            rows.append(
                (
                    name,
                    f"`add_{kind}`",
                    f"{times['patch'] / times[kind]:.1f}",
                    f"{peaks[kind] / peaks['patch'] - 1:+.2%}",
                )
            )
    return rows


def law_rows() -> list[tuple[str, ...]]:
    """The laws that need a table, in a cyclic column whose hinge keeps each law as it is written."""
    member = opsconf.load_member(REFERENCE).replace(regularise=False)
    history = [sign * size for size in (10, 20, 40, 60, 80) for sign in (1, -1)]
    jacket = opsconf.Jacket(plies=6, thickness=0.33, Ef=230_000, efu=0.015, corner_radius=40)
    members = {law: member.replace({"section.concrete.law": law}) for law in laws_for("hoops")}
    members["lam-teng-2003"] = member.replace(
        {"section.concrete.law": "auto", "section.jacket": jacket, "section.limits": {}}
    )
    rows = []
    for law, other in members.items():
        if opsconf.calibrate(other).core.material == "ASDConcrete1D":
            mander, table = best_times(
                *(lambda m=m: opsconf.pushover(m, history) for m in (member, other)), turns=7
            )
            rows.append((f"`{law}`", f"{table / mander:.1f}"))
    return rows


def batch_rows() -> list[tuple[str, ...]]:
    column = tomllib.loads(REFERENCE.read_text())

    def run(count: int, workers: int) -> tuple[float, float]:
        """Seconds, and the largest worker's memory in MB at any time."""
        memory = []

        rows = [
            {
                **column,
                "ties": {**column["ties"], "spacing": 50 + 100 * i / count},
                "member": {"axial": 500 + i % 2500},
            }
            for i in range(count)
        ]
        with ThreadPoolExecutor(1) as background:
            start = time.perf_counter()
            running = background.submit(opsconf.run_batch, rows, workers=workers, progress=False)
            while wait([running], timeout=0.5).not_done:
                with contextlib.suppress(psutil.Error, ValueError):
                    memory.append(
                        max(
                            child.memory_info().rss
                            for child in psutil.Process().children()
                            if child not in earlier
                        )
                    )
            if running.result().problems:
                raise RuntimeError(running.result().problems[0])
        return time.perf_counter() - start, max(memory) / 1e6

    earlier = psutil.Process().children()
    # Means, not bests: a long run cannot dodge the machine's slow spells as a short one can.
    runs = {(1000, 1): [], (1000, 2): [], (10_000, 2): []}
    short = [(1000, 1), (1000, 2)] * 2
    for case in [*short, (10_000, 2), *short]:
        runs[case].append(run(*case))
    means = {case: np.mean(found, axis=0) for case, found in runs.items()}
    return [
        (
            f"{count:,}",
            str(workers),
            f"{seconds / means[1000, 2][0]:.2f} ({seconds:.1f} s)",
            f"{memory:.0f} MB",
        )
        for (count, workers), (seconds, memory) in means.items()
    ]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m verification.speed", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help="the tables to rewrite; by default all")
    parser.add_argument("--record", type=Path, help="El Centro's IELC180.AT2, for the building")
    parser.add_argument(
        "--peers", type=Path, help="a folder for the peers' own environment, which is made if new"
    )
    given = parser.parse_args()
    parts: dict[str, tuple[tuple[str, ...], Callable[[], list[tuple[str, ...]]]]] = {
        "building": (
            ("Members", "Time of a step", "First period", "Peak roof drift", "Peak base shear"),
            lambda: earthquake.step_rows(given.record),
        ),
        "size": (
            ("Members", "Time of a step", "Memory", "Building it, over a whole record"),
            lambda: earthquake.size_rows(given.record),
        ),
        "section": (("Tool", "Analysis", "Whole process", "Peak, kN·m"), lambda: section_rows(given.peers)),
        "frames": (("Model", "Built with", "Times faster", "Peak base shear"), frame_rows),
        "laws": (("Law", "Time over Mander's"), law_rows),
        "batch": (("Rows", "Cores", "Time", "A worker's peak memory"), batch_rows),
    }
    if unknown := set(given.parts) - set(parts):
        parser.error(f"no such part: {', '.join(unknown)}; choose from {', '.join(parts)}")
    opsconf.ops.logFile(os.devnull, "-noEcho")
    for name in given.parts or parts:
        if name in ("building", "size") and not given.record:
            print(f"Left as it is: the table {name!r}, which needs --record.", file=sys.stderr)
            continue
        header, rows = parts[name]
        publish("speed.md", {name: markdown(header, rows())})
    machine = f"{os.cpu_count()} cores of {platform.machine()} {platform.system()}"
    versions = f"Python {platform.python_version()}, OpenSees {opsconf.ops.version()}"
    publish("speed.md", {"machine": f"Measured on {machine}, {versions}."})


if __name__ == "__main__":
    main()

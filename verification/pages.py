"""Runs the examples of a page of the manual, and puts the files and the output that it shows up to date.

A `text` block shows the output of the `python` or `sh` block just before it. A block under a line such as
`<!-- models/column.toml -->` shows that file.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]

SHOWN_FILE = re.compile(r"<!-- (?P<path>models/\S+) -->\n```(?P<language>\w+)\n.*?```", re.DOTALL)
EXAMPLE = re.compile(
    r"(?P<source>```(?P<language>python|sh)\n(?P<code>.*?)```)(?P<output>\s*```text\n.*?```)?", re.DOTALL
)
_END_OF_BLOCK = "-- end of block --\n"
_SETTINGS = {"MPLBACKEND": "Agg", "PYTHONUTF8": "1", "COLUMNS": "100"}


def refreshed(page: Path, folder: Path) -> str:
    """The text that a page should have. Its examples run in `folder`, and leave their files there."""
    shutil.copytree(ROOT / "models", folder / "models")
    text = SHOWN_FILE.sub(_with_file, page.read_text(encoding="utf-8"))
    snippets = [example["code"] for example in EXAMPLE.finditer(text) if example["language"] == "python"]
    printed = iter(_run_snippets(snippets, folder))

    def with_output(example: re.Match[str]) -> str:
        output = next(printed) if example["language"] == "python" else _run_commands(example["code"], folder)
        if not example["output"]:
            return example["source"]
        return f"{example['source']}\n\n```text\n{output.rstrip()}\n```"

    return EXAMPLE.sub(with_output, text)


def _with_file(shown: re.Match[str]) -> str:
    content = (ROOT / shown["path"]).read_text(encoding="utf-8")
    return f"<!-- {shown['path']} -->\n```{shown['language']}\n{content}```"


def _run_snippets(snippets: list[str], folder: Path) -> list[str]:
    """What each one prints. They share one interpreter, as in a notebook."""
    if not snippets:
        return []
    script = "".join(f"{snippet}print({_END_OF_BLOCK!r}, end='')\n" for snippet in snippets)
    *outputs, _ = _python(["-c", script], folder).split(_END_OF_BLOCK)
    if len(outputs) < len(snippets):  # OpenSees can end a process with status 0
        raise RuntimeError(f"Python ended during this snippet:\n{snippets[len(outputs)]}")
    return outputs


def _run_commands(lines: str, folder: Path) -> str:
    commands = [line for line in lines.splitlines() if line.startswith("opsconf ")]
    return "".join(_python(["-m", *shlex.split(command, comments=True)], folder) for command in commands)


def _python(arguments: list[str], folder: Path) -> str:
    done = subprocess.run(
        [sys.executable, *arguments],
        cwd=folder,
        env=os.environ | _SETTINGS,
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    if done.returncode:
        raise RuntimeError(f"{' '.join(arguments)}\nexited with {done.returncode}:\n{done.stderr}")
    return done.stdout

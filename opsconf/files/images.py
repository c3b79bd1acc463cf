"""Writes the figure of a result."""

from pathlib import Path

from opsconf.display.presentable import Presentable, image_of
from opsconf.errors import choose
from opsconf.files.text import PathLike, write_file


def write_figure(result: Presentable, path: PathLike, display: str = "SI") -> None:
    kind = choose(f"the suffix of {path}", Path(path).suffix.lstrip("."), ("png", "svg", "pdf", "jpg"))
    write_file(path, image_of(result, display, kind))

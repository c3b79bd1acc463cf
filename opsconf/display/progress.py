"""A progress bar, in a terminal or a notebook and nowhere else."""

import contextlib
import sys
from collections.abc import Callable, Iterator


@contextlib.contextmanager
def progress_bar(title: str, total: int, shown: bool, done: int = 0) -> Iterator[Callable[[], None]]:
    """Gives the function that counts one more."""
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    console = Console(file=sys.stderr)  # as it is now, before OpenSees's words are held back
    hidden = not shown or not (console.is_terminal or console.is_jupyter)
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=console, disable=hidden) as bar:
        task = bar.add_task(title, total=total, completed=done)
        yield lambda: bar.advance(task)

"""Runs commands in the user's own model, after checking what OpenSees would not survive or explain."""

import warnings
from collections.abc import Iterable

from opsconf.commands import Command
from opsconf.errors import OpsconfError, OpsconfWarning, whole_number
from opsconf.opensees import library
from opsconf.opensees.messages import held_back

LARGEST_TAG = 2**31 - 1
LARGEST_OWN_TAG = 9_000_000  # of a section or member whose helpers' tags are derived from it


def first_helper_tag(tag: int, base: int, given: int | None, field: str) -> int:
    """Sections draw on 1,000,000 + 100·tag upward, and members on 1,000,000,000 + 100·tag."""
    if given is not None:
        return whole_number(field, given, 1, LARGEST_TAG - 10_000)
    if tag > LARGEST_OWN_TAG:
        raise OpsconfError(
            f"tag = {tag}: above {LARGEST_OWN_TAG:,} no tags are set aside for it; give {field} too"
        )
    return base + 100 * tag


def model_dimensions() -> int:
    ndm = library.load().getNDM()[0]
    if ndm not in (2, 3):
        raise OpsconfError(
            'there is no 2D or 3D model yet; first call ops.model("basic", "-ndm", 2, "-ndf", 3)'
        )
    return int(ndm)


def add_to_model(commands: Iterable[Command], cautions: Iterable[str], remedy: str, depth: int = 1) -> None:
    """OpenSees refuses a tag in use before it changes anything, so the user's own objects are safe.

    `depth` is the number of our own calls above this one, so that a caution points at the user's line.
    """
    try:
        with held_back():  # some materials print their authors' names
            library.execute(commands)
    except library.RefusedCommandError as fault:
        raise OpsconfError(f"{fault}, most likely since that tag is in use; {remedy}") from None
    for caution in cautions:
        warnings.warn(caution, OpsconfWarning, stacklevel=2 + depth)

"""One run of the user's function, in a worker process."""

import pickle
import traceback
import warnings
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np

from opsconf.batch.tasks import Result
from opsconf.errors import OpsconfError, OpsconfWarning, shown
from opsconf.frames.assessment import Assessment
from opsconf.frames.responses import FrameResponse
from opsconf.opensees import library
from opsconf.opensees.messages import held_back


def run_user_function(pickled: bytes, motion: Any) -> Result:
    """On a worker's main thread our own analyses would wipe the user's model. On another thread they go to a
    child process, which ends with that thread.
    """
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(_run, pickled, motion).result()


def _run(pickled: bytes, motion: Any) -> Result:
    ops = library.load()  # first, since the function may import openseespy
    ops.wipe()
    with held_back() as said, warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", OpsconfWarning)
        try:
            figures, notes = _figures(pickle.loads(pickled)(motion))
        except OpsconfError:
            raise
        except (Exception, SystemExit) as fault:
            place = traceback.extract_tb(fault.__traceback__)[-1]
            reason = said.getvalue()[-300:] if isinstance(fault, ops.OpenSeesError) else fault
            return {
                "status": "failed",
                "error": f"{type(fault).__name__}: {reason} ({place.filename}, line {place.lineno})",
            }
        finally:
            ops.wipe()  # which closes the recorders' files
    notes += [str(warning.message) for warning in caught]
    result = {"status": "ok", "figures": figures, "warnings": " ".join(dict.fromkeys(notes))}
    if figures.get("outcome") == "stalled":
        result |= {"status": "failed", "error": "the analysis stalled; the figures are those reached"}
    return result


def _figures(returned: Any) -> tuple[dict[str, Any], list[str]]:
    figures: dict[str, Any] = {}
    notes: list[str] = []
    for part in returned if isinstance(returned, tuple | list) else [returned]:
        if isinstance(part, FrameResponse):
            figures |= {key: value for key, value in part.to_dict().items() if not isinstance(value, list)}
        elif isinstance(part, Assessment):
            figures["level"] = part.level
        elif isinstance(part, Mapping):
            figures |= {str(key): _cell(key, value) for key, value in part.items()}
        else:
            raise OpsconfError(
                f"analyse returned {shown(part)}; return the result of shake_frame or assess, a dictionary of "
                "figures, or several of these"
            )
        notes += getattr(part, "warnings", ())
    return figures, notes


def _cell(key: object, value: Any) -> Any:
    value = value.item() if isinstance(value, np.generic) else value
    if not isinstance(value, int | float | str | None):
        raise OpsconfError(
            f"analyse returned {shown(key)}: {shown(value)}; give one number or text for each key"
        )
    return value

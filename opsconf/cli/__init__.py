"""The `opsconf` command. Bad input exits 2, and a failed analysis exits 1."""

import gc
import os
import sys

from opsconf.display.narrow import spell_out_on
from opsconf.errors import AnalysisError, OpsconfError


def main() -> None:
    # The matrices here are tiny, and starting BLAS threads takes longer than the analysis.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(200_000)  # imports make many objects and no garbage
    spell_out_on(sys.stderr)
    from opsconf.cli import analyses, design, hinge, tools  # noqa: F401  (each registers its commands)
    from opsconf.cli.common import app, complain

    try:
        app(prog_name="opsconf")
    except OpsconfError as fault:
        complain(f"error: {fault}")
        sys.exit(1 if isinstance(fault, AnalysisError) else 2)
    finally:
        gc.freeze()  # spares the collections at exit

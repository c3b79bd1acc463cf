"""What OpenSees says in the user's process, kept off the screen, and the reason for a failure in it."""

import contextlib
import io
import re
from collections import Counter
from collections.abc import Iterator


@contextlib.contextmanager
def held_back() -> Iterator[io.StringIO]:
    """openseespy writes to Python's stderr, unless the user has sent its words to a log file."""
    with contextlib.redirect_stderr(io.StringIO()) as said:
        yield said


def reason_in(said: str) -> str:
    if elements := re.findall(r"forces & deformations for element:? (\d+)", said):
        tag = Counter(elements).most_common(1)[0][0]
        return f"element {tag} found no forces to match its deformation, as when it is crushed or snaps back"
    if re.search(r"singular|factorization failed|failed in solve|numeric analysis", said):
        return "the stiffness matrix is singular, as in a mechanism or with a node that nothing holds"
    if "zero reference load" in said or "dUahat is zero" in said:
        return "no load pushes that way; add a load pattern after ops.loadConst"
    if norms := re.findall(r"current (?:Norm|EnergyIncr): (\S+) \(max: ([^,)]+)", said):
        return "the iterations did not converge; the last norm was {}, against a tolerance of {}".format(
            *norms[-1]
        )
    return "OpenSees did not converge"

"""The codes whose tie rules are checked, and the outcome of one clause."""

import re
from dataclasses import asdict, dataclass
from typing import Any, Literal

from opsconf.errors import OpsconfError, shown
from opsconf.units import BARE_UNITS, Kind

Status = Literal["pass", "fail", "outside the code", "note", "not checked"]


@dataclass(frozen=True)
class Code:
    name: str
    spellings: tuple[str, ...]  # in lower case, with letters and digits only
    largest_fy: float  # of the ties, that the amount may count on
    clauses: dict[str, str]  # by topic, or by the kind of member and the topic


ACI = Code(
    name="ACI 318-19",
    spellings=("aci", "aci318", "aci31819", "sni28472019", "sni2019"),
    largest_fy=690,
    clauses={
        "column amount": "18.7.5.4",
        "column spacing": "18.7.5.3",
        "column held": "18.7.5.2",
        "beam amount": "18.6.4.1",
        "beam spacing": "18.6.4.4",
        "beam held": "18.6.4.2",
        **dict.fromkeys(("wall amount", "wall spacing", "wall held"), "18.10.6.4"),
        "wall ends": "18.10.6.1",
        "reach": "25.7.2.3",
        "size": "25.7.2.2",
        "beam size": "9.7.6.4.2",
        "spiral": "25.7.3",
        "bundle": "25.6.1",
        "fy": "20.2.2.4",
        "hooks": "25.3.4",
    },
)
SNI_2002 = Code(
    name="SNI 03-2847-2002",
    spellings=("sni0328472002", "sni28472002", "sni2002"),
    largest_fy=400,
    clauses={
        "column amount": "23.4.4.1",
        "column spacing": "23.4.4.2",
        "column held": "23.4.4.3",
        "beam amount": "23.3.3.1",
        "beam spacing": "23.3.3.2",
        "beam held": "23.3.3.3",
        **dict.fromkeys(("wall amount", "wall spacing", "wall held"), "23.6.6.4"),
        "wall ends": "23.6.6.1",
        "reach": "9.10.5.3",
        "size": "9.10.5.1",
        "spiral": "9.10.4",
        "bundle": "9.6.6",
        "hooks": "23.1",
    },
)
CODES = (ACI, SNI_2002)


def code_named(name: object) -> Code:
    for code in CODES:
        if re.sub(r"[\W_]", "", str(name).lower()) in code.spellings:
            return code
    raise OpsconfError(f"code = {shown(name)}: choose aci318-19 (which SNI 2847:2019 follows) or sni-2002")


@dataclass(frozen=True)
class Clause:
    """One rule of a code: what it requires, what the section provides, and the verdict as `status`."""

    code: str
    clause: str
    item: str
    status: Status
    required: float | None = None
    provided: float | None = None
    bound: str = ""  # "at least" or "at most"
    kind: Kind = "ratio"
    note: str = ""
    ties: str = ""  # which hoop, where the section has several

    def to_dict(self) -> dict[str, Any]:
        facts = asdict(self)
        return facts | {"unit": BARE_UNITS[facts.pop("kind")]}

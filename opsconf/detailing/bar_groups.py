"""Every kind of [[bars]] table."""

from typing import Annotated

from pydantic import Tag

from opsconf.detailing.bars import Perimeter, Points, Ring, Row
from opsconf.detailing.model import by_type
from opsconf.detailing.wall_bars import Ends, Web

BarGroup = Annotated[
    Annotated[Perimeter, Tag("perimeter")]
    | Annotated[Ring, Tag("ring")]
    | Annotated[Row, Tag("row")]
    | Annotated[Points, Tag("points")]
    | Annotated[Ends, Tag("ends")]
    | Annotated[Web, Tag("web")],
    by_type(),
]

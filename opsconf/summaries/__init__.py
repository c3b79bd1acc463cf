"""Results as small tables, which the terminal, a notebook and the report all show."""

from opsconf.summaries.blocks import Block, as_html, as_text
from opsconf.summaries.results import summarise

__all__ = ["Block", "as_html", "as_text", "summarise"]

"""The plot style, summary tables and the notebook protocol. Nothing here knows any result."""

import sys

from opsconf.display.narrow import spell_out_on

# Warnings and errors are plain text with symbols in it, and printing one must not end a user's script.
spell_out_on(sys.stdout)

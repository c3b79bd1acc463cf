"""The plot style, summary tables and the notebook protocol. Nothing here knows any result."""

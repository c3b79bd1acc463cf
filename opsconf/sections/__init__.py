"""Analyses of a section, each with a frozen result."""

"""Analyses of sections and members, each with a frozen result."""

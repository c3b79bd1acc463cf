"""Sections and members against design codes, and the confinement that reaches a target."""

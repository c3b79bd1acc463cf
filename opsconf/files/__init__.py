"""Reads files as people really save them, and writes files safely."""

"""Replays of laboratory tests, the mesh study and the benchmark. Not installed with the package."""

"""Stress-strain laws. They know geometry and strengths, and nothing of OpenSees."""

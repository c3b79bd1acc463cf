"""Cyclic column tests of the PEER Structural Performance Database (Berry, Parrish and Eberhard 2004)."""

"""Puts materials, sections and members into the model of the user, live or as a script."""

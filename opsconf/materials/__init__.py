"""OpenSees materials fitted to curves, as commands, with the error of each fit."""

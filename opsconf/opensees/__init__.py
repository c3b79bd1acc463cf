"""Everything that touches OpenSees: the library, the worker, the stepper and the scripts."""

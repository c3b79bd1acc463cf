"""Confined concrete for OpenSees: from a drawn section to materials, sections and members."""

import lazy_loader

from opsconf.version import VERSION

__version__ = VERSION

# Each name of __init__.pyi is imported when it is first used, so that a command pays only for what it needs.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)

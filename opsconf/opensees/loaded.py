"""`opsconf.ops`: openseespy.opensees itself, loaded when it is first asked for."""

from opsconf.opensees import library

ops = library.load()

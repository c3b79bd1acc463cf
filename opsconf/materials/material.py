"""An OpenSees material, held apart from any tag or unit system."""

from collections.abc import Iterator
from dataclasses import dataclass

from opsconf.commands import Argument, Command, command
from opsconf.laws.curve import HoldsEquations, StressFunction
from opsconf.units import UnitSystem


class Stress(float):
    """A parameter in MPa, which takes the model's units. Plain floats are strains and ratios."""


@dataclass(frozen=True)
class Material:
    name: str
    parameters: tuple["int | float | str | Material", ...]  # a Material stands for its tag

    def ingredients(self) -> list[str]:
        """The names of the materials that carry stress, without their wrappers."""
        inner = [part for part in self.parameters if isinstance(part, Material)]
        return [name for part in inner for name in part.ingredients()] or [self.name]

    def commands(
        self, tag: int, spare_tags: Iterator[int], units: UnitSystem, comment: str = ""
    ) -> list[Command]:
        """Any materials that this one wraps, on spare tags, and then this one."""
        inner: list[Command] = []
        arguments: list[Argument] = []
        for parameter in self.parameters:
            if isinstance(parameter, Material):
                arguments.append(inner_tag := next(spare_tags))
                inner += parameter.commands(inner_tag, spare_tags, units)
            else:
                arguments.append(parameter * units.stress if isinstance(parameter, Stress) else parameter)
        first, *rest = *inner, command("uniaxialMaterial", self.name, tag, *arguments)
        return [first._replace(comment=comment), *rest]


@dataclass(frozen=True)
class Fit(HoldsEquations):
    """A material, and the envelope that OpenSees will follow with it (compression positive)."""

    material: Material
    envelope: StressFunction

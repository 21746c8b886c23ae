"""The components that a library is measured on."""

import itertools
from typing import NamedTuple

from costmodels.blocks import Component
from costmodels.components.catalogue import COMPONENTS
from costmodels.netlist import specialised


class Configuration(NamedTuple):
    kind: type[Component]
    parameters: tuple[tuple[str, int], ...]

    def __str__(self) -> str:
        return " ".join([self.kind.name, *(f"{name}={int(value)}" for name, value in self.parameters)])

    @classmethod
    def parse(cls, text: str) -> "Configuration":
        name, *words = text.split()
        [kind] = (each for each in COMPONENTS if each.name == name)
        return cls(kind, tuple((key, int(value)) for key, value in (word.split("=") for word in words)))

    @property
    def component(self) -> Component:
        return self.kind(**dict(self.parameters))

    def verilog(self) -> str:
        """Its module as `top`, with these values as the parameters' defaults."""
        return specialised(self.component, "top", **dict(self.parameters), **self.component.typical_contents())


def configurations(kind: type[Component]) -> list[Configuration]:
    return [
        Configuration(kind, tuple(zip(line, values, strict=True)))
        for line in kind.grid
        for values in itertools.product(*line.values())
    ]


def mappings() -> list[tuple[Configuration, bool]]:
    """Each configuration, to be mapped for speed (true), and every ninth for area as well."""
    every = [each for kind in COMPONENTS for each in configurations(kind)]
    return [(each, True) for each in every] + [(each, False) for each in every[4::9]]

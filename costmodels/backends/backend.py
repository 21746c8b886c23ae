"""What a way of measuring Verilog provides."""

from abc import ABC, abstractmethod
from typing import Any, ClassVar

from costmodels.technologies.technology import Technology


class Backend(ABC):
    """It is made from the value of its option, such as a file or a family of devices, and checks that."""

    name: ClassVar[str]  # the option of `synth` that chooses it
    usage: ClassVar[str]
    fabric: ClassVar[str]  # of the technologies that can model it

    @abstractmethod
    def __init__(self, target: Any) -> None: ...

    @abstractmethod
    def tools(self) -> dict[str, str]:
        """Their versions. Raises InputError, saying how to install it, if one is missing."""

    @abstractmethod
    def nearest_technology(self) -> str:
        """Of the shipped ones."""

    @abstractmethod
    def caveats(self, model: Technology) -> list[str]:
        """On setting this technology's figures beside the measured ones."""

    @abstractmethod
    def measure(self, verilog: str, top: str) -> dict[str, float]:
        """Figures under the names that costs have, or `delay_ns`."""

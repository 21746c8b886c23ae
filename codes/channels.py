"""What happens to a word between encoder and decoder."""

from dataclasses import dataclass
from typing import TypeAlias

from codes.matrix import Code


@dataclass(frozen=True)
class BSC:
    """The binary symmetric channel."""

    crossover: float

    def hard_error_rate(self, code: Code) -> float:
        """The chance that a hard decision on a sent bit is wrong."""
        return self.crossover


Channel: TypeAlias = BSC

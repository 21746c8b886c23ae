"""The number that says how noisy a channel is: what is swept, and what a target leaves to be found."""

from abc import ABC, abstractmethod
from typing import ClassVar, NamedTuple


class Walk(NamedTuple):
    """How a target is looked for. It is in decibels, along which errors fall."""

    start: float
    first: float
    last: float
    stride: float


class Axis(ABC):
    kind: ClassVar[str]  # as the key `channel` names it
    key: ClassVar[str]  # the design key, and the field of the results
    about: ClassVar[str]
    label: ClassVar[str]
    bounds: ClassVar[tuple[float, float]]
    is_hard: ClassVar[bool]  # its plain channel delivers only two values
    in_decibels: ClassVar[bool]  # then settings are compared by their difference, and otherwise by their ratio
    cleaner: ClassVar[int]  # 1 if a higher setting has less noise, and -1 if a lower one has
    clean: ClassVar[float]  # a setting at which any working decoder succeeds
    walk: ClassVar[Walk]
    threshold_range: ClassVar[tuple[float, float]]  # for density evolution, in decibels, from hopeless to generous

    def __eq__(self, other: object) -> bool:
        """A worker on a cluster has a copy."""
        return type(other) is type(self)

    def __hash__(self) -> int:
        return hash(self.key)

    @abstractmethod
    def from_decibels(self, decibels: float) -> float: ...

    @abstractmethod
    def rounded(self, setting: float, decimals: int = 3) -> float:
        """For quoting. `decimals` is for an axis in decibels."""

    @abstractmethod
    def text(self, setting: float) -> str: ...

    @abstractmethod
    def with_loss(self, setting: float, decibels: float) -> float:
        """The setting with this much more signal, which a decoder that loses so much would need."""

    @abstractmethod
    def worse_by(self, setting: float, decibels: float) -> float:
        """With this much less signal, rounded for quoting."""

    @abstractmethod
    def noisier(self, setting: float, share: float) -> float:
        """This share of the way, in decibels, to a channel on which no code works."""

    @abstractmethod
    def curve(self, setting: float, points: int) -> list[float]:
        """For drawing error rates: from this setting towards noisier ones."""

"""What tables and plots need to know of a result."""

from collections.abc import Mapping, Sequence
from typing import Any, Protocol, TypeGuard

from codes.estimate import Estimate
from dse.design.design import Design


class Point(Protocol):
    """Its figures are attributes: `x`, and for an estimate `x_low` and `x_high`."""

    @property
    def name(self) -> str: ...
    @property
    def design(self) -> Design: ...
    @property
    def code_description(self) -> str: ...
    @property
    def channel_description(self) -> str | None: ...
    def estimate(self, name: str) -> Estimate | None: ...


class PricedPoint(Point, Protocol):
    @property
    def parts(self) -> Sequence[Any]: ...
    @property
    def basis(self) -> Mapping[str, str]: ...
    @property
    def scope(self) -> str: ...
    @property
    def stage(self) -> str | None: ...
    @property
    def supply_v(self) -> float | None: ...


def is_priced(point: Point) -> TypeGuard[PricedPoint]:
    return bool(getattr(point, "parts", None))


def has(point: object, figure: str) -> bool:
    """An upper bound counts too."""
    return getattr(point, figure, None) is not None or getattr(point, f"{figure}_high", None) is not None

"""An Optuna trial whose choices are given."""

from collections.abc import Mapping, Sequence
from typing import Any

from optuna.trial import FixedTrial


class Replay(FixedTrial):
    """A choice that is missing, since a move has brought its key into play, is the first or the least."""

    def __init__(self, choices: Mapping[str, Any], draw: int = 0) -> None:
        self._given = dict(choices)
        super().__init__(self._given, draw)

    def suggest_categorical(self, name: str, choices: Sequence[Any]) -> Any:
        self._given.setdefault(name, choices[0])
        return super().suggest_categorical(name, choices)

    def suggest_int(self, name: str, low: int, high: int, *, step: int = 1, log: bool = False) -> int:
        self._given[name] = min(high, max(low, self._given.get(name, low)))
        return int(super().suggest_int(name, low, high, step=step, log=log))

    def suggest_float(
        self, name: str, low: float, high: float, *, step: float | None = None, log: bool = False
    ) -> float:
        self._given[name] = min(high, max(low, self._given.get(name, low)))
        return super().suggest_float(name, low, high, step=step, log=log)

"""What identifies a study: the contents of its inputs, not their names, and the models that judge its designs."""

import functools
import hashlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import costmodels
from codes.cache import digest_of_files
from codes.estimators.montecarlo.job import SIMULATOR_VERSION
from codes.identity import identity
from codes.matrix import Code
from dse.design.code_key import Matrix
from dse.study.goals import Goals
from dse.study.space import Choices, FromRecipe, Range, Space

# Release 0.1.0 hashed its models' versions into this identity. They stay as they were, so that its studies go on.
_FIRST_MODELS = (3, "5886c6cfcbd97d22f36a9ef0d32c6218")


def study_identity(space: Space, goals: Goals, seed: int, errors: int, max_frames: int | None, method: str) -> str:
    """Of all that steers the search, but not of how long it goes on. Proposals are stored under it."""
    objectives = [(each.name, each.direction) for each in goals.objectives]
    constraints = [(each.name, each.side, each.limit, each.reference) for each in goals.constraints]
    parts = space.fixed, space.dimensions, objectives, constraints, seed, (errors, max_frames, method)
    return _digest((*_FIRST_MODELS, _content(parts)))


def results_key(study: str) -> str:
    """Figures are stored under this, since they hold only for these models."""
    return _digest((study, SIMULATOR_VERSION, _cost_models()))


def _digest(parts: tuple[Any, ...]) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:24]


@functools.cache
def _cost_models() -> str:
    folder = Path(costmodels.__file__).parent
    return digest_of_files(folder, "**/*.py") + digest_of_files(folder, "data/technologies/*")


class _Verbatim(str):
    def __repr__(self) -> str:
        return self


def _content(value: Any) -> Any:
    """Only plain values, so that no class or field name is hashed."""
    if isinstance(value, Mapping):
        return [(name, _content(value[name])) for name in sorted(value)]
    if isinstance(value, tuple | list | Choices):
        return list(map(_content, value.values if isinstance(value, Choices) else value))
    if isinstance(value, Range):
        return _Verbatim(identity("Range", low=value.low, high=value.high, step=value.step, log=value.log))
    if isinstance(value, FromRecipe):
        return _Verbatim(identity("Search"))
    if isinstance(value, Path):
        return hashlib.sha256(value.read_bytes()).hexdigest()
    if isinstance(value, Matrix):
        from scipy import sparse

        entries = sparse.coo_array(value.content)
        return entries.shape, entries.row.tolist(), entries.col.tolist(), entries.data.tolist()
    return value.fingerprint if isinstance(value, Code) else value

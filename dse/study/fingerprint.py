"""What identifies a study: the contents of its inputs, not their names, and the models that judge its designs."""

import functools
import hashlib
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import costmodels
from codes.cache import digest_of_files
from codes.errors import InputError
from codes.estimators.montecarlo.job import SIMULATOR_VERSION
from codes.estimators.tally import ESTIMATOR_VERSION
from codes.identity import identity
from codes.matrix import Code
from dse.design.code_key import Matrix
from dse.design.interfaces import ChannelFamily, Family
from dse.design.keys import Keys
from dse.design.registry import REGISTRY
from dse.design.serves_key import Served
from dse.study.goals import Goals
from dse.study.modes import StudyMode
from dse.study.space import Choices, FromRecipe, Range, Space

USUAL_BATCH = 8
# Release 0.1.0 hashed its models' versions into this identity. They stay as they were, so that its studies go on.
_FIRST_MODELS = (3, "5886c6cfcbd97d22f36a9ef0d32c6218")


def study_identity(
    space: Space,
    modes: Sequence[StudyMode],
    goals: Goals,
    seed: int,
    errors: int,
    max_frames: int | None,
    method: str,
    batch: int,
) -> str:
    """Of all that steers the search, but not of how long it goes on. Proposals are stored under it."""
    objectives = [(each.name, each.direction) for each in goals.objectives]
    constraints = [
        (each.name, each.side, each.limit, each.reference, *(["dB"] if each.in_decibels else []))
        for each in goals.constraints
    ]
    parts = [space.fixed, space.dimensions, objectives, constraints, seed, (errors, max_frames, method)]
    if modes:
        parts.append([mode.keys for mode in modes])
    if batch != USUAL_BATCH:
        parts.append({"batch": batch})
    return _digest((*_FIRST_MODELS, _content(parts)))


def results_key(study: str, plugins: Mapping[str, str]) -> str:
    """Figures are stored under this, since they hold only for these models and these versions of plug-ins."""
    return _digest((study, SIMULATOR_VERSION, ESTIMATOR_VERSION, _cost_models(), *sorted(plugins.items())))


def plugins_of(space: Space, others: Iterable[Keys]) -> dict[str, str]:
    """The version of each plug-in that the study's designs may use. `others` are its modes and baselines."""
    pairs = [pair for keys in (space.fixed, *others) for pair in keys.items()]
    pairs += [(name, value) for name, dimension in space.dimensions.items() for value in dimension.samples]
    words = {value for _, value in pairs if isinstance(value, str)}

    def is_used(family: Family) -> bool:
        is_chosen_by_key = isinstance(family, ChannelFamily) and family.keys[0].name in dict(pairs)
        return is_chosen_by_key or not words.isdisjoint(family.names)

    return {name: family.version() for name, family in _plugins().items() if is_used(family)}


def plugin_versions(names: Iterable[str]) -> dict[str, str]:
    plugins = _plugins()
    if missing := [name for name in names if name not in plugins]:
        raise InputError(f"this study uses the plug-in {', '.join(missing)}: load it with --plugin")
    return {name: plugins[name].version() for name in names}


def _plugins() -> dict[str, Family]:
    return {each.names[0]: each.thing for each in REGISTRY.entries if each.origin and isinstance(each.thing, Family)}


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
    if isinstance(value, Served):
        return _content(value.entries)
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

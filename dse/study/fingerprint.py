"""What identifies a study: the contents of its inputs, not their names, and the models that judge its designs."""

import functools
import hashlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import costmodels
from codes.cache import digest_of_files
from codes.matrix import Code
from codes.montecarlo.job import SIMULATOR_VERSION
from dse.design.code_key import Matrix
from dse.study.space import Choices


def fingerprint(*parts: Any) -> str:
    return hashlib.sha256(repr((SIMULATOR_VERSION, cost_models(), _content(parts))).encode()).hexdigest()[:24]


@functools.cache
def cost_models() -> str:
    folder = Path(costmodels.__file__).parent
    return digest_of_files(folder, "**/*.py") + digest_of_files(folder, "data/technologies/*")


def _content(value: Any) -> Any:
    if isinstance(value, Mapping):
        return [(name, _content(value[name])) for name in sorted(value)]
    if isinstance(value, tuple | list | Choices):
        return list(map(_content, value.values if isinstance(value, Choices) else value))
    if isinstance(value, Path):
        return hashlib.sha256(value.read_bytes()).hexdigest()
    if isinstance(value, Matrix):
        from scipy import sparse

        entries = sparse.coo_array(value.content)
        return entries.shape, entries.row.tolist(), entries.col.tolist(), entries.data.tolist()
    return value.fingerprint if isinstance(value, Code) else value

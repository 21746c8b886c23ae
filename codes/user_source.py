"""All of a user's code and data that a function can reach. Counts are stored under a digest of it."""

import functools
import hashlib
import site
import sys
import sysconfig
from collections.abc import Callable, Iterator
from pathlib import Path
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any

import numpy as np

FirstSight = dict[int, tuple[Any, tuple[Any, ...]]]  # by id: the object, and what it held

_OUR_PACKAGES = [Path(__file__).parents[1] / name for name in ("codes", "costmodels", "dse")]
_SCALARS = (bool, int, float, complex, str, bytes, range, np.generic, type(None))


@functools.cache
def is_users_file(name: str) -> bool:
    """Not Python's, an installed library's or ours. A notebook's cell counts as a file."""
    folders: list[Any] = [
        sysconfig.get_path("stdlib"),
        *site.getsitepackages(),
        site.getusersitepackages(),
        *_OUR_PACKAGES,
    ]
    return not name.startswith("<frozen") and not any(Path(name).is_relative_to(each) for each in folders)


class Reach:
    """It looks at the code in memory, since that is what runs even after its file has been edited.

    Files, lists, arrays and other objects count as they were at `first_sight`, which is filled in here: later on they
    may hold what a run has left in them.
    """

    def __init__(self, function: Callable[..., Any], first_sight: FirstSight) -> None:
        self._package = str(getattr(function, "__module__", "")).partition(".")[0]
        self._first_sight, self._hash = first_sight, hashlib.sha256()
        self._seen: dict[int, Any] = {}
        self.modules: list[ModuleType] = []
        self._visit(function)
        self.digest = self._hash.hexdigest()[:16]

    def _visit(self, value: Any) -> None:
        if isinstance(value, _SCALARS):
            self._hash.update(f"{value!r},".encode())
        elif isinstance(value, tuple):
            self._visit_all(value)
        elif id(value) not in self._seen:
            self._seen[id(value)] = value
            self._visit_all(self._contents(value))

    def _visit_all(self, values: Any) -> None:
        self._hash.update(b"(")
        for value in values:
            self._visit(value)
        self._hash.update(b")")

    def _contents(self, value: Any) -> Iterator[Any]:
        if isinstance(value, CodeType):
            yield from (value.co_code, value.co_names, value.co_varnames, value.co_consts)
        elif isinstance(value, FunctionType):
            yield from self._of_function(value)
        elif isinstance(value, ModuleType):
            yield from _members(value) if self._enters(value.__name__) else [value.__name__]
        elif isinstance(value, type):
            yield from (*value.__bases__, *_members(value)) if self._enters(value.__module__) else [value.__name__]
        elif isinstance(value, functools.partial):
            yield from (value.func, value.args, *value.keywords.items())
        elif isinstance(value, MethodType):
            yield from (value.__func__, value.__self__)
        elif isinstance(value, property):
            yield value.fget
        elif isinstance(value, np.ufunc):
            yield value.__name__
        elif "__wrapped__" in getattr(value, "__dict__", ()):  # Numba's functions, and most other decorators'
            yield value.__wrapped__
        else:
            yield from self._as_first_seen(value)

    def _of_function(self, function: FunctionType) -> Iterator[Any]:
        if not self._enters(function.__globals__.get("__name__", "")):
            yield from (function.__qualname__, getattr(function, "__wrapped__", None))
            return
        yield from (function.__code__, function.__defaults__, *(function.__kwdefaults__ or {}).items())
        yield from (cell.cell_contents for cell in function.__closure__ or ())
        yield from (function.__globals__.get(name) for name in _names(function.__code__))

    def _as_first_seen(self, value: Any) -> tuple[Any, ...]:
        if id(value) not in self._first_sight:
            self._first_sight[id(value)] = value, tuple(self._of_data(value))
        return self._first_sight[id(value)][1]

    def _of_data(self, value: Any) -> Iterator[Any]:
        if isinstance(value, np.ndarray):
            yield from (value.shape, value.dtype.str)
            yield tuple(value.flat) if value.dtype.hasobject else hashlib.sha256(value.tobytes()).digest()
        elif isinstance(value, ModuleType):
            file = Path(getattr(value, "__file__", None) or "")
            yield file.read_bytes().replace(b"\r", b"") if file.is_file() else None
        elif isinstance(value, set | frozenset):
            yield from sorted(value, key=repr)
        elif isinstance(value, list | dict):
            yield from value.items() if isinstance(value, dict) else value
        elif self._is_users(type(value).__module__):
            yield from (type(value), *getattr(value, "__dict__", {}).items())

    def _is_users(self, name: str) -> bool:
        """Whether the module of this name is the plug-in's, or another of the user's own."""
        file = getattr(sys.modules.get(name), "__file__", None)
        return name not in sys.modules or name.partition(".")[0] == self._package or bool(file and is_users_file(file))

    def _enters(self, name: str) -> bool:
        """The first time that a module of the user's is met, its file joins the digest."""
        if not self._is_users(name):
            return False
        if name in sys.modules and sys.modules[name] not in self.modules:
            self.modules.append(sys.modules[name])
            self._visit(self._as_first_seen(sys.modules[name]))
        return True


def _names(code: CodeType) -> list[str]:
    inner = [name for constant in code.co_consts if isinstance(constant, CodeType) for name in _names(constant)]
    return [*code.co_names, *inner]


def _members(holder: Any) -> list[tuple[str, Any]]:
    special = ("__init__", "__call__")
    return [(name, each) for name, each in vars(holder).items() if name in special or not name.startswith("__")]

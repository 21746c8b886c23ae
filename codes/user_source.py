"""All of a user's code and data that a function can reach. Counts are stored under a digest of it.

A digest that changes without need costs a simulation. One that fails to change gives a wrong number, so whatever
cannot be looked into counts as new in every process.
"""

import contextlib
import dis
import functools
import hashlib
import secrets
import site
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np

_OUR_PACKAGES = [Path(__file__).parents[1] / name for name in ("codes", "costmodels", "dse")]
_SCALARS = (bool, int, float, complex, str, type(None))
_THIS_PROCESS = secrets.token_hex(8)


@functools.cache
def is_users_file(name: str) -> bool:
    """Not Python's, an installed library's or ours. A notebook's cell counts as a file."""
    folders: list[Any] = [sysconfig.get_path("stdlib"), *site.getsitepackages(), site.getusersitepackages()]
    return not name.startswith("<frozen") and not any(map(Path(name).is_relative_to, [*folders, *_OUR_PACKAGES]))


class Reach:
    """It looks at the code in memory, since that is what runs even after its file has been edited.

    `first_sight` is filled in here, and is handed on to later looks. By id, it has the text that each module's file
    had, and the lists and dicts that were empty: those are taken for caches, whatever a run leaves in them.
    """

    def __init__(self, root: Any, first_sight: dict[int, Any]) -> None:
        owner = root
        while isinstance(owner, functools.partial):
            owner = owner.func
        self._package = str(getattr(owner, "__module__", "")).partition(".")[0]
        self._first_sight, self._hash = first_sight, hashlib.sha256()
        self._seen: dict[int, tuple[int, Any]] = {}
        self.modules: list[ModuleType] = []
        self.compiled: list[Any] = []  # Numba's functions, each after those that it calls
        try:
            self._visit(root)
        except RecursionError:
            self._visit(_THIS_PROCESS)
        self.digest = self._hash.hexdigest()[:16]

    def _visit(self, value: Any) -> None:
        if type(value) in _SCALARS:
            self._hash.update(f"{value!r},".encode(errors="backslashreplace"))
        elif type(value) is bytes:
            self._hash.update(hashlib.sha256(value).digest())
        elif type(value) is tuple:
            self._visit_all(value)
        elif id(value) in self._seen:
            self._visit(f"seen as {self._seen[id(value)][0]}")
        else:
            self._seen[id(value)] = len(self._seen), value
            self._visit_all(self._contents(value))
            if type(value).__module__.startswith("numba.") and hasattr(value, "recompile"):
                self.compiled.append(value)

    def _visit_all(self, values: Iterable[Any]) -> None:
        self._hash.update(b"(")
        for value in values:
            self._visit(value)
        self._hash.update(b")")

    def _contents(self, value: Any) -> Iterable[Any]:
        if isinstance(value, CodeType):
            return value.co_code, value.co_names, value.co_varnames, value.co_consts
        if isinstance(value, FunctionType):
            return self._of_function(value)
        if isinstance(value, ModuleType):
            return _members(value) if self._enters(value.__name__) else [value.__name__]
        if isinstance(value, type):
            return (*value.__bases__, *_members(value)) if self._enters(value.__module__) else [value.__qualname__]
        if isinstance(value, staticmethod | classmethod):
            return [value.__func__]
        if isinstance(value, property | functools.cached_property):
            return [value.fget if isinstance(value, property) else value.func]
        if type(value).__module__.startswith(("numba.", "functools")) and hasattr(value, "__wrapped__"):
            return [value.__wrapped__]
        if type(value).__name__ == "UserFunction":  # a plug-in's own wrapper, which holds the last digest
            return ()
        return self._of_data(value)

    def _of_function(self, function: FunctionType) -> Iterator[Any]:
        for cell in function.__closure__ or ():
            with contextlib.suppress(ValueError):  # It is not yet set.
                yield cell.cell_contents
        if not self._enters(function.__globals__.get("__name__", "")):
            yield function.__qualname__
            return
        yield from (function.__code__, function.__defaults__, *(function.__kwdefaults__ or {}).items())
        yield from vars(function).items()
        names, imports = _uses(function.__code__)
        yield from (function.__globals__.get(name) for name in names)
        for name, level, members in imports:
            with contextlib.suppress(ImportError):
                yield __import__(name, function.__globals__, None, members, level)

    def _of_data(self, value: Any) -> Iterable[Any]:
        if type(value) in (list, dict, set) and (not value or id(value) in self._first_sight):
            self._first_sight[id(value)] = value
            return ()
        if type(value) in (list, dict):
            return tuple(value.items() if isinstance(value, dict) else value)
        if type(value) in (set, frozenset):
            return sorted(value, key=repr)
        if type(value) is np.ndarray and not value.dtype.hasobject:
            return value.shape, str(value.dtype), value.tobytes()
        if isinstance(value, np.ufunc) and not value.__name__.endswith("(vectorized)"):  # which hides a function
            return [value.__name__]
        try:
            recipe = value.__reduce_ex__(4)  # what would make it again
        except Exception:
            return _THIS_PROCESS, id(value)
        pieces = [recipe] if isinstance(recipe, str) else recipe
        return [tuple(each) if isinstance(each, Iterator) else each for each in pieces]

    def _enters(self, name: str) -> bool:
        """Whether this module is the user's own. The first time, its file joins the digest."""
        if (module := sys.modules.get(name)) is None:
            return True
        file = getattr(module, "__file__", None)
        is_namespace = file is None and any(map(is_users_file, getattr(module, "__path__", ())))
        if name.partition(".")[0] != self._package and not (file and is_users_file(file)) and not is_namespace:
            return False
        if module not in self.modules:
            self.modules.append(module)
            if id(module) not in self._first_sight:
                text = Path(file).read_bytes() if file and Path(file).is_file() else b""
                self._first_sight[id(module)] = module, text.replace(b"\r", b"")
            self._visit(self._first_sight[id(module)][1])
        return True


@functools.lru_cache(maxsize=1024)
def _uses(code: CodeType) -> tuple[list[str], list[tuple[str, int, Any]]]:
    """The global names, and the imports as (module, level, names), of this code and of the code inside it."""
    steps = [step for step in dis.get_instructions(code) if step.opname != "EXTENDED_ARG"]
    names = [step.argval for step in steps if step.opname in ("LOAD_GLOBAL", "LOAD_NAME")]
    imports = [
        (step.argval, steps[i - 2].argval, steps[i - 1].argval)
        for i, step in enumerate(steps)
        if step.opname == "IMPORT_NAME"
    ]
    for inner in (each for each in code.co_consts if isinstance(each, CodeType)):
        names, imports = names + _uses(inner)[0], imports + _uses(inner)[1]
    return list(dict.fromkeys(names)), imports


def _members(holder: Any) -> list[tuple[str, Any]]:
    """Of Python's own entries only the methods count."""
    return [
        (name, each)
        for name, each in vars(holder).items()
        if not name.startswith(("__", "_abc_")) or isinstance(each, FunctionType)
    ]

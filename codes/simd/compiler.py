"""How kernels are compiled, and cached on disk without ever going stale."""

import contextlib
import threading
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core.caching import FunctionCache

from codes.cache import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])

# Kernels never allocate, so reference counting (_nrt) would only slow their inner loops.
_OPTIONS = {"nogil": True, "_nrt": False, "error_model": "numpy"}
_CONFIG_LOCK = threading.Lock()

# For a variable's first value. A bare number has a type of its own, for which each part would be compiled once more.
typed = cast(Callable[[int], int], np.int64)


class _MendingCache(FunctionCache):
    """A file that cannot be read is compiled again, and one that cannot be written is done without."""

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            # Numba would first import all that it takes to compile, which is a fifth of a short command's time.
            return self._load_overload(sig, target_context)
        except Exception:  # a damaged pickle can raise anything
            with contextlib.suppress(OSError):
                self.flush()
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with contextlib.suppress(Exception):
            super().save_overload(sig, data)


def inlined(function: Function) -> Function:
    """A part of a kernel. It is compiled into its caller, whose constants then fold."""
    options = {"forceinline": True, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return cast(Function, numba.njit(**options, **_OPTIONS)(function))


def kernel(*constants: object) -> Callable[[Function], Function]:
    """A kernel that Python calls. `constants` are the values that it closes over.

    They go into its name, and so into its cache file's: processes that compile different variants at the
    same time would otherwise race for one file.
    """

    def decorate(function: Function) -> Function:
        function.__qualname__ = "_".join([function.__name__, *map(str, constants)])
        compiled = numba.njit(**_OPTIONS)(function)
        if folder := cache_folder():
            with _CONFIG_LOCK:
                before, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
                try:
                    compiled._cache = _MendingCache(function)  # as enable_caching does
                finally:
                    numba.config.CACHE_DIR = before
        return cast(Function, compiled)

    return decorate

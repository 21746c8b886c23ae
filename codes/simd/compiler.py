"""How kernels are compiled, and cached on disk without ever going stale."""

import threading
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from codes.cache import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])

# Kernels never allocate, so reference counting (_nrt) would only slow their inner loops.
_OPTIONS = {"nogil": True, "_nrt": False, "error_model": "numpy"}
_CONFIG_LOCK = threading.Lock()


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
                    compiled.enable_caching()
                finally:
                    numba.config.CACHE_DIR = before
        return cast(Function, compiled)

    return decorate

"""How kernels are compiled, and cached on disk without ever going stale."""

import functools
import hashlib
import os
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs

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
        if folder := _cache_folder():
            with _CONFIG_LOCK:
                before, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
                try:
                    compiled.enable_caching()
                finally:
                    numba.config.CACHE_DIR = before
        return cast(Function, compiled)

    return decorate


@functools.cache
def _cache_folder() -> Path | None:
    """A folder named after all of this package's source, since Numba watches only a kernel's own file."""
    package = Path(__file__).parents[1]
    sources = sorted(package.rglob("*.py"))
    version = hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:16]
    folder = Path(os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("ldpc-dse")) / version
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        return None
    return folder if os.access(folder, os.W_OK) else None

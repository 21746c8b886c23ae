"""A plug-in's function: called by its parameters' names, known by its code, and blamed by name."""

import copy
import functools
import inspect
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeAlias

import numpy as np

from codes.arrays import Array
from codes.errors import InputError, PluginError, shown
from codes.identity import identity
from codes.user_source import Reach, is_users_file

Arguments: TypeAlias = tuple[tuple[str, Any], ...]


def fault_in(plugin: str, error: BaseException) -> PluginError:
    """One line, with the plug-in's name and the last place in the user's code."""
    frames = [each for each in traceback.extract_tb(error.__traceback__) if is_users_file(each.filename)]
    place = f" ({frames[-1].filename}, line {frames[-1].lineno})" if frames else ""
    kind = "" if isinstance(error, InputError) else f"{type(error).__name__}: "
    return PluginError(f"plug-in {plugin}{place}: {kind}{shown(' '.join(str(error).split()), 600)}")


@contextmanager
def blamed_on(plugin: str) -> Iterator[None]:
    try:
        yield
    except PluginError:
        raise
    except (Exception, SystemExit) as error:
        raise fault_in(plugin, error) from error


class UserFunction:
    def __init__(self, plugin: str, function: Callable[..., Any]) -> None:
        self.plugin = plugin
        self._function: Callable[..., Any] | bytes = function
        with blamed_on(plugin):
            self.parameters = dict(inspect.signature(function).parameters)
        self._first_sight: dict[int, Any] = {}
        self._digest = ""
        self.as_it_is_now()

    def as_it_is_now(self) -> "UserFunction":
        """In a notebook, the functions and constants that it uses may have changed since it was registered."""
        with blamed_on(self.plugin):
            reach = Reach(self._function, self._first_sight)
            if reach.digest != self._digest:
                # Numba keeps the globals and helpers that it compiled with, even in its cache on disk.
                for function in reach.compiled:
                    function.recompile()
        self._modules, self._digest = reach.modules, reach.digest
        return copy.copy(self)

    @property
    def identity(self) -> str:
        return identity("UserFunction", plugin=self.plugin, source=self._digest)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, UserFunction) and self.identity == other.identity

    def __hash__(self) -> int:
        return hash(self.identity)

    def call(self, **offered: Any) -> Any:
        """With those of the arguments that it names."""
        with blamed_on(self.plugin):
            function = _unpacked(self._function) if isinstance(self._function, bytes) else self._function
            return function(**{name: value for name, value in offered.items() if name in self.parameters})

    def fault(self, text: str) -> PluginError:
        return PluginError(f"plug-in {self.plugin}: {text}")

    def two_arrays(self, answer: Any, names: str) -> tuple[Array, Array]:
        if not isinstance(answer, tuple | list) or len(answer) != 2:
            raise self.fault(f"its function must end with `return {names}`, and it gave a {type(answer).__name__}")
        with blamed_on(self.plugin):
            first, second = (np.asarray(each) for each in answer)
        if first.dtype.kind not in "biuf" or second.dtype.kind not in "biuf":
            raise self.fault(f"its {names} must be arrays of real numbers, not of {first.dtype} and {second.dtype}")
        return first, second

    def __copy__(self) -> "UserFunction":
        twin = object.__new__(UserFunction)
        vars(twin).update(vars(self))
        return twin

    def __getstate__(self) -> dict[str, Any]:
        """For a cluster. The code itself travels, since a worker may have no such file, or an older one."""
        sent = {"plugin": self.plugin, "_digest": self._digest, "parameters": dict.fromkeys(self.parameters)}
        return sent | {"_function": self._function if isinstance(self._function, bytes) else _packed(self)}


@functools.lru_cache(maxsize=32)
def _packed(function: UserFunction) -> bytes:
    import cloudpickle

    for module in function._modules:
        cloudpickle.register_pickle_by_value(module)
    with blamed_on(function.plugin):
        return bytes(cloudpickle.dumps(function._function))


@functools.lru_cache(maxsize=32)
def _unpacked(content: bytes) -> Callable[..., Any]:
    """Once in each worker, so that Numba compiles once."""
    import cloudpickle

    function: Callable[..., Any] = cloudpickle.loads(content)
    return function

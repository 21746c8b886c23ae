"""A plug-in's functions say what they need by the names of their parameters."""

import inspect
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from typing import Any

from codes.errors import InputError, shown
from codes.user_function import Arguments, UserFunction
from codes.user_source import Reach
from dse.design.keys import REQUIRED, Key, Keys
from dse.design.values import Kind

_BY_NAME = (inspect.Parameter.POSITIONAL_OR_KEYWORD, inspect.Parameter.KEYWORD_ONLY)


def user_function(plugin: str, role: str, function: Callable[..., Any]) -> UserFunction:
    if not callable(function):
        raise InputError(f"`{role}` must be a function, not a {type(function).__name__}")
    return UserFunction(plugin, function)


def check_parameters(function: UserFunction, role: str, offered: Collection[str], needed: Sequence[str] = ()) -> None:
    for name, parameter in function.parameters.items():
        if parameter.kind not in _BY_NAME:
            raise InputError(
                f"`{role}` is called with keywords, so it must name each parameter, and {parameter} does not"
            )
        if name not in offered and parameter.default is parameter.empty:
            raise InputError(f"`{role}` takes {name}, which is none of its keys: it may take {', '.join(offered)}")
    if default_of(function, "early_stop") is False:
        raise InputError(f"early_stop is true unless a design says otherwise, so `{role}` cannot default to False")
    if missing := [name for name in needed if name not in function.parameters]:
        raise InputError(f"`{role}` must take {' and '.join(missing)}")


def default_of(function: UserFunction, name: str) -> Any:
    parameter = function.parameters.get(name)
    return None if parameter is None or parameter.default is parameter.empty else parameter.default


def checked_keys(keys: Sequence[Key], reserved: Collection[str], takers: Sequence[UserFunction]) -> list[Key]:
    """With each default in its one spelling."""
    if not isinstance(keys, list | tuple) or not all(
        isinstance(key, Key) and isinstance(key.kind, Kind) for key in keys
    ):
        raise InputError('`keys` must be a list such as [dse.Key("alpha", "the damping", dse.Number(0, 1), 0.5)]')
    checked = []
    for key in keys:
        if key.name in reserved:
            raise InputError(f"the name {shown(key.name)} has a meaning already, so no key of its own can have it")
        if not any(key.name in function.parameters for function in takers):
            raise InputError(f"none of its functions takes {shown(key.name)}, so that key would change nothing")
        # A default in a function's signature is the key's too, and must not be overruled without a word.
        defaults = [
            each for each in (key.default, *(default_of(each, key.name) for each in takers)) if each is not None
        ]
        parsed = [each if each is REQUIRED or callable(each) else key.kind.parse(key.name, each) for each in defaults]
        if len(set(parsed)) > 1:
            raise InputError(f"{key.name} has different defaults as a key and as a parameter: keep one")
        checked.append(replace(key, default=next(iter(parsed), None)))
    return checked


def arguments(function: UserFunction, values: Keys) -> Arguments:
    """Only these count towards its identity, so a key that only the blocks take shares its counts."""
    return tuple((name, values[name]) for name in sorted(values) if name in function.parameters)


def digest_of_defaults(keys: Sequence[Key]) -> str:
    return " ".join(Reach(each, {}).digest for key in keys for each in (key.default, key.recipe and key.recipe.propose))

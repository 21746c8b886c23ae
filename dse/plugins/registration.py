"""Adds plug-ins to the registry, and loads the files and modules that do so."""

import hashlib
import importlib
import importlib.machinery
import importlib.util
import inspect
import os
import pkgutil
import re
import sys
from pathlib import Path
from typing import TypeVar

from codes.errors import InputError, PluginError, shown
from codes.user_function import blamed_on
from codes.user_source import is_users_file
from costmodels.blocks import Component
from dse.design.design import Design
from dse.design.interfaces import ChannelFamily, Family, Registrable
from dse.design.registry import REGISTRY, Registered
from dse.design.table import table_of
from dse.evaluation.components import keys_of
from dse.evaluation.results import Evaluation
from dse.evaluation.simulation import SETTINGS

Thing = TypeVar("Thing", bound=Registrable)

# These stand beside design keys in calls, files and tables.
_RESERVED = {
    *SETTINGS,
    *dir(Design),
    *Design.__annotations__,
    *Evaluation.field_names(),
    *("scheduler", "out", "trials", "trace", "liberty", "dont_use", "xilinx", "ecp5"),
    *("about", "format", "space", "preset", "source", "stage", "role", "status", "feasible", "on_front"),
}


def register(thing: Thing) -> Thing:
    """Add a `DecoderPlugin`, a `ChannelPlugin`, an `ArchitectureFamily` or a subclass of `costmodels.Component`.

    It gives the thing back, so it can decorate a class. The same file may register a name again, which replaces it.

    >>> from dataclasses import dataclass
    >>> @dse.register
    ... @dataclass(frozen=True)
    ... class Scrambler(costmodels.Component):
    ...     width: int
    ...     name = "scrambler"
    ...     def bill(self):
    ...         return self.width * (costmodels.XOR >> costmodels.FLIP_FLOP)
    >>> bool(dse.check("scrambler"))
    True
    """
    caller = inspect.stack(0)[1].frame.f_globals
    with blamed_on(getattr(thing, "__name__", type(thing).__name__)):
        entry = Registered.of(thing, origin=caller.get("__file__") or caller["__name__"])
    with blamed_on(shown(" or ".join(map(str, entry.names)))):
        _check(entry)
        table_of(REGISTRY.with_entry(entry))  # which refuses keys that clash
    REGISTRY.add(entry)
    return thing


def _check(entry: Registered) -> None:
    if not entry.names or not all(re.fullmatch("[a-z][a-z0-9.-]{0,63}", str(name)) for name in entry.names):
        raise InputError("a name is up to 64 lower-case letters, digits, points and hyphens, and starts with a letter")
    if entry.kind is Component:
        keys_of(entry.thing)
    if isinstance(entry.thing, ChannelFamily) and not entry.thing.keys:
        raise InputError("a channel needs a key that chooses it")
    names = [key.name for key in entry.thing.keys] if isinstance(entry.thing, Family) else []
    for name in names:
        if not re.fullmatch("[a-z][a-z0-9_]{0,63}", name):
            raise InputError(f"the key {shown(name)} must be named with lower-case letters, digits and underscores")
        if name in _RESERVED or names.count(name) > 1:
            raise InputError(f"the key {name} has another meaning already: choose another name")


def load(source: str) -> None:
    """Run a Python file, or import a module. Either must register something."""
    path, before = Path(source).expanduser(), REGISTRY.entries
    is_file = os.path.isfile(path)  # noqa: PTH113
    if not is_file and (source.endswith(".py") or not _is_module(source)):
        raise InputError(f"--plugin {shown(source, 200)} is neither a file nor a module that Python can import")
    if not is_file and source in sys.modules:
        return
    with blamed_on(shown(source, 200)):
        if is_file:
            _run(path.resolve())
        else:
            importlib.import_module(source)
    if REGISTRY.entries is before:
        raise PluginError(f"plug-in {shown(source, 200)} registers nothing: it must call dse.register")


def _is_module(name: str) -> bool:
    """Only its top package is looked for, since finding more would run that."""
    return all(map(str.isidentifier, name.split("."))) and importlib.util.find_spec(name.split(".")[0]) is not None


def _run(path: Path) -> None:
    """From its source and never from cached bytecode, which can miss an edit. It may import the files beside it."""
    name = f"ldpc_dse_plugin_{hashlib.sha256(os.fsencode(path)).hexdigest()[:8]}"
    loader = importlib.machinery.SourceFileLoader(name, str(path))
    spec = importlib.util.spec_from_file_location(name, path, loader=loader)
    assert spec is not None
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    _check_neighbours(path.parent)
    sys.path.insert(0, str(path.parent))
    try:
        exec(loader.source_to_code(path.read_bytes(), str(path)), vars(module))
    finally:
        # Still there for its later imports, but no longer ahead of the libraries that we have yet to import.
        sys.path.remove(str(path.parent))
        if str(path.parent) not in sys.path:
            sys.path.append(str(path.parent))


def _check_neighbours(folder: Path) -> None:
    """Python has one module of each name, so two plug-ins cannot each import their own."""
    for neighbour in pkgutil.iter_modules([str(folder)]):
        file = getattr(sys.modules.get(neighbour.name), "__file__", None)
        if (
            file
            and neighbour.name != "__main__"
            and is_users_file(file)
            and not Path(file).resolve().is_relative_to(folder)
        ):
            raise InputError(
                f"{neighbour.name} is in its folder, but {file} is loaded under that name: rename one of them"
            )

"""The one registry: of decoder families, channels, architectures, components and back ends."""

import sys
import traceback
from collections.abc import Iterable
from importlib import metadata
from typing import Any, NamedTuple, TypeVar

from codes.errors import InputError, PluginError
from codes.user_function import blamed_on, fault_in
from costmodels.backends.backend import Backend
from costmodels.blocks import Component
from dse.design.built_in import BUILT_IN
from dse.design.interfaces import ArchitectureFamily, ChannelFamily, DecoderFamily, Family, Registrable

ENTRY_POINTS = "ldpc_dse.plugins"
KINDS: dict[type, str] = {
    DecoderFamily: "decoder",
    ChannelFamily: "channel",
    ArchitectureFamily: "architecture",
    Component: "component",
    Backend: "back end",
}

Found = TypeVar("Found")


class Registered(NamedTuple):
    thing: Any
    kind: type
    names: tuple[str, ...]
    origin: str  # the file or module of a plug-in; empty for what is built in

    @classmethod
    def of(cls, thing: Registrable, origin: str = "") -> "Registered":
        for kind in KINDS:
            if isinstance(thing, kind) and isinstance(thing, Family):
                return cls(thing, kind, tuple(thing.names), origin)
            if isinstance(thing, type) and issubclass(thing, kind) and issubclass(thing, Component | Backend):
                return cls(thing, kind, (thing.name,), origin)
        raise PluginError(
            f"{getattr(thing, '__name__', type(thing).__name__)} cannot be registered: give a dse.DecoderPlugin, a"
            " dse.ChannelPlugin, an instance of a dse.ArchitectureFamily, or a subclass of costmodels.Component"
        )

    def clash_with(self, other: "Registered") -> str | None:
        """A name that both claim. Architectures for different kinds of datapath may share one."""
        if self.kind != other.kind or (self.kind is ArchitectureFamily and self.thing.builds != other.thing.builds):
            return None
        return next((name for name in self.names if name in other.names), None)


class Registry:
    def __init__(self, built_in: Iterable[Registrable]) -> None:
        self._entries: tuple[Registered, ...] = ()
        self._has_looked, self.faults = False, list[str]()
        for thing in built_in:
            self.add(Registered.of(thing))

    @property
    def entries(self) -> tuple[Registered, ...]:
        """With the installed plug-ins. One that fails to load leaves a fault, so that other work can go on."""
        if not self._has_looked:
            self._has_looked = True
            for point in metadata.entry_points(group=ENTRY_POINTS):
                self._load(point)
        return self._entries

    def _load(self, point: metadata.EntryPoint) -> None:
        before, is_new = self._entries, point.module not in sys.modules
        try:
            with blamed_on(point.name):
                point.load()
                if is_new and self._entries is before:
                    raise InputError(f"importing {point.module} registers nothing: it must call dse.register")
        except PluginError as error:
            self.faults.append(f"an installed plug-in was left out: {error}")

    def with_entry(self, new: Registered) -> tuple[Registered, ...]:
        """A plug-in that is registered again, as when a notebook's cell is rerun, replaces itself."""
        for old in self._entries:
            if (name := new.clash_with(old)) and not (old.origin and old.origin == new.origin):
                owner = f"was registered by {old.origin}" if old.origin else "is built in"
                raise PluginError(f"plug-in {name}: the {KINDS[new.kind]} of this name {owner}, so choose another")
        return (*(old for old in self._entries if not new.clash_with(old)), new)

    def add(self, new: Registered) -> None:
        self._entries = self.with_entry(new)

    def blame(self, error: Exception) -> PluginError | None:
        """If it was raised by way of a plug-in's file, the error as one line that names the plug-in."""
        owners = {each.origin: each.names[0] for each in self._entries if each.origin}
        frames = [each for each in traceback.extract_tb(error.__traceback__) if each.filename in owners]
        return fault_in(owners[frames[-1].filename], error) if frames else None

    def all(self, kind: type[Found]) -> list[Found]:
        return [each.thing for each in self.entries if each.kind is kind]

    def named(self, kind: type) -> dict[str, Any]:
        return {name: each.thing for each in self.entries if each.kind is kind for name in each.names}


REGISTRY = Registry(BUILT_IN)

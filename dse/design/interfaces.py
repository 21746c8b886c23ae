"""What can be registered, beside components and back ends. General code asks these, and never tests a name."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from codes.channels.axis import Axis
from codes.channels.channel import Channel
from codes.channels.quantiser import Quantiser
from codes.decoders.decoder import Decoder
from codes.matrix import Code
from codes.user_source import Reach
from costmodels.architectures.architecture import Architecture
from costmodels.backends.backend import Backend
from costmodels.blocks import Component
from dse.design.keys import Ask, Key, Keys
from dse.design.values import key_text


class Family(ABC):
    """It owns some design keys, and turns them into a typed description."""

    names: Mapping[str, str]  # that it answers to, each with what it is
    keys: Sequence[Key] = ()
    examples: Sequence[Keys] = ({},)  # the designs that the inherited tests run on, as changes to a plain one

    def idle_keys(self, keys: Keys) -> Iterable[tuple[str, str]]:
        """Those that change nothing beside the design's other keys, each with the reason."""
        return ()

    def version(self) -> str:
        """For a plug-in: it changes with whatever its figures depend on."""
        return Reach(self, {}).digest


class BuiltDecoder(NamedTuple):
    decoder: Decoder  # for the code without its shortened bits
    datapath: object = None  # the decoder as its architectures take it
    notes: Sequence[str] = ()  # that bear on its error rates


class DecoderFamily(Family):
    axis: Axis  # on which a target is looked for, unless the design says
    max_iterations: int  # the default
    datapath_kind: type | None  # of what it hands to an architecture

    @abstractmethod
    def build(self, keys: Keys, code: Code, channel: Channel) -> BuiltDecoder: ...

    @abstractmethod
    def architecture(self, keys: Keys, stated: Ask) -> str:
        """The default."""

    def has_architecture(self, keys: Keys) -> bool:
        return self.datapath_kind is not None

    def suits_architecture(self, name: str) -> bool:
        """Of those that take its kind of datapath."""
        return True

    def why_no_cost(self, keys: Keys) -> str:
        return ""

    def why_never_on_a_front(self, keys: Keys) -> str:
        return ""

    def alternatives(self, keys: Keys) -> list[str]:
        """The values of `decoder` that `improve` tries in a design's place, the most general first."""
        return [keys["decoder"]]

    def implied(self, stated: Keys) -> Keys:
        """The keys whose values follow from stated ones."""
        return {}

    def inherited(self, base: Keys, changes: Keys, has_new_shape: Callable[[], bool]) -> tuple[Keys, list[str]]:
        """What is left of a base design's keys under these changes, and notes on what is not."""
        return base, []

    def outdated(self, base: Keys, changed: Keys, on_another_scale: bool) -> set[str]:
        """The keys of a base design that these changes give another meaning."""
        return set()

    def tuned_to_the_channel(self, keys: Keys) -> tuple[str, ...]:
        """The keys that make another decoder at each point of the channel."""
        return ()

    def variant(self, keys: Keys) -> tuple[Any, ...]:
        """What a calibration leaves out together, to see whether the model carries over to it."""
        return (keys["decoder"],)

    def diagnosis(self, code: Code, decoder: Decoder, channel: Channel) -> Callable[[], str] | None:
        """A trial that gives a warning if its settings cripple the decoder; None if there is no such trial."""
        return None


class ChannelFamily(Family):
    """One with no keys is the plain channel of its axis. Any other is chosen by giving its first key."""

    axis: Axis | None  # None if it is one point, with no setting

    @abstractmethod
    def build(self, keys: Keys, setting: float) -> Channel: ...

    def sample(self, keys: Keys) -> Channel:
        """For what holds at any setting."""
        return self.build(keys, self.axis.clean if self.axis else 0)

    def in_words(self, keys: Keys) -> str:
        [(name, about)] = self.names.items()
        own = " ".join(f"{key.name}={key_text(keys[key.name])}" for key in self.keys if key.name in keys)
        return f"{about or name} ({own})" if own else about

    def scale(self, keys: Keys) -> Hashable:
        """What its y is measured in. A gain carries over only to a channel that has the same."""
        return self.axis

    def notes(self, channel: Channel, quantiser: Quantiser) -> list[str]:
        """On what a decoder loses of it."""
        return []


class ArchitectureFamily(Family):
    """The keys of an architecture, and how they make one. Derive from it, and pass an instance to `dse.register`.

    names: the values of the key `architecture` that choose it, each with a description.
    builds: the kind of datapath that it takes, which for min-sum is `costmodels.Datapath`.
    keys: its own design keys.

    >>> class Serial(dse.ArchitectureFamily):
    ...     names = {"serial": "an edge in each clock"}
    ...     builds = costmodels.Datapath
    ...     def build(self, keys, code, datapath):
    ...         return MySerialCore(datapath)  # your `costmodels.Architecture`
    >>> _ = dse.register(Serial())
    """

    builds: type
    why_one_code = "its units are wired as the matrix of one code is"  # or nothing, if it can serve a set of them
    default_stages: int | None = None  # None leaves `pipeline_stages` out of a design that does not give it

    @abstractmethod
    def build(self, keys: Keys, code: Code, datapath: Any) -> Architecture:
        """Raises InputError, with the reason, if it does not suit the decoder or the code."""

    def notes_on_a_change(self, base: Keys, keys: Keys) -> Iterable[str]:
        """On what a design that was made from a base design may not be meant to have changed."""
        return ()


Registrable: TypeAlias = Family | type[Component] | type[Backend]

"""What an architecture provides."""

from abc import ABC, abstractmethod
from typing import ClassVar, NamedTuple

from codes.channels.channel import Channel
from codes.decoders.decoder import Decoder
from codes.errors import InputError
from codes.matrix import Code
from codes.modes import CodeSet
from costmodels.blocks import Block
from costmodels.circuit import RANDOM_DATA
from costmodels.netlist import CORE, Stock, instance, named, ports_of
from costmodels.structure import Structure
from costmodels.timing import Timing

NO_VERILOG = (
    "there is Verilog for the built-in architectures of bit flipping, with no generator or a hardware generator"
    " (rng=lfsr, csts or ivrg), and of min-sum in fixed point (give q)"
)


class Workload(NamedTuple):
    """What hardware is built for, and what it is running. `Architecture.structure` is given one.

    codes: the codes that the hardware must serve. It has a length, and going through it gives each `Code`.
    running: the code that is being decoded, which has the matrix of one of those.
    channel: the channel that it is decoded on.

    The hardware may depend only on `codes`. The other two bear on how often it toggles, and so on its power.
    A plug-in need not make one, but to try an architecture by hand:

    >>> from codes import named_code
    >>> from codes.channels.awgn import AWGN
    >>> from codes.modes import CodeSet
    >>> from costmodels import Workload
    >>> code = named_code("tanner-155")
    >>> Workload(CodeSet.of(code), code, AWGN(ebn0=3)).only_code("mine").n
    155
    """

    codes: CodeSet
    running: Code
    channel: Channel

    def only_code(self, architecture: str) -> Code:
        """The code, for an architecture that is wired for just one. With several it raises InputError."""
        if len(self.codes) > 1:
            raise InputError(
                f"{architecture} is wired for one code, so it cannot serve {len(self.codes)} codes: leave out serves"
            )
        return self.running


class Wired(NamedTuple):
    modules: str  # the last is `ldpc_core`
    ties: tuple[tuple[str, str], ...] = ()  # those of its inputs that get a constant
    tests_checks: bool = True  # else `satisfied` stays low

    def instance(self, **signals: str) -> str:
        """Of the core. Any other port gets the signal of its own name."""
        signals = {port: port for port in ports_of(self.modules, CORE)} | dict(self.ties) | signals
        return instance(CORE, "core", *named(**signals))


class Architecture(ABC):
    """The base class of a way to build a decoder. An instance is one decoder, with the choices made in building it.

    A subclass is a frozen dataclass with `input_bits`, `structure` and `timing`. The other members have defaults, and
    are for pipelines, ports and Verilog. A `dse.ArchitectureFamily` builds it from a design's keys.

    >>> from dataclasses import dataclass
    >>> from codes import named_code
    >>> from costmodels import REGISTER_DELAY, Architecture, Part, Ram, Structure, Timing, adder
    >>> @dataclass(frozen=True)
    ... class EdgeByEdge(Architecture):
    ...     bits: int
    ...     @property
    ...     def input_bits(self):
    ...         return self.bits
    ...     def structure(self, workload):
    ...         memory, unit = Ram(max(code.edges for code in workload.codes), self.bits), adder(self.bits)
    ...         parts = Part("messages", memory), Part("unit", unit)
    ...         return Structure("edge by edge", parts, REGISTER_DELAY >> memory >> unit)
    ...     def timing(self, code):
    ...         return Timing(per_iteration=code.edges)
    >>> EdgeByEdge(bits=5).timing(named_code("tanner-155")).latency(2)
    930
    """

    unstated_toggle_rate: ClassVar[float] = RANDOM_DATA  # 0 for one that states the rate of all that toggles

    @property
    @abstractmethod
    def input_bits(self) -> int:
        """The bits of each channel value."""

    @property
    def word_lanes(self) -> int | None:
        """The values in a word, if frames come and go as words: see `word_core`. None if they do so whole."""
        return None

    @property
    def holds_known_bits(self) -> bool:
        """Whether it takes the lowest number of `input_bits`, which is no channel value, for a bit known to be 0."""
        return False

    @property
    def ring(self) -> int:
        """If its word is turned in every cycle, the size of the base columns that turn; else 1."""
        return 1

    @property
    def ring_step(self) -> int:
        """By how many places those base columns turn in a cycle."""
        return 1

    @property
    def stages(self) -> int:
        """The stages of its pipeline."""
        return 1

    def depths(self, workload: Workload) -> range:
        """The numbers of stages that it can have. The range is empty if it has no choice."""
        return range(0)

    def critical_path(self, workload: Workload, stages: int) -> Block:
        """The path that would set the clock with so many stages, which is a number from `depths`."""
        raise NotImplementedError

    def with_stages(self, stages: int) -> "Architecture":
        """A copy with so many stages, which is a number from `depths`."""
        raise NotImplementedError

    @abstractmethod
    def structure(self, workload: Workload) -> Structure:
        """The hardware of one core. Raises InputError if no such core can serve these codes."""

    @abstractmethod
    def timing(self, code: Code) -> Timing:
        """The cycles that one core takes on this code."""

    def arranged(self, code: Code) -> Code:
        """The code with its rows in the order in which the hardware takes them, as the simulation must."""
        return code

    def simulated(self, decoder: Decoder, code: Code) -> Decoder:
        """The decoder to simulate, with its stop test where the hardware has it."""
        return decoder

    def wire(self, stock: Stock, code: Code) -> Wired:
        """Verilog, made of the components of its structure."""
        raise InputError(NO_VERILOG)

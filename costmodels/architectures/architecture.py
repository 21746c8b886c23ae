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
    """What hardware is built for, and what it is running. Only its switching may depend on the second."""

    codes: CodeSet
    running: Code  # it has the matrix of one of them
    channel: Channel

    def only_code(self, architecture: str) -> Code:
        if len(self.codes) > 1:
            raise InputError(f"{architecture} has one code's wires, so it cannot serve {len(self.codes)} codes")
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
    """A frozen dataclass: one decoder, and the choices made in building it."""

    unstated_toggle_rate: ClassVar[float] = RANDOM_DATA  # 0 for one that states the rate of all that toggles

    @property
    @abstractmethod
    def input_bits(self) -> int:
        """Of each channel value."""

    @property
    def word_lanes(self) -> int | None:
        """The values in a word, if its frames come and go as words: see `word_core`. None if they do so at once."""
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
        """By how many places they turn."""
        return 1

    @property
    def stages(self) -> int:
        """Of its pipeline."""
        return 1

    def depths(self, workload: Workload) -> range:
        """The numbers of stages that it can have. There are none if it has no choice."""
        return range(0)

    def critical_path(self, workload: Workload, stages: int) -> Block:
        """For a number from `depths`."""
        raise NotImplementedError

    def with_stages(self, stages: int) -> "Architecture":
        """For a number from `depths`."""
        raise NotImplementedError

    @abstractmethod
    def structure(self, workload: Workload) -> Structure:
        """One core. Raises InputError if no such core can serve these codes."""

    @abstractmethod
    def timing(self, code: Code) -> Timing: ...

    def arranged(self, code: Code) -> Code:
        """With its rows in the order in which the hardware takes them, as the simulation must."""
        return code

    def simulated(self, decoder: Decoder, code: Code) -> Decoder:
        """With its stop test where the hardware has it."""
        return decoder

    def wire(self, stock: Stock, code: Code) -> Wired:
        """Verilog, made of the components of its structure."""
        raise InputError(NO_VERILOG)

"""The sizes and word lengths of a decoder for shift-LDPC codes, and what it cannot be built for."""

import functools
import math
from dataclasses import dataclass

from codes.channels.quantiser import largest
from codes.errors import InputError
from codes.modes import CodeSet, Mode
from costmodels.architectures.min_sum import Datapath
from costmodels.components.arithmetic import address_bits, index_bits
from costmodels.components.permutations import Benes

_FEWEST_PORTS = 4
_STAGES_PER_CLOCK = 5  # of a Benes network, as in the paper
BIT_UNIT_CUTS = 2  # before and after the sum


@dataclass(frozen=True)
class Shape:
    datapath: Datapath
    served: CodeSet
    memory: str
    permutation: str

    def check(self) -> None:
        for mode in self.served.modes:
            _check_mode(mode)
        if not self.datapath.decoder.extrinsic:
            raise InputError("architecture=shift stores check messages, so it does not suit ms-ic-app")
        if self.permutation == "barrel":
            raise InputError(
                "a barrel shifter only rotates, and a shift code's blocks need other permutations: give"
                " permutation=benes, or mux for fixed wires"
            )
        if len(self.served) > 1 and not self.is_programmable:
            raise InputError("with permutation=mux the decoder is wired for one code: give permutation=benes")
        if len(self.datapath.rule.framings) > 1:
            raise InputError(
                "architecture=shift has one framing function, and framing_by_degree gives these codes several: give"
                " framing in its place"
            )

    @property
    def is_programmable(self) -> bool:
        return self.permutation == "benes"

    @property
    def _limits(self) -> dict[str, int]:
        assert self.served.shift_limits is not None
        return self.served.shift_limits

    @property
    def lanes(self) -> int:
        """The bits of the largest block."""
        return self._limits["z"]

    @property
    def rows(self) -> int:
        return self._limits["dv"]

    @property
    def columns(self) -> int:
        return self._limits["dc"]

    @property
    def size_fields(self) -> dict[str, int]:
        """The bits of the numbers that tell the decoder a code's size, the highest first."""
        counts = {"last_lane": self.lanes, "last_row": self.rows, "last_column": self.columns}
        return {name: address_bits(count) for name, count in counts.items()}

    @property
    def size_bits(self) -> int:
        return sum(self.size_fields.values())

    @property
    def ports(self) -> int:
        """Of a Benes network."""
        return max(_FEWEST_PORTS, 1 << index_bits(self.lanes))

    @property
    def network_stages(self) -> int:
        return Benes(self.ports, 1).stages if self.is_programmable else 0

    @property
    def settings_bits(self) -> int:
        """For one stage of all networks."""
        return self.rows * self.ports

    @property
    def network_cuts(self) -> int:
        """Of the networks to the checks and back together. The paper's cycles leave room for no more."""
        return max(0, math.ceil(self.network_stages / _STAGES_PER_CLOCK) - 1)

    @property
    def cuts_to_bits(self) -> int:
        return self.network_cuts // 2

    @property
    def loop(self) -> int:
        """The clocks from the checks giving a block column's messages to their taking its new ones."""
        return BIT_UNIT_CUTS + self.network_cuts

    @property
    def tests(self) -> bool:
        return self.datapath.decoder.early_stop

    @property
    def to_checks_bits(self) -> int:
        """The stop test needs each bit's decision there too."""
        return self.datapath.width + int(self.tests)

    @functools.cached_property
    def _largest_message(self) -> int:
        return int(self.datapath.magnitudes.sent.max())

    def _largest_sum(self, messages: int) -> int:
        return largest(self.datapath.q_channel) + messages * self._largest_message

    def _bits_for(self, magnitude: int) -> int:
        return max(self.datapath.q, magnitude.bit_length() + 1)

    @property
    def sum_bits(self) -> int:
        return self._bits_for(self._largest_sum(self.rows))

    @property
    def saturates(self) -> bool:
        """It need not if a saturated sum, less any message, is still past the limit of a check's inputs."""
        limit = largest(self.datapath.q_app)
        return limit < min(self._largest_sum(self.rows), self._largest_message + largest(self.datapath.q))

    @property
    def app_bits(self) -> int:
        return self.datapath.q_app if self.saturates else self.sum_bits

    @property
    def difference_bits(self) -> int:
        """Of an a posteriori value less one of its messages."""
        exact = self._largest_sum(self.rows - 1)
        saturated = largest(self.datapath.q_app) + self._largest_message
        return self._bits_for(min(exact, saturated) if self.saturates else exact)


def _check_mode(mode: Mode) -> None:
    if mode.shift is None:
        raise InputError(f"architecture=shift needs a shift-LDPC code, such as shift-8192, and {mode.name} is not one")
    if mode.blocks and mode.base.z != mode.shift.z:
        raise InputError(
            f"{mode.name} has circulants of {mode.base.z} beside its shift blocks of {mode.shift.z}: for"
            " architecture=shift, run it from an .alist file with z=1"
        )

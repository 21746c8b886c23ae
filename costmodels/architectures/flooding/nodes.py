"""The arithmetic of one bit and of one check, as the pieces between which a pipeline may be cut."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from codes.channels.quantiser import largest
from codes.decoders.soft.framing import Framing, framing_bits
from codes.errors import InputError
from codes.matrix import Code
from costmodels.architectures.min_sum import Datapath
from costmodels.blocks import EMPTY, Block
from costmodels.circuit import GATE
from costmodels.components.check_nodes import compressed_bits
from costmodels.components.conversions import Framer
from costmodels.components.flooding import Difference, Renumbering, Sum
from costmodels.components.variable_nodes import Saturation

BITS, FRAMERS, CHECKS = "variable node units", "saturation and framing", "check node units"


class UnitStep(NamedTuple):
    """One unit's share of a piece of the pipeline."""

    piece: str
    part: str
    logic: Block
    bits: int  # that the unit holds if the pipeline is cut after this piece


@dataclass(frozen=True)
class BitNode:
    """Its words are as short as they can be while they are exact. Only a sum that may exceed `q_app` is saturated."""

    datapath: Datapath
    degree: int

    @property
    def base_bits(self) -> int:
        """Of what the messages are added to: the channel value, or for ms-ic-app the last a posteriori value."""
        return self.datapath.q_channel if self.datapath.decoder.extrinsic else self.datapath.q_app

    @property
    def sum_bits(self) -> int:
        greatest = largest(self.base_bits) + self.degree * int(self.datapath.magnitudes.sent[-1])
        return max(self.datapath.check_q, greatest.bit_length() + 1)

    @property
    def saturation(self) -> Saturation | None:
        return Saturation(self.sum_bits, self.datapath.q_app) if self.sum_bits > self.datapath.q_app else None

    @property
    def app_bits(self) -> int:
        return min(self.sum_bits, self.datapath.q_app)

    @property
    def difference(self) -> Difference:
        return Difference(self.app_bits + 1 if self.saturation else self.app_bits)

    @property
    def framing(self) -> Framing | None:
        return self.datapath.rule.for_degree(self.degree).framing

    @property
    def own_width(self) -> int:
        """Of its messages, if they number only the levels of its own framing function."""
        return max(2, framing_bits(self.framing)) if self.framing else self.datapath.width

    @property
    def renumbering(self) -> Renumbering | None:
        return Renumbering(self.own_width, self.datapath.width) if self.own_width < self.datapath.width else None

    def framer(self, bits: int, width: int) -> Framer:
        return replace(self.datapath.framer(), q_app=max(bits, self.datapath.check_q), width=width)

    def summing(self, terms: int) -> Block:
        return Sum(terms, self.sum_bits) >> (self.saturation or EMPTY)

    def restoring(self, can_forget: bool) -> Block:
        """Of one message. A unit that serves every iteration has to take it for 0 in the first."""
        deframer = self.datapath.deframer()
        return deframer >> deframer.q * GATE if can_forget else deframer


@dataclass(frozen=True)
class CheckNode:
    datapath: Datapath
    dc: int

    @classmethod
    def of(cls, datapath: Datapath, degree: int) -> "CheckNode":
        """A check with one bit gets a second input that is always sure."""
        return cls(datapath, max(2, degree))

    @property
    def finds_minima(self) -> bool:
        """Whether it finds the least inputs. If not, it has a tree for each edge, which is faster for a few edges."""
        by_minima, by_edge = (self.datapath.check_unit(self.dc, each).circuit().depth for each in (True, False))
        return self.datapath.single_min or by_minima < by_edge

    def steps(self) -> Iterator[UnitStep]:
        datapath, dc, minima = self.datapath, self.dc, self.finds_minima
        found = compressed_bits(dc, datapath.width, datapath.single_min) if minima else dc * datapath.width
        yield UnitStep("compare", CHECKS, datapath.finder(dc, minima), found)
        yield UnitStep("spread", CHECKS, datapath.spreading(dc, minima), dc * datapath.message_width)


def bit_nodes(datapath: Datapath, code: Code) -> Counter[BitNode]:
    degrees = Counter(filter(None, code.column_degrees.tolist()))
    return Counter({BitNode(datapath, dv): count for dv, count in degrees.items()})


def check_nodes(datapath: Datapath, degrees: Iterable[int]) -> Counter[CheckNode]:
    nodes = Counter[CheckNode]()
    for dc, count in Counter(filter(None, degrees)).items():
        nodes[CheckNode.of(datapath, dc)] += count
    return nodes


def check_has_verilog(datapath: Datapath, code: Code) -> None:
    datapath.check_has_verilog()
    if not code.column_degrees.all():
        raise InputError(
            f"bit {code.column_degrees.argmin()} of {code.name}, counted from 0, is in no check, and flooding has no"
            " Verilog for such a bit: take its column out of the matrix"
        )

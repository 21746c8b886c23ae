"""What the architectures share: control, the boundary, copies, and the soft decoders' datapath."""

import math
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import NamedTuple

from codes.decoders.soft.decoder import MinSum, SoftDecoder
from codes.decoders.soft.framing import framing_bits
from codes.matrix import Code
from costmodels.circuit import CONE, CONTROLLER, GATE, MUX, NOTHING, PORT, XOR, Circuit, Primitive, fan_out, tree
from costmodels.components import check_nodes, memories, variable_nodes
from costmodels.components.arithmetic import counter
from costmodels.hardware import Hardware
from costmodels.parts import Part

BOUNDARY_REGISTERS = "undescribed registers"


def by_degree(degrees: Iterable[int], unit: Callable[[int], Circuit]) -> Circuit:
    return sum((count * unit(degree) for degree, count in Counter(degrees).items() if degree), NOTHING)


def control(code: Code, max_iterations: int, loads: float, input_bits: int) -> list[Part]:
    """The published FPGA designs have registers at their boundary that their papers do not describe.

    `input_bits` is 0 for a decoder that streams its frame into RAM, and so needs none.
    """
    return [
        Part("control", CONTROLLER + counter(max_iterations).toggling(0.25) + fan_out(loads)),
        Part(BOUNDARY_REGISTERS, code.n * input_bits * PORT),
    ]


def size_of(code: Code) -> dict[str, float]:
    return {"n": code.n, "dv": int(code.column_degrees.max()), "dc": int(code.row_degrees.max())}


def with_boundary(core: Hardware, code: Code, input_bits: int, ring: int, io_width: int | None, cores: int) -> Hardware:
    """`ring` is above 1 if the core leaves its output rotated."""
    parts = list(core.parts)
    if io_width is not None:
        # A decoder that keeps its frame in RAM has no registers at its boundary, and its buffers are RAM too.
        in_ram = not core.cells[Primitive.PORT].any()
        parts.append(Part("I/O buffers", memories.io_buffers(code.n, input_bits, io_width, in_ram)))
    parts = [Part(part.identity, cores * part.circuit) for part in parts]
    if io_width is not None and ring > 1:
        parts.append(Part("de-rotation", memories.de_rotation(ring, io_width)))
    timing = core.timing._replace(transfer=math.ceil(code.n / io_width) if io_width else 0, cores=cores)
    return replace(core, parts=tuple(parts), timing=timing, size=core.size | {"cores": cores})


class Datapath(NamedTuple):
    """The word lengths of a fixed-point min-sum decoder, and the blocks that follow from them."""

    rule: MinSum
    q: int
    q_app: int
    check_q: int  # of a check's inputs before framing
    width: int  # and after it

    @classmethod
    def of(cls, decoder: SoftDecoder) -> "Datapath":
        assert isinstance(decoder.rule, MinSum) and decoder.q is not None and decoder.q_app is not None
        check_q = decoder.q if decoder.extrinsic else decoder.q_app
        width = max(2, framing_bits(decoder.rule.framing)) if decoder.rule.framing else check_q
        return cls(decoder.rule, decoder.q, decoder.q_app, check_q, width)

    @property
    def single_min(self) -> bool:
        return self.rule.second_min_offset is not None

    @property
    def size(self) -> dict[str, float]:
        return {"q": self.q, "q_app": self.q_app, "message bits": self.width}

    def framer(self) -> Circuit:
        return variable_nodes.framer(self.q_app, self.check_q, self.width)

    def deframer(self) -> Circuit:
        return variable_nodes.deframer(self.check_q, self.width)

    def correction(self) -> Circuit:
        """For one magnitude. Under framing it is part of the deframer's table."""
        if self.width < self.check_q:
            return NOTHING
        return variable_nodes.correction(
            self.width - 1, self.rule.multiplier, bool(self.rule.offset or self.single_min)
        )

    def check_unit(self, dc: int, compressed: bool) -> Circuit:
        if self.single_min or compressed:
            finder = check_nodes.single_minimum if self.single_min else check_nodes.two_minima
            return finder(dc, self.width) >> 2 * self.correction() >> check_nodes.decompressor(dc, self.width)
        return check_nodes.comparator_trees(dc, self.width) >> dc * self.correction()


def stop_test(code: Code, decoder: SoftDecoder, lanes: int | None = None) -> list[Part]:
    """Tests all checks on the signs at once; or, if the signs are in RAM, on this many lanes beside the decoding."""
    parities = by_degree(code.row_degrees.tolist(), lambda degree: tree(XOR, degree) + GATE)
    if lanes is not None:
        copy = memories.ram(math.ceil(code.n / lanes), lanes, 0.05)
        parities = lanes * (XOR + MUX + CONE) + copy
    return [Part("stop test", parities.toggling(0.05))] * decoder.early_stop

"""Where a code's messages must go, and the control bits that send them there."""

from typing import NamedTuple, Self

import numpy as np

from codes.arrays import Array
from codes.structure.shift_form import ShiftForm
from costmodels.architectures.shift.shape import Shape
from costmodels.components.looping import benes_settings
from costmodels.netlist import packed


class Routes(NamedTuple):
    """For each block row, the input that each output of a network takes. Idle ports go straight through."""

    to_checks: Array
    to_bits: Array

    @classmethod
    def of(cls, form: ShiftForm, rows: int, ports: int) -> Self:
        """A check's record moves on by a unit with each block column, and stays where the last one leaves it.

        So a bit's message comes back from dc - 1 units past the one that it went to.
        """
        to_checks, to_bits = np.tile(np.arange(ports), (2, rows, 1))
        to_checks[: form.dv, : form.z] = np.argsort(form.places)
        to_bits[: form.dv, : form.z] = (form.places + form.dc - 1) % form.z
        return cls(to_checks, to_bits)


def settings_words(form: ShiftForm, shape: Shape) -> list[int]:
    """One for each stage. Each block row has its network to the checks, and then that to the bits."""
    routes = Routes.of(form, shape.rows, shape.ports)
    stages = np.hstack([benes_settings(sources) for pair in zip(*routes, strict=True) for sources in pair])
    return [int.from_bytes(np.packbits(stage, bitorder="little").tobytes(), "little") for stage in stages]


def size_word(form: ShiftForm, shape: Shape) -> int:
    size = {"last_lane": form.z - 1, "last_row": form.dv - 1, "last_column": form.dc - 1}
    return packed(size, shape.size_fields.items())

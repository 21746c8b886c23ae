"""Whole decoders under cocotbext-axi. `streams/check.py` runs the same at any size."""

from pathlib import Path

import pytest

import dse
from codes.constructions.staircase import staircase_code
from costmodels.rtl.frames import port_order
from tests.costmodels.streams.check import check

pytestmark = pytest.mark.needs("iverilog")

SMALL = {"code": "regular", "dv": 3, "dc": 4, "z": 7, "n": 56, "max_iterations": 4}
SERIAL = {"decoder": "min-sum", "architecture": "block-serial", "max_iterations": 2}
STAIRCASE = staircase_code("as DVB-S2", [[0, 4, 11], [1, 7, 14], [2, 5, 9], [3, 8, 13]], 5, 15)
DESIGNS = {
    "a generator": (SMALL | {"decoder": "pgdbf", "rng": "csts", "crossover": 0.04, "io_width": 13}, 24),
    "vnsa": (SMALL | {"decoder": "vnsa-pgdbf", "crossover": 0.04, "io_width": 5}, 24),
    "wifi": (SERIAL | {"serves": "wifi-648-r56+wifi-648-r12", "q": 4, "io_width": 100}, 4),
    "a staircase": (SERIAL | {"code": STAIRCASE, "parallelism": 3, "io_width": 4}, 8),
    "layers": (SMALL | {"decoder": "min-sum", "architecture": "pipelined", "io_width": 16}, 8),
    "unrolled": (SMALL | {"decoder": "min-sum", "architecture": "unrolled", "max_iterations": 3, "io_width": 56}, 12),
    "5g fillers": (SERIAL | {"code": "nr-bg2", "k": 33, "sent_bits": 60, "io_width": 11}, 12),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", DESIGNS)
def test_a_decoder_answers_as_decode_does(tmp_path, monkeypatch, name):
    monkeypatch.syspath_prepend(Path(__file__).parents[2])  # The simulator's Python is given this path.
    keys, frames = DESIGNS[name]
    exchanges = check(dse.Design(**keys), tmp_path, frames, timed_modes=1)
    assert {exchange["status"] & 3 for exchange in exchanges} == {0, 1, 2}  # failed, decoded and malformed


def test_the_order_of_a_staircases_bits_is_the_one_that_the_warning_gives(tmp_path):
    design = dse.Design(**DESIGNS["a staircase"][0])
    assert "parity bit q j + i at position K + z i + j" in dse.rtl(design, out=tmp_path, frames=1).warnings[-1]
    assert "DVB-T2" in (tmp_path / "ldpc_decoder.v").read_text()
    order, k, z, q = port_order(design.setup.hardware, 0), 20, 5, 3
    assert all(order[k + z * i + j] == k + q * j + i for i in range(q) for j in range(z))

import itertools
import math
from dataclasses import MISSING

import pytest

from costmodels.circuit import ADDER, GATE, XOR, Primitive, tree
from costmodels.components import generators
from costmodels.components.arithmetic import ones_counter
from costmodels.components.catalogue import COMPONENTS
from dse.evaluation.components import component_costs


def test_an_lfsr_generator_has_the_published_53_flip_flops():
    assert generators.LfsrBank().flip_flops == 53


@pytest.mark.parametrize(("inputs", "full", "half"), [(2, 0, 1), (3, 1, 0), (4, 1, 2), (7, 4, 0), (15, 11, 0)])
def test_ones_counters_have_the_textbook_number_of_adders(inputs, full, half):
    counter = ones_counter(inputs)
    assert (counter.count(Primitive.ADDER), counter.count(Primitive.XOR)) == (full, half)


def test_a_256_port_benes_network_has_1920_switches(cli):
    answer = cli.json("component benes ports=256 width=4 cuts=2 technology=smic180")
    assert answer["switches"] == 1920
    assert answer["primitives"] == {"mux": 1920 * 2 * 4, "flip_flop": 1920 + 2 * 256 * 4}


def test_a_barrel_shifter_has_a_stage_for_each_bit_of_the_shift(cli):
    assert cli.json("component barrel ports=54 width=6")["primitives"] == {"mux": 54 * 6 * 6}


START = {"q_app": 8, "q": 6, "width": 3, "bits": 8, "to_bits": 4, "one_hot": "true"}


@pytest.mark.slow
@pytest.mark.parametrize("technology", ["saed90", "zynq7000"])
@pytest.mark.parametrize("kind", COMPONENTS)
def test_more_bits_ports_or_nodes_never_cost_less(kind, technology):
    name = kind.name
    needed = {key: START.get(key, 6) for key, default in kind.parameters().items() if default is MISSING}
    area = "slices" if technology == "zynq7000" else "area_mm2"
    [point] = component_costs(name, needed | {"technology": technology})
    assert 0 < point[f"{area}_low"] < point[area] < point[f"{area}_high"] < math.inf
    assert point["energy_pj"] > 0
    # A wider port needs fewer beats and a smaller counter, and clipping to more bits has less to test.
    for key in needed.keys() - {"one_hot", "io_width", "to_bits"}:
        last = needed[key] + 1 if key in START else 100
        areas = [
            each[area]
            for each in component_costs(name, needed | {"technology": technology, key: range(needed[key], last + 1)})
        ]
        assert all(more >= less * (1 - 1e-9) for less, more in itertools.pairwise(areas)), key


def test_block_ram_takes_its_best_shape_and_empty_blocks_cost_nothing(cli):
    points = cli.json("component ram words=1024,36864 width=1,9 technology=zynq7000")["points"]
    assert [point["brams"] for point in points] == [0.5, 0.5, 1.5, 9]
    assert cli.json("component mux ports=4 width=4 choices=1")["area_mm2"] == 0


def test_the_component_command(cli):
    assert "Delay (ns)" in cli.text("component barrel ports=16,64 width=4,6 --csv b.csv --plot b.png")
    assert "needs width" in cli.refusal("component barrel ports=16")
    assert "The nearest is ports" in cli.refusal("component barrel port=16 width=1")
    assert "The nearest is barrel" in cli.refusal("component barel")
    assert "to_bits=6 must be at most bits=4" in cli.refusal("component saturation bits=4 to_bits=6")
    assert "width=5 must be at most q=4" in cli.refusal("component framer q_app=6 q=4 width=5")


def test_composition():
    assert (XOR + ADDER).depth == ADDER.depth
    assert (XOR >> ADDER).depth == XOR.depth + ADDER.depth
    assert (tree(GATE, 8).count(Primitive.GATE), tree(GATE, 8).depth) == (7, 3)
    assert (0 * XOR).depth == 0
    assert (3 * XOR.toggling(0.5) + XOR).toggles[Primitive.XOR] == 1.5

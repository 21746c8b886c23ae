import pytest

from costmodels.circuit import ADDER, GATE, XOR, Primitive, tree
from costmodels.components import generators
from costmodels.components.arithmetic import ones_counter


def test_an_lfsr_generator_has_the_published_53_flip_flops():
    assert generators.lfsr_generator().count(Primitive.FLIP_FLOP) == 53


@pytest.mark.parametrize(("inputs", "full", "half"), [(2, 0, 1), (3, 1, 0), (4, 1, 2), (7, 4, 0), (15, 11, 0)])
def test_ones_counters_have_the_textbook_number_of_adders(inputs, full, half):
    counter = ones_counter(inputs)
    assert (counter.count(Primitive.ADDER), counter.count(Primitive.XOR)) == (full, half)


def test_composition():
    assert (XOR + ADDER).depth == ADDER.depth
    assert (XOR >> ADDER).depth == XOR.depth + ADDER.depth
    assert (tree(GATE, 8).count(Primitive.GATE), tree(GATE, 8).depth) == (7, 3)
    assert (0 * XOR).depth == 0
    assert (3 * XOR.toggling(0.5) + XOR).toggles[Primitive.XOR] == 1.5

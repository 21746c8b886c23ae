"""Pipelines, sets of codes and Verilog of `layered`, `pipelined` and `full-layers`."""

import itertools
import random
import re

import numpy as np
import pytest

import dse
from codes.structure.blocks import base_matrix
from codes.structure.stalls import timetable
from dse.implementation.verilog import verilog_of
from tests.costmodels.layered_samples import random_keys
from tests.costmodels.test_structure import elaborated, in_the_structure
from tests.costmodels.verilog_tools import bench, lint

WIFI = {"code": "wifi-648-r12", "decoder": "min-sum", "ebn0": 2.5, "architecture": "layered"}
SMALL = {"code": "regular", "dv": 3, "dc": 4, "z": 6, "n": 48, "decoder": "min-sum", "ebn0": 3, "max_iterations": 4}


def interlocked_cycles(rows, layers, stages, steps, waits=None):
    """Of an iteration, once it has settled, if a layer starts when its columns are written, or else after `waits`."""
    clock, readable, starts = 0, {}, []
    for _ in range(12):
        starts.append(clock)
        for number, layer in enumerate(layers):
            columns = [column for row in layer for column in rows[row]]
            earliest = max(readable.get(column, 0) for column in columns)
            clock = max(clock, earliest) if waits is None else clock + waits[number]
            assert clock >= earliest, "a stale value is read"
            clock += steps
            readable |= dict.fromkeys(columns, clock + stages - 1)
    return (starts[-1] - starts[-7]) / 6


@pytest.mark.parametrize("seed", range(12))
def test_no_order_of_six_layers_stalls_less_and_no_value_is_stale(seed):
    draw = random.Random(seed)
    rows = tuple(tuple(draw.sample(range(14), 3)) for _ in range(6))
    layers, stages, steps = tuple((row,) for row in range(6)), draw.randint(2, 6), draw.choice([1, 1, 2])
    found = timetable(rows, layers, stages, steps)
    assert sorted(found.layers) == list(layers)
    orders = ((layers[0], *others) for others in itertools.permutations(layers[1:]))
    fewest = min(interlocked_cycles(rows, order, stages, steps) for order in orders)
    assert interlocked_cycles(rows, found.layers, stages, steps, found.waits) == np.ceil(fewest)


def test_a_deep_pipeline_has_its_own_order_in_which_the_simulation_takes_the_rows():
    keys = WIFI | {"code": "dv3-r050-n1296"}
    two, four = (dse.Design(**keys, pipeline_stages=stages).setup for stages in (2, 4))
    layers = [(row,) for row in range(12)]
    in_two, in_four = (interlocked_cycles(base_matrix(each.code).rows, layers, 4, 1) for each in (two, four))
    assert four.timing.per_iteration == in_four < in_two


def test_stages_buy_clock_with_flip_flops_and_full_layers_take_a_cycle_for_each():
    designs = [dse.Design("nguyenly2017-ms-full", pipeline_stages=stages) for stages in (1, 2, 3)]
    costs = [dse.cost(each) for each in designs]
    assert [each.setup.timing.decoding(20) for each in designs] == [60, 120, 180]
    assert costs[0].clock_mhz == dse.cost("nguyenly2017-ms-full").clock_mhz
    assert 1.5 * costs[0].clock_mhz < costs[1].clock_mhz < min(2 * costs[0].clock_mhz, costs[2].clock_mhz)
    assert costs[0].flip_flops + 1296 * 6 < costs[1].flip_flops < costs[2].flip_flops
    assert [each.basis["clock_mhz"] for each in costs] == ["fitted", "extrapolated", "extrapolated"]
    fewest = dse.Design("nguyenly2017-ms-full", pipeline_stages="auto", clock=costs[1].clock_mhz - 1)
    assert fewest.pipeline_stages == 2


@pytest.mark.parametrize("keys", [{}, {"parallelism": 20, "pipeline_stages": 4, "stop_test": "running", "io_width": 8}])
def test_only_power_and_cycles_follow_the_code_that_runs(keys):
    runs = [{"code": "wifi-648-r12"}, {"code": "wifi-1944-r12"}, {"code": "wifi-1296-r56", "shortened": "1-54"}]
    costs = [dse.cost(**WIFI | keys | each, serves="wifi") for each in runs]
    assert len({(each.area_mm2, each.top_clock_mhz) for each in costs}) == 1
    assert costs[0].area_mm2 > dse.cost(**WIFI | keys | runs[1]).area_mm2
    if not keys:  # It uses a third of the lanes. A macro's columns would not be gated.
        short, long = (dse.cost(**WIFI | each, serves="wifi", memory="registers") for each in runs[:2])
        assert short.power_mw < 0.6 * long.power_mw


@pytest.mark.parametrize(("lanes", "steps", "idle"), [(27, 1, 0), (14, 3, 5), (10, 3, 0), (4, 9, 1), (2, 27, 1)])
def test_any_parallelism_takes_the_fewest_steps_that_divide_z_and_names_what_that_wastes(lanes, steps, idle):
    design = dse.Design(**WIFI, parallelism=lanes)
    named = [int(each.split()[0]) for each in dse.cost(design).warnings if "lanes are idle" in each]
    assert (design.setup.timing.per_iteration, named) == (12 * steps, [idle] if idle else [])


def test_a_frame_in_ram_is_tested_an_iteration_late_and_its_loading_counts_with_a_port():
    def cycles(**keys):
        return dse.Design(**WIFI, parallelism=9, **keys).setup.timing.decoding(5)

    assert [cycles(), cycles(stop_test="running"), cycles(memory="registers")] == [6 * 36 + 1, 5 * 36 + 1, 5 * 36]
    assert cycles(io_width=8) >= cycles() + 2 * 648 // 9


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"serves": "wifi", "permutation": "mux"}, "cannot serve 12 codes: give permutation=barrel"),
        ({"serves": "wifi", "architecture": "full-layers"}, "wired for the layers of one code"),
        ({"serves": "wifi-648-r12+10gbase-t"}, "10gbase-t has no circulants"),
        ({"serves": "wifi-648-r12+ccsds-128", "parallelism": 1}, "single checks.*from 2 to 27"),
        ({"serves": "wifi", "parallelism": 82}, "at most 81"),
        ({"serves": "wifi", "rows_per_layer": 3}, "no layer of the codes in serves"),
        ({"pipeline_stages": 12}, "from 1 to 7 stages"),
    ],
)
def test_what_cannot_be_built_says_why(keys, message):
    with pytest.raises(dse.InputError, match=message):
        dse.cost(**WIFI | keys)


def check_verilog(keys, folder):
    dse.rtl(out=folder, frames=9, **keys)
    assert bench(folder)[-2:] == ["9 of 9 frames match", "PASS"]
    assert lint(folder) == ""


@pytest.mark.slow
@pytest.mark.needs("iverilog", "verilator")
@pytest.mark.parametrize("seed", range(12))
def test_random_cores_match_the_simulator_and_pass_the_lint(seed, tmp_path):
    port = {"io_width": 5} if seed % 5 == 3 else {}
    check_verilog(random_keys(seed, tmp_path) | port, tmp_path / "v")


@pytest.mark.slow
@pytest.mark.needs("iverilog", "verilator")
@pytest.mark.parametrize(
    "keys",
    [
        SMALL | {"architecture": "full-layers", "pipeline_stages": 2},
        SMALL | {"architecture": "full-layers", "pipeline_stages": 5, "stop_test": "running", "permutation": "mux"},
        SMALL | {"architecture": "layered", "parallelism": 2, "memory": "registers", "rows_per_layer": 2},
        SMALL | {"architecture": "pipelined", "parallelism": 3},
    ],
)
def test_deeper_full_layers_and_frames_in_steps_match_the_simulator(keys, tmp_path):
    check_verilog(keys, tmp_path / "v")


@pytest.mark.parametrize("keys", [{}, {"parallelism": 4}, {"parallelism": 16, "permutation": "mux"}])
def test_the_advice_for_what_has_no_verilog_works(keys, tmp_path):
    design = dse.Design(code="ccsds-128", decoder="min-sum", **keys)
    with pytest.raises(dse.InputError, match="Verilog") as refusal:
        dse.rtl(design, out=tmp_path / "v", frames=1)
    advice = re.search(r"give ([^,]*)", str(refusal.value))[1]
    assert dse.rtl(design, out=tmp_path / "v", frames=1, **dict(word.split("=") for word in advice.split())).frames == 1


@pytest.mark.needs("iverilog", "verilator")
@pytest.mark.parametrize("keys", [{"parallelism": 3}, {"stop_test": "layer"}])
def test_an_input_shifter_and_its_inverse_take_the_place_of_each_banks_wires(keys, tmp_path):
    keys = SMALL | keys | {"architecture": "pipelined", "memory": "registers", "input_shifter": True}
    check_verilog(keys, tmp_path / "v")
    assert elaborated(dse.Design(**keys), tmp_path) == in_the_structure(dse.Design(**keys))


@pytest.mark.parametrize(
    "keys", [{}, {"architecture": "full-layers"}, {"permutation": "mux"}, {"parallelism": 20}, {"parallelism": 27}]
)
def test_the_input_shifter_is_a_part_or_else_is_said_to_do_nothing(keys):
    cost = dse.cost("nguyenly2017-ms", input_shifter=True, **keys)
    is_priced = "input shifter and its inverse" in [part.name for part in cost.parts]
    assert is_priced == (keys.get("parallelism") == 27 or not keys)
    assert is_priced != any("input_shifter does nothing" in each for each in cost.warnings)


def test_raza2021_has_its_papers_check_units():
    """216 checks at once, each with one tree for two minima and an index, and a scaling of those two alone."""
    design = dse.Design("raza2021")
    units = in_the_structure(design)[1]
    assert (units["ldpc_check_two_minima"], units["ldpc_table"], units["ldpc_check_trees"]) == (216, 2 * 216, 0)
    assert "ldpc_check_two_minima #(.DC(6), .WIDTH(8))" in verilog_of(design).modules

"""Tables and warnings at the width of a terminal."""

import re
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

import dse
from dse.cli import main
from dse.display import warnings as weighing
from dse.display.labels import number

NUMBER = re.compile(r"(?<![\w.,])[+-]?\d+(?:,\d{3})*(?:\.\d+)?(?:e[+-]?\d+)?")
QUICK = "code=tanner-155 decoder=vnsa-pgdbf crossover=0.04"
STUDY = """
design: {code: tanner-155, decoder: pgdbf, crossover: 0.04}
space: {max_iterations: [5, 50], p0: [0.7], rng: [csts], max_finder: [tree], cores: [1], clock: [100]}
objectives: {throughput_per_area: max, fer: min}
constraints: {power_mw: {max: 1000}, latency_p99_ns: {max: 100000}}
baselines: [le2015-gdbf]
budget: {errors: 10}
"""

figures = st.floats(1e-12, 1e9).map(number)
cells = st.one_of(figures, st.builds("{}\n{} to {}".format, figures, figures, figures))


@given(st.integers(1, 12).flatmap(lambda n: st.lists(st.lists(cells, min_size=n, max_size=n), min_size=1, max_size=3)))
def test_any_table_fits_and_keeps_every_number_whole(rows):
    header = ["Design", *["Throughput per area"] * len(rows[0])]
    table = dse.Table("", header, [["mine", *row] for row in rows])
    for width in (50, 80, 120):
        text = table.to_text(width)
        assert max(map(len, text.splitlines())) <= width
        assert Counter(NUMBER.findall(text)) == Counter(NUMBER.findall(" ".join(map(" ".join, rows))))


def test_a_table_that_goes_on_says_again_which_design_a_row_is():
    table = dse.Table("", ["Design", *"ABCDEFGHIJ"], [["mine", *["1,234,567,890"] * 10]])
    rows = [line for line in table.to_text(80).splitlines() if "1,234" in line]
    assert len(rows) > 1
    assert all(row.startswith("mine") for row in rows)


@pytest.mark.parametrize(
    "words",
    [
        f"evaluate {QUICK}",
        f"evaluate {QUICK} p0=0.6,0.7 max_iterations=5,10 technology=smic180,virtex6",
        "cost wifi-block-serial technology=ultrascale-plus",
        "whatif le2015-gdbf crossover=0.04 max_iterations=5,10",
        "explore study.yaml",
        "component barrel ports=8,16 width=2",
        "code tanner-155",
        *(f"list {topic}" for topic in ("keys", "technologies", "devices", "components", "presets", "studies")),
        "cost le2015-gdbf decoder=none",
        *(f"{command} --help" for command in main.commands),
    ],
)
def test_commands_fit_80_columns_with_the_numbers_that_a_pipe_gets(cli, tmp_path, monkeypatch, words):
    (tmp_path / "study.yaml").write_text(STUDY)
    whole = cli.run(words).output
    monkeypatch.setenv("COLUMNS", "80")
    narrow = cli.run(words).output
    assert max(map(len, narrow.splitlines())) <= 80
    assert set(NUMBER.findall(whole)) <= set(NUMBER.findall(narrow))


def test_the_answer_comes_first(cli, tmp_path):
    (tmp_path / "study.yaml").write_text(STUDY)
    assert cli.text("explore study.yaml").startswith("The front has")
    assert cli.text("fer", QUICK).splitlines()[2].startswith("FER")


@pytest.mark.parametrize(
    ("keys", "grave"),
    [
        ({"code": "dv4-r050-n1296", "decoder": "gdbf", "device": "xc7z010"}, "does not fit"),
        ({"code": "wifi-648-r12", "decoder": "min-sum", "q": 3, "offset": 2, "gain": 1, "ebn0": 3}, "more than"),
        ({"code": "tanner-155", "decoder": "gdbf", "crossover": 0.001, "method": "rare"}, "not converged"),
    ],
)
def test_a_warning_that_a_figure_may_be_far_off_comes_first(keys, grave):
    warnings = dse.sweep(**keys, max_frames=1000, cores=40)[0].warnings
    assert len(warnings) > 1
    assert grave in weighing.in_order(reversed(warnings))[0]
    assert weighing.weight(weighing.in_order(warnings)[0]) > 0


def test_warnings_that_differ_in_numbers_are_one_and_only_lesser_ones_are_left_out():
    lesser = [f"{name} is extrapolated" for name in ("area", "clock", "power")]
    counted = [f"no errors in {frames} frames" for frames in ("1,000", "20,000")]
    reset = [f"{name} was reset" for name in ("q", "z", "gain", "p0", "rng")]
    assert weighing.few([*counted, lesser[0]], "see") == [lesser[0], "no errors in 1,000 frames (and 1 more like it)"]
    assert weighing.few([*lesser, *reset], "see") == [*reset, "3 more of less weight: see"]

import csv
from pathlib import Path

import pytest

import dse

QUICK = "code=tanner-155 decoder=vnsa-im-pgdbf crossover=0.03"


def test_evaluate_derives_its_figures_from_cycles_clock_and_area(cli):
    answer = cli.json("evaluate", QUICK, "clock=200")
    [point] = answer["points"]
    assert answer["schema"] == 1
    assert point["cycles"] == pytest.approx(point["iterations"] + 1)
    assert point["throughput_gbps"] == pytest.approx(155 * 0.2 / point["cycles"])
    assert point["info_throughput_gbps"] == pytest.approx(64 * 0.2 / point["cycles"])
    assert point["worst_throughput_gbps"] == pytest.approx(155 * 0.2 / 301)
    assert point["latency_ns"] == pytest.approx(5 * point["cycles"])
    assert point["throughput_per_area"] == pytest.approx(point["throughput_gbps"] / point["area_mm2"])
    assert point["energy_pj_per_bit"] == pytest.approx(point["power_mw"] / point["throughput_gbps"])
    for name in (name.removesuffix("_low") for name in point if name.endswith("_low") and point[name]):
        assert point[f"{name}_low"] <= point[name] <= point[f"{name}_high"]


def test_python_and_the_command_line_agree(cli):
    [point] = cli.json("evaluate", QUICK, "--seed 7 --workers 2")["points"]
    result = dse.evaluate(**point["design"], seed=7, workers=1)
    assert result.to_dict() | {"seconds": 0} == point | {"seconds": 0}
    assert result.to_pandas().loc[0, "fer"] == point["fer"]


def test_without_early_stop_every_frame_takes_all_iterations(cli):
    early, late = cli.json("evaluate", QUICK, "max_iterations=40 early_stop=true,false")["points"]
    assert (late["cycles"], late["fer"]) == (41, early["fer"])


@pytest.mark.parametrize("command", ["fer --max-frames 1e4", "evaluate --max-frames 1e4", "cost"])
def test_sweeps_as_table_csv_and_plot(cli, command):
    text = cli.text(command, "code=tanner-155 decoder=gdbf,pgdbf crossover=0.001,0.04 --csv t.csv --plot out/p.png")
    rows = list(csv.DictReader(Path("t.csv").read_text().splitlines()))
    assert [(row["decoder"], row["crossover"]) for row in rows][1:3] == [("gdbf", "0.04"), ("pgdbf", "0.001")]
    assert text.count("pgdbf") == 2
    assert Path("out/p.png").read_bytes().startswith(b"\x89PNG")


def test_designs_on_different_channels_show_them(cli):
    header = cli.text("fer le2018-gdbf nguyenly2017-ms --max-frames 100").splitlines()[0]
    assert {"crossover", "ebn0"} <= set(header.split())


def test_no_errors_is_shown_as_a_bound(cli):
    assert "< 3.68e-3" in cli.text("fer le2018-gdbf crossover=0.0001 --max-frames 1000")


def test_one_design_is_shown_with_its_parts(cli):
    text = cli.text("cost le2018-csts")
    assert "CSTS generator" in text
    assert "core only" in text


@pytest.mark.parametrize(
    ("topic", "entry"),
    [
        ("codes", "tanner-155"),
        ("decoders", "gdbf"),
        ("presets", "le2018-vnsa-im"),
        ("technologies", "saed90"),
        ("components", "csts"),
        ("studies", "vnsa-allocation"),
        ("keys", "p0"),
    ],
)
def test_list(cli, topic, entry):
    assert entry in cli.text("list", topic)
    assert entry in [each["name"] for each in cli.json("list", topic)[topic]]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("fer le2018-vnsa p0=1.3", "p0=1.3 is not allowed"),
        ("fer le2018-vsna", "The nearest preset is le2018-vnsa"),
        ("fer code=tanner-155 decoder=gdbf", "need a channel"),
        ("fer le2018-vnsa p0=0.5 p0=0.6", "given twice"),
        ("fer le2018-vnsa p0=0.5, 0.6", "not a key=value word"),
        ("fer le2018-vnsa --errors 0", "errors=0 is not allowed"),
        ("fer le2018-vnsa --workers -1", "workers=-1 is not allowed"),
        ("fer le2018-vnsa --plot a.docx", "must end in .png"),
        ("fer le2018-vnsa --csv .", "cannot be written"),
        ("cost le2018-vnsa clock=2000", "top clock"),
        ("explore vnsa-alocation", "The nearest study is vnsa-allocation"),
        ("explore vnsa-allocation rng=csts", "rng means nothing"),
        ("explore vnsa-allocation --workers 0", "workers=0"),
    ],
)
def test_bad_input_gets_one_line_and_writes_nothing(cli, words, message):
    assert message in cli.refusal(words)
    assert not list(Path().iterdir())

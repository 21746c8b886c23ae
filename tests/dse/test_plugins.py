"""A user's own decoder, from a file, a module, an installed package or a notebook."""

import math
import os
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import yaml

import dse
from codes import cache
from codes.estimators.montecarlo.job import Job
from dse.plugins.registration import load
from tests import plugins

MINE = "--plugin mine.py code=tanner-155 decoder=majority"
STUDY = {
    "design": {"code": "tanner-155", "crossover": 0.03},
    "space": {"decoder": ["majority", "gdbf"], "votes": [2, 3], "spare": [0, 9]},
    "objectives": {"area_mm2": "min", "fer": "min"},
    "budget": {"errors": 10},
}


@pytest.fixture(autouse=True)
def mine(cli, registry, tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "cache_folder", lambda: tmp_path / "cache" / "version")
    monkeypatch.setattr(sys, "path", [*sys.path])
    plugins.write()


@pytest.fixture
def simulated(monkeypatch):
    """The decoders of the chunks that are run."""
    seen, real = [], Job.run_chunk
    monkeypatch.setattr(Job, "run_chunk", lambda job, *chunk: seen.append(job.decoder) or real(job, *chunk))
    return seen


def test_it_works_in_every_query(cli):
    [point] = cli.json("evaluate", MINE, "crossover=0.02 cores=2 io_width=155")["points"]
    assert 0 < point["fer"] < 0.5
    assert point["cycles"] >= point["iterations"] + 1
    assert {"majority: registers", "majority: logic", "control", "I/O buffers"} == {p["name"] for p in point["parts"]}
    assert {part["basis"] for part in point["parts"] if "majority" in part["name"]} == {"prior"}
    [found] = cli.json("fer", MINE, f"target_fer={point['fer']}")["points"]
    assert found["crossover"] == pytest.approx(0.02, rel=0.15)
    assert len(cli.json("cost", MINE, "spare=0:4:2")["points"]) == 3
    assert "majority" in cli.text("list decoders --plugin mine.py")
    changes = cli.json("whatif le2015-gdbf --plugin mine.py decoder=majority crossover=0.03")["differences"]
    assert {each["name"]: each["verdict"] for each in changes}["fer"] == "higher"
    assert "needs a built-in decoder" in cli.refusal("fer", MINE, "crossover=0.001 --method rare")
    assert "there is Verilog for" in cli.refusal("rtl", MINE, "--out v")
    assert "goes with decoder=majority" in cli.refusal("cost le2015-gdbf votes=2")
    assert "does not take early_stop" in cli.refusal("cost", MINE, "early_stop=false")


def test_an_unknown_decoder_points_to_the_option(cli):
    assert "load that with --plugin" in cli.refusal("cost code=tanner-155 decoder=majority")


def test_real_codewords_are_sent_so_a_decoder_that_favours_zeros_gains_nothing(cli):
    plugins.write(("return words, iterations", "return 0 * words, 1 + 0 * iterations"))
    assert cli.json("fer", MINE, "crossover=0.001")["points"][0]["fer"] == 1


@pytest.mark.parametrize(("soft", "point"), [(False, {"crossover": 0.004}), (True, {"ebn0": 9.0})])
def test_a_decoder_that_does_nothing_has_the_channels_own_error_rates(soft, point):
    def nothing(received, max_iterations):
        return received < 0 if soft else received, np.zeros(len(received))

    dse.register(dse.DecoderPlugin("nothing", nothing, soft=soft))
    found = dse.evaluate(code="tanner-155", decoder="nothing", errors=3000, **point, **{"q": "float"} if soft else {})
    raw = point.get("crossover") or math.erfc(math.sqrt(64 / 155 * 10**0.9)) / 2
    assert (found.ber, found.fer) == pytest.approx((raw, 1 - (1 - raw) ** 155), rel=0.05)
    assert (found.area_mm2, found.undetected_errors) == (None, 0)
    assert "gives no blocks" in found.warnings[0]


@pytest.mark.slow
def test_a_study_reuses_counts_until_the_source_changes_and_hardware_keys_share_them(cli, simulated):
    Path("study.yaml").write_text(yaml.safe_dump(STUDY))
    first = cli.json("explore study.yaml --plugin mine.py --out out")
    assert len({each for each in simulated if hasattr(each, "function")}) == 2
    assert {point["design"]["decoder"] for point in first["front"]} == {"majority", "gdbf"}
    simulated.clear()
    assert cli.json("explore study.yaml --plugin mine.py --out out")["front"] == first["front"]
    assert not simulated

    plugins.write(("MARGIN = 0", "MARGIN = 9"))
    assert any("majority has changed" in each for each in cli.json("report out --plugin mine.py")["warnings"])
    again = cli.json("explore study.yaml --plugin mine.py --out out")
    assert all(hasattr(each, "function") for each in simulated)
    assert min(point["fer"] for point in again["front"] if point["design"]["decoder"] == "majority") > 0.9
    report = subprocess.run([sys.executable, "-m", "dse", "report", "out"], capture_output=True, text=True)
    assert "uses the plug-in majority: load it with --plugin" in report.stderr


def test_an_edit_of_a_file_that_it_imports_counts_too_in_another_process():
    def fer():
        words = "whatif base.yaml spare=1 --plugin mine.py --json"
        environment = os.environ | {"NUMBA_CACHE_DIR": "cache", "PYTHONDONTWRITEBYTECODE": "1"}
        run = subprocess.run([sys.executable, "-m", "dse", *words.split()], capture_output=True, env=environment)
        return yaml.safe_load(run.stdout)["base"]["fer"], len(list(Path("cache/counts").iterdir()))

    Path("base.yaml").write_text("{code: regular, dv: 3, dc: 6, z: 11, decoder: majority, crossover: 0.02}")
    plugins.write(("MARGIN = 0", "import helper"), ("+ MARGIN", "+ helper.margin()"))
    Path("helper.py").write_text("def margin():\n    return 0\n")
    first, same = fer(), fer()
    Path("helper.py").write_text("def margin():\n    return 9\n")
    changed = fer()
    assert first == same
    assert (changed[0] > 2 * first[0], changed[1]) == (True, 2)


def test_in_a_notebook_a_changed_constant_or_table_gives_new_counts_even_through_numba():
    cell = {"__name__": "cell"}
    margin = "import numba\nMARGIN, TABLE = 0, {'more': 0}\nmargin = numba.njit(lambda: MARGIN)"
    exec(plugins.SOURCE.replace("MARGIN = 0", margin).replace("+ MARGIN", "+ margin() + TABLE['more']"), cell)

    def errors():
        base = {"code": "tanner-155", "decoder": "majority", "crossover": 0.02}
        return dse.whatif(base, spare=1, max_frames=500, errors=500).base.frame_errors

    first = errors()
    cell["MARGIN"] = 9
    assert errors() > 2 * first
    cell["TABLE"]["more"] = -9
    assert errors() == first


def test_two_plug_ins_cannot_take_each_others_helper(cli):
    for name in ("one", "two"):
        Path(name).mkdir()
        Path(name, "own_settings.py").write_text("MARGIN = 0")
        plugins.write(("MARGIN = 0", "from own_settings import MARGIN"), ("majority", name), path=f"{name}/mine.py")
    assert "own_settings is in its folder" in cli.refusal("list decoders --plugin one/mine.py --plugin two/mine.py")


def test_a_soft_decoder_keeps_its_functions_defaults_and_must_saturate_as_its_hardware_does():
    def decode(received, message_limit, app_limit, max_iterations=7, scale=0.75):
        seen.append((max_iterations, scale, message_limit, app_limit))
        return received < 0, np.ones(len(received))

    seen = []
    dse.register(dse.DecoderPlugin("soft", decode, soft=True, architectures=["layered"]))
    dse.evaluate(code="tanner-155", decoder="soft", ebn0=1)
    assert set(seen) == {(7, 0.75, 7, 31)}
    with pytest.raises(dse.InputError, match="must take and apply app_limit"):
        dse.DecoderPlugin("soft", lambda received, max_iterations, q: None, soft=True, architectures=["layered"])


def test_its_results_can_be_pickled():
    load("mine.py")
    cost = dse.cost(code="tanner-155", decoder="majority")
    assert pickle.loads(pickle.dumps(cost)) == cost


def test_only_what_states_no_toggle_rate_gets_the_usual_one():
    def power(logic):
        plugins.write(('"logic": logic', f'"logic": {logic}'))
        load("mine.py")
        return dse.cost(code="tanner-155", decoder="majority", clock=100).power_mw

    assert power("XOR.toggling(0.5) + XOR * 9999") == pytest.approx(power("(10000 * XOR).toggling(0.5)"))
    assert power("(10000 * XOR).toggling(0)") < power("10000 * XOR") / 3


def test_a_module_and_an_entry_point_load_and_a_broken_one_stops_nothing(cli, registry):
    Path("own-1.dist-info").mkdir()
    Path("own-1.dist-info/METADATA").write_text("Name: own\nVersion: 1\n")
    Path("own-1.dist-info/entry_points.txt").write_text("[ldpc_dse.plugins]\ngood = installed\nbad = not_there\n")
    plugins.write(path="installed.py")
    plugins.write(('"majority"', '"another"'), path="importable.py")
    sys.path.append(str(Path.cwd()))
    registry._has_looked = False
    answer = cli.json("cost code=tanner-155 decoder=majority,another --plugin importable")
    assert len(answer["points"]) == 2
    assert any("plug-in bad: ModuleNotFoundError" in each for each in answer["warnings"])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("MARGIN = 0", "MARGIN = (", "plug-in mine.py: SyntaxError"),
        ("MARGIN = 0", "import not_there", "mine.py, line 7): ModuleNotFoundError"),
        ("MARGIN = 0", "raise SystemExit", "plug-in mine.py"),
        ("dse.register(", "(", "mine.py registers nothing"),
        ('"majority"', '"gdbf"', "plug-in gdbf: the decoder of this name is built in"),
        ('"majority"', '"My Decoder"', "lower-case letters"),
        ("max_iterations, votes)", "max_iterations, votes, vote)", "takes vote, which is none of its keys"),
        ("received, max_iterations,", "received,", "must take max_iterations"),
        ("graph, spare", "graph, spare, **keys", "must name each parameter"),
        ("graph, spare", "graph", "none of its functions takes spare"),
        ("spare", "cores", "the key cores has another meaning"),
        ("spare", "memory", "the key memory has another meaning"),
        ("spare", "seed", "the key seed has another meaning"),
        ("spare", "momentum", "give it values of that sort"),
        ("whole=True), 2)", "whole=True), 20)", "votes=20 is not allowed"),
        ("+ MARGIN", "+ 1 // MARGIN", "mine.py, line 16): ZeroDivisionError"),
        ("return words, iterations", "return words", "must end with `return words, iterations`"),
        ("return words,", "return words.T,", "words of shape (155, 1)"),
        ("return words,", "return 1 - 2 * words,", "words must be whole numbers from 0 to 1, and it gave -1"),
        ("words, iterations\n\n", "words, iterations + 9\n\n", "iterations must be whole numbers from 0 to 8"),
        ("    words, iterations =", "    graph.rows[0] = 1\n    words, iterations =", "read-only"),
        ("iterations += checks.any(axis=1)", "pass", "changed a word in 0 iterations"),
        ("max_iterations, votes)", "max_iterations, votes=3)", "votes has different defaults"),
        ('"logic": logic', '"logic": logic.toggling(25)', "a rate is a share"),
        ("spare", "values", "the key values has another meaning"),
        ("return BlockDiagram(", "return dict(", "must return a costmodels.BlockDiagram"),
        ('"logic": logic', '"logic": 5', "not of a int"),
        ('"logic": logic', '"logic": -1 * logic', "negative or not finite"),
        (", path=logic", "", "needs parts, and a `path`"),
        ("whole=True), 2)", "whole=True), lambda keys: keys['dv'])", "KeyError: 'dv'"),
    ],
)
def test_a_faulty_plug_in_gets_one_message_that_names_it(cli, old, new, message):
    plugins.write((old, new))
    refusal = cli.refusal("evaluate", MINE, "crossover=0.03")
    assert message in refusal
    assert "plug-in" in refusal


def test_a_missing_file_and_a_name_that_two_files_claim_are_refused(cli):
    plugins.write(path="other.py")
    assert "neither a file nor a module" in cli.refusal("cost le2015-gdbf --plugin gone.py")
    assert "was registered by" in cli.refusal("cost", MINE, "--plugin other.py")


def test_two_families_may_share_a_key_and_each_keeps_its_own_range_and_default(cli):
    plugins.write(("votes", "channel_weight"), ("dse.Number(1, 9,", "dse.Number(1, 40,"), ("True), 2)", "True), 3)"))
    load("mine.py")
    assert dse.Design("le2015-gdbf", decoder="majority", channel_weight=30).channel_weight == 30
    assert dse.Design(dse.Design("le2015-gdbf", channel_weight=1), decoder="majority").channel_weight == 3
    assert "from 0 to 15" in cli.refusal("cost le2015-gdbf channel_weight=30")


@pytest.mark.parametrize(
    ("old", "new", "test"),
    [
        ("return words, iterations", "return 0 * words, 1 + 0 * iterations", "keeps codewords"),
        ("MARGIN = 0", "MARGIN = 9", "corrects errors"),
        ("words, iterations\n\n", "words, iterations - (iterations > 1)\n\n", "counts its iterations"),
        ("words, iterations\n\n", "words, np.minimum(iterations + 1, max_iterations)\n\n", "counts its iterations"),
        ("words, iterations\n\n", "words, np.maximum(iterations, iterations[0])\n\n", "decodes as it is simulated"),
    ],
)
def test_the_inherited_tests_find_a_wrong_decoder(old, new, test):
    load("mine.py")
    assert len(dse.check("majority")) == 9
    plugins.write((old, new))
    load("mine.py")
    with pytest.raises(dse.InputError, match=f"majority fails the test `{test}"):
        dse.check("majority")


def test_a_random_decoder_repeats_for_a_seed_and_a_trace_shows_each_iteration():
    plugins.write(
        ("max_iterations, votes", "max_iterations, votes, random"), ("MARGIN)", "(random.random(words.shape) < 0.3))")
    )
    load("mine.py")
    keys = {"code": "tanner-155", "decoder": "majority", "crossover": 0.02, "errors": 500}
    assert dse.fer(**keys, workers=1).bit_errors == dse.fer(**keys, workers=3).bit_errors
    plugins.write()
    load("mine.py")
    found = dse.decode(
        {"code": "tanner-155", "decoder": "majority"}, np.random.default_rng(1).random((9, 155)) < 0.03, True
    )
    assert found.iterations.max() > 2
    for trace, word, iterations in zip(found.trace, found.words, found.iterations, strict=True):
        assert trace["iteration"].tolist() == list(range(min(1, iterations), iterations + 1))
        assert (trace["word"][-1] == word).all()

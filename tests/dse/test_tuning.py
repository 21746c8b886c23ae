import pytest

import dse
from dse.study.study import load

NARROW = {"code": "wifi-648-r12", "decoder": "min-sum", "q": 5, "q_app": 6, "offset": 1}
FRESH = {"seed": 77, "errors": 400}


@pytest.fixture(autouse=True)
def nothing_remembered(monkeypatch):
    monkeypatch.setattr("codes.cache.Entry.recall", lambda entry, read: None)


def test_a_tuned_gain_is_as_good_as_the_best_of_a_sweep_and_far_better_than_the_default():
    keys = NARROW | {"offset": 0, "ebn0": 2.75}
    best = min(dse.fer(**keys, gain=gain / 2, **FRESH).fer for gain in range(3, 16))
    assert dse.fer(**keys, gain="tune", **FRESH).fer < 1.25 * best < dse.fer(**keys, **FRESH).fer / 1.5


def test_offset_and_gain_are_tuned_together_for_a_target():
    keys = NARROW | {"q": 6, "q_app": 8, "target_fer": 0.01}
    best = min(dse.fer(**keys | {"offset": steps}, gain=gain, **FRESH).ebn0 for steps in (0, 1, 2) for gain in (6, 11))
    tuned = dse.fer(**keys | {"offset": "tune"}, gain="tune", **FRESH)
    assert tuned.design.offset > 0
    assert tuned.ebn0 < best + 0.03


def test_on_hard_decisions_the_gain_is_the_best_whole_number():
    keys = {"code": "tanner-155", "decoder": "min-sum", "q": 4, "offset": 1, "crossover": 0.04}
    rates = {gain: dse.fer(**keys, gain=gain, **FRESH).fer for gain in range(1, 8)}
    assert rates[dse.Design(**keys, gain="tune").gain] < 1.25 * min(rates.values()) < max(rates.values()) / 4


def test_a_tuned_scale_beats_none():
    keys = {"code": "wifi-648-r12", "decoder": "min-sum", "q": 7, "ebn0": 2}
    tuned = dse.fer(**keys, scale="tune", **FRESH)
    assert 0.6 < tuned.design.scale < 1
    assert tuned.fer < dse.fer(**keys, **FRESH).fer / 2


def test_tune_outlives_an_override_whatever_the_workers_and_a_file_holds_the_number(tmp_path):
    (tmp_path / "d.yaml").write_text("code: wifi-648-r12\ndecoder: min-sum\nq: 4\ngain: tune")
    alone = dse.fer(tmp_path / "d.yaml", q=6, ebn0=2, workers=1, errors=1).design
    assert alone == dse.Design(code="wifi-648-r12", decoder="min-sum", q=6, ebn0=2, gain="tune")
    assert f"gain: {alone.gain}\n" in alone.to_yaml()
    with pytest.raises(dse.InputError, match="gain=tune needs an operating point"):
        dse.cost(tmp_path / "d.yaml")


@pytest.mark.slow
def test_where_errors_are_too_rare_it_says_where_it_tuned():
    assert any("was tuned at ebn0=" in each for each in dse.cost(**NARROW, gain="tune", ebn0=9).warnings)
    assert not any("tuned" in each for each in dse.cost(**NARROW, gain="tune", ebn0=2).warnings)


def test_a_threshold_finds_its_own_gain_and_refuses_to_tune_the_rest():
    assert dse.threshold(dv=3, dc=6, gain="tune").best.gain == dse.threshold(dv=3, dc=6).best.gain
    with pytest.raises(dse.InputError, match="offset=tune needs a simulation"):
        dse.threshold(dv=3, dc=6, offset="tune")


STUDY = {"design": {"code": "wifi-648-r12", "decoder": "min-sum", "ebn0": 2}, "objectives": {"fer": "min"}}


@pytest.mark.parametrize(
    ("space", "keys", "is_told"),
    [
        ({"q": [4, 5]}, {}, True),
        ({"q_app": [5, 6]}, {"gain": 3}, True),
        ({"q": [4, 5]}, {"gain": "tune"}, False),
        ({"q": [4, 5], "gain": [3, 5]}, {}, False),
        ({"parallelism": [9, 27]}, {}, False),
    ],
)
def test_a_study_that_varies_word_lengths_without_tuning_is_told(space, keys, is_told):
    assert (
        any("does not tune gain" in each for each in load(STUDY | {"space": space}, keys, None, None).notes) == is_told
    )


@pytest.mark.slow
def test_each_mode_has_its_own_tuned_gain_and_no_hardware_is_tuned_for_one_mode(tmp_path):
    modes = [{"ebn0": 2}, {"crossover": 0.06}]
    study = STUDY | {"design": NARROW | {"gain": "tune"}, "modes": modes, "space": {"cores": [1]}}
    [point] = dse.explore(study | {"budget": {"errors": 5}}, out=tmp_path).front
    assert [each.design.gain for each in point.modes] == [
        dse.Design(**NARROW, **each, gain="tune").gain for each in modes
    ]
    assert "gain: tune" in (tmp_path / "designs" / f"{point.name}.yaml").read_text()
    with pytest.raises(dse.InputError, match="all modes share offset"):
        load(study, {"offset": "tune"}, None, None)

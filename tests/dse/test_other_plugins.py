"""A user's own channel, component and architecture."""

from dataclasses import dataclass

import numpy as np
import pytest

import dse
from costmodels import (
    FLIP_FLOP,
    REGISTER_DELAY,
    XOR,
    Architecture,
    Component,
    Datapath,
    Part,
    Structure,
    Timing,
    component,
)

pytestmark = pytest.mark.usefixtures("registry")

ERASURES = [dse.Key("erasures", "chance that a bit is lost", dse.Number(0, 1))]
MIN_SUM = dse.Design(code="tanner-155", decoder="min-sum", crossover=0.04)


def with_erasures(crossover, erasures):
    return [-1, 0, 1], [crossover * (1 - erasures), erasures, (1 - crossover) * (1 - erasures)]


@pytest.fixture
def erasing():
    dse.register(dse.ChannelPlugin("erasing", with_erasures, keys=ERASURES, examples=[{"erasures": 0.01}]))


def test_with_no_erasures_it_is_the_bsc_and_bit_flipping_takes_half_of_them_for_errors(erasing):
    assert dse.fer(MIN_SUM, erasures=0).bit_errors == dse.fer(MIN_SUM).bit_errors
    flipping = dse.Design(MIN_SUM, decoder="gdbf")
    assert dse.fer(flipping, crossover=0, erasures=0.0625).bit_errors == dse.fer(flipping, crossover=0.03125).bit_errors
    assert dse.check("erasing")


def test_a_soft_decoder_gets_its_true_likelihoods(erasing):
    design = dse.Design(MIN_SUM, q="float", erasures=0.2)
    values, chances = design.setup.decoder.quantiser.levels(design.setup.channel, 0.5)
    assert (values.tolist(), chances.tolist()) == (
        pytest.approx([-np.log(24), 0, np.log(24)]),
        pytest.approx([0.032, 0.2, 0.768]),
    )


@pytest.mark.slow
def test_it_works_with_targets_what_if_rare_events_and_studies(erasing, tmp_path):
    clean, lossy = (dse.fer(MIN_SUM, target_fer=0.01, erasures=each) for each in (0, 0.15))
    assert lossy.crossover_high < clean.crossover_low
    assert {each.name: each.verdict for each in dse.whatif(MIN_SUM, erasures=0.15).differences}["fer"] == "higher"
    rare, plain = (dse.fer(MIN_SUM, crossover=0.012, erasures=0.1, method=each) for each in ("rare", "monte-carlo"))
    assert rare.fer == pytest.approx(plain.fer, rel=0.4)
    study = {
        "design": {"code": "tanner-155", "decoder": "min-sum", "crossover": 0.04, "erasures": 0.1},
        "space": {"max_iterations": [2, 9]},
        "objectives": {"fer": "min"},
        "baselines": ["le2015-gdbf"],
    }
    assert dse.explore(study, out=tmp_path).baselines[0].design.erasures == 0.1
    erased = dse.Design(MIN_SUM, erasures=0.1)
    assert "leaves the base design's channel" in dse.Design(erased, ebn0=3).warnings[-1]
    assert dse.threshold(erased).best.crossover < dse.threshold(erased, erasures=0).best.crossover
    with pytest.raises(dse.InputError, match="goes with crossover, or a target on channel=bsc"):
        dse.Design(MIN_SUM, ebn0=3, erasures=0.1)


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (([-1, 1], [0.1, 0.8]), "add up to 0.9"),
        (([0, 1], [0.1, 0.9]), "its negative"),
        (([-1, 1], [0.9, 0.1]), "sent \\+1"),
    ],
)
def test_a_faulty_channel_is_named(answer, message):
    dse.register(dse.ChannelPlugin("odd", lambda crossover, erasures: answer, keys=ERASURES))
    with pytest.raises(dse.InputError, match=f"plug-in odd: .*{message}"):
        dse.fer(MIN_SUM, erasures=0.1)


@dataclass(frozen=True)
class Scrambler(Component):
    """A register behind an XOR, for each bit."""

    width: int

    name = "scrambler"

    def bill(self):
        return self.width * (XOR >> FLIP_FLOP)


def test_a_component_is_listed_priced_and_tested(cli):
    assert dse.register(Scrambler) is Scrambler
    assert cli.json("component scrambler width=8")["primitives"] == {"flip_flop": 8, "xor": 8}
    assert "behind an XOR" in cli.text("list components")
    assert dse.check("scrambler")
    with pytest.raises(dse.InputError, match="cannot be registered"):
        dse.register(Scrambler(8))


@dataclass(frozen=True)
class Staged(Architecture):
    """A stage for each iteration, so that it takes a frame in every `every` clocks."""

    path: Datapath
    every: int

    @property
    def input_bits(self):
        return self.path.q

    def structure(self, workload):
        code = workload.only_code("staged")
        stage = code.n * component("flooding-vnu", dv=3, q_app=self.path.q_app) >> Scrambler(code.edges)
        stages = (self.path.decoder.max_iterations * stage).toggling(0.3)
        return Structure("staged", (Part("stages", stages), Part("flags", 9 * FLIP_FLOP)), REGISTER_DELAY >> stage)

    def timing(self, code):
        return Timing(per_iteration=0, extra=self.path.decoder.max_iterations, interval=self.every)


class StagedFamily(dse.ArchitectureFamily):
    names, builds = {"staged": "a stage for each iteration"}, Datapath
    keys = (dse.Key("every", "clocks between frames", dse.Number(1, 9, whole=True), 1),)

    def build(self, keys, code, datapath):
        return Staged(datapath, keys["every"])


def test_an_architecture_brings_its_keys_and_an_interval_shorter_than_its_latency():
    dse.register(StagedFamily())
    point = dse.evaluate(MIN_SUM, architecture="staged", schedule="flooding", every=2, max_iterations=10, clock=100)
    assert (point.cycles, point.latency_ns, point.throughput_gbps) == pytest.approx((2, 100, 155 * 0.1 / 2))
    assert point.energy_pj_per_bit == pytest.approx(point.power_mw / point.throughput_gbps)
    assert dse.check("staged")
    with pytest.raises(dse.InputError, match="for decoder=gdbf, architecture must be parallel, not staged"):
        dse.Design(MIN_SUM, decoder="gdbf", architecture="staged")

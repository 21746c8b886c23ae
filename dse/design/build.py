"""From settled keys to the typed descriptions that are simulated and priced."""

import functools
from dataclasses import dataclass, field

from codes.channels.channel import Channel
from codes.decoders.decoder import Decoder
from codes.errors import InputError
from codes.matrix import Code
from costmodels.architectures.architecture import Architecture, Workload
from costmodels.architectures.common import Hardware
from costmodels.structure import Structure
from costmodels.timing import Timing
from dse.design.channels import ASSUMED_CHANNEL, POINT_KEYS, TARGET_KEYS
from dse.design.code_key import code_of
from dse.design.keys import Keys
from dse.design.memory_key import made_of
from dse.design.pipeline_key import with_its_stages
from dse.design.serves_key import check_served, notes_on_served_files, served
from dse.design.table import architectures_for, channel_family, decoder_family, one_point_keys


@dataclass(frozen=True)
class Setup:
    arranged: Code  # with its rows in the order in which the decoder takes them
    given_code: Code
    channel: Channel | None
    decoder: Decoder
    hardware: Hardware | None  # None if the decoder has no cost
    notes: tuple[str, ...]  # that bear on its error rates
    found: Keys = field(default_factory=dict, compare=False)  # the values of the keys that were left to be found
    # Equal designs share no structure, since a plug-in's code may change between them.
    _token: object = field(default_factory=object, compare=False, repr=False)

    @property
    def code(self) -> Code:
        """As it is simulated."""
        return self.arranged.without_known_bits

    @property
    def structure(self) -> Structure:
        return _structure(self, self._token)

    @functools.cached_property
    def timing(self) -> Timing:
        assert self.hardware is not None
        return self.hardware.timing(self.given_code)


@functools.lru_cache(maxsize=64)  # A study keeps all its designs, and their structures would fill the memory.
def _structure(setup: Setup, token: object) -> Structure:
    assert setup.hardware is not None
    return setup.hardware.structure(Workload(setup.hardware.served, setup.given_code, setup.channel or ASSUMED_CHANNEL))


def build(keys: Keys) -> Setup:
    code, channel, family = code_of(keys), channel_of(keys), decoder_family(keys)
    if code.k == 0:
        raise InputError(f"{code.name} has full column rank, so it carries no information")
    check_served(keys)
    notes, found = [*code.notes, *notes_on_served_files(keys)], {}
    if code.stand_in:
        notes.append(
            f"error rates are those of a stand-in matrix: {code.name}. Another code of its shape may correct"
            " differently, above all on its floor, so give your own matrix if you have it"
        )
    decoder, datapath, decoder_notes = family.build(keys, code, channel or ASSUMED_CHANNEL)
    decoder.check(code.without_known_bits)
    arranged, hardware = code, None
    if "architecture" in keys:
        workload = Workload(served(keys), code, channel or ASSUMED_CHANNEL)
        architecture = with_its_stages(_architecture(keys, workload, datapath), keys, workload)
        if "pipeline_stages" in keys:
            found["pipeline_stages"] = architecture.stages
        arranged, decoder = architecture.arranged(code), architecture.simulated(decoder, code)
        if not family.why_no_cost(keys):
            around = keys["cores"], keys.get("io_width"), made_of(keys)
            hardware = Hardware(architecture, workload.codes, decoder.max_iterations, *around)
    if arranged.at_once > 1:
        decoder.check(arranged.without_known_bits)
    if kind := channel_family(keys):
        (channel or kind.sample(keys)).mapping(code.sent_bits)  # which may refuse
        notes += kind.notes(channel, decoder.quantiser) if channel else []
    return Setup(arranged, code, channel, decoder, hardware, (*notes, *decoder_notes), found)


def channel_of(keys: Keys) -> Channel | None:
    if len(points := [name for name in (*POINT_KEYS, *one_point_keys()) if name in keys]) > 1:
        if points[0] in TARGET_KEYS and points[1] not in POINT_KEYS:
            raise InputError(f"a {points[1]} is one point, with no others to look for {points[0]} among: leave out one")
        raise InputError(f"{' and '.join(points)} name two different channels: give one")
    family = channel_family(keys)
    if family is None or (family.axis and family.axis.key not in keys):
        return None
    return family.build(keys, keys[family.axis.key] if family.axis else 0)


def _architecture(keys: Keys, workload: Workload, datapath: object) -> Architecture:
    name, suited = keys["architecture"], architectures_for(decoder_family(keys))
    if keys.get("io_width", 1) > (longest := workload.codes.largest.n):
        raise InputError(f"io_width={keys['io_width']} must be at most the code's length, {longest}")
    if name not in suited:
        raise InputError(f"for decoder={keys['decoder']}, architecture must be {' or '.join(suited)}, not {name}")
    if len(workload.codes) > 1 and (why := suited[name].why_one_code):
        raise InputError(
            f"architecture={name} cannot serve {len(workload.codes):,} codes, since {why}: leave out serves, or choose"
            " layered min-sum with architecture=block-serial"
        )
    return suited[name].build(keys, workload.running, datapath)

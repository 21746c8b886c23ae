"""The keys of the flooding architectures that have a unit for each bit."""

from codes.errors import InputError
from codes.matrix import MAX_BITS, Code
from costmodels.architectures.flooding import row_parallel, unrolled
from costmodels.architectures.flooding.parallel import ParallelMinSum
from costmodels.architectures.flooding.rows import rows_of, widest_layers
from costmodels.architectures.min_sum import Datapath
from dse.design.code_key import code_of
from dse.design.families.soft import alternatives
from dse.design.families.soft.schedules import check_schedule
from dse.design.interfaces import ArchitectureFamily
from dse.design.keys import Key, Keys
from dse.design.memory_key import MEMORY, organisation
from dse.design.technology_key import technology_of
from dse.design.values import whole

MAX_FRAMES_IN_FLIGHT = 16


class ParallelMinSumFamily(ArchitectureFamily):
    names, builds = {"parallel": "a unit for each bit and each check"}, Datapath
    examples = ({"decoder": "min-sum"}, {"decoder": "ms-ic-app"})

    def build(self, keys: Keys, code: Code, datapath: Datapath) -> ParallelMinSum:
        check_schedule(keys)
        return ParallelMinSum(datapath)


class UnrolledFamily(ArchitectureFamily):
    names, builds = {"unrolled": "units for each bit and check in each iteration, and a frame a clock"}, Datapath
    default_stages = unrolled.USUAL_STAGES
    examples = ({"decoder": "min-sum", "max_iterations": 5},)

    def build(self, keys: Keys, code: Code, datapath: Datapath) -> unrolled.Unrolled:
        _check_decoder(keys, datapath)
        return unrolled.Unrolled(datapath)


def _rows_per_layer(keys: Keys) -> int:
    found = widest_layers(code_of(keys))
    return 1 if found.unit > 1 else max(map(len, found.layers))


# fmt: off
_ROW_KEYS = (
    Key("rows_per_layer", "base rows that are worked on at once; checks, where there are no base rows",
        whole(1, MAX_BITS), _rows_per_layer, rechecked_after=("code", "architecture"),
        alternatives=alternatives.rows_per_layer),
    Key("memory", "what holds messages", MEMORY,
        lambda keys: "registers" if technology_of(keys).family == "asic" else "ram", rechecked_after=("technology",)),
    Key("frames_in_flight", "frames that take turns in the pipeline, to fill its bubbles",
        whole(1, MAX_FRAMES_IN_FLIGHT), 1, names_design=True, alternatives=lambda keys: [1, 2, 3, 4]),
)
# fmt: on


class RowParallelFamily(ArchitectureFamily):
    names, builds = {"row-parallel": "a unit for each bit, and a layer of checks in each clock"}, Datapath
    keys, default_stages = _ROW_KEYS, row_parallel.USUAL_STAGES
    examples = ({"decoder": "min-sum"}, {"decoder": "single-min", "frames_in_flight": 2, "pipeline_stages": 6})

    def build(self, keys: Keys, code: Code, datapath: Datapath) -> row_parallel.RowParallel:
        _check_decoder(keys, datapath)
        rows_of(code, keys["rows_per_layer"])  # which may refuse
        if (frames := keys["frames_in_flight"]) > 1 and "io_width" in keys:
            raise InputError(
                f"with frames_in_flight={frames} one frame may overtake another, and the ports keep frames in order:"
                " leave out io_width, or give frames_in_flight=1"
            )
        return row_parallel.RowParallel(datapath, keys["rows_per_layer"], organisation(keys), frames)


def _check_decoder(keys: Keys, datapath: Datapath) -> None:
    check_schedule(keys)
    if not datapath.decoder.extrinsic:
        raise InputError(
            f"architecture={keys['architecture']} passes messages on from one iteration to the next, and ms-ic-app"
            " keeps none: give architecture=parallel"
        )

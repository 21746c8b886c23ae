"""The keys of the block-serial architecture."""

from codes.errors import InputError
from codes.matrix import MAX_BITS, Code
from costmodels.architectures.block_serial.architecture import BlockSerial
from costmodels.architectures.block_serial.pipeline import FEWEST_STAGES
from costmodels.architectures.block_serial.shape import MAX_BANKS, Shape
from costmodels.architectures.min_sum import Datapath
from dse.design.families.soft import alternatives
from dse.design.families.soft.defaults import stores_messages
from dse.design.interfaces import ArchitectureFamily
from dse.design.keys import Ask, Condition, Key, Keys
from dse.design.memory_key import MEMORY, organisation
from dse.design.serves_key import served
from dse.design.values import Flag, whole

NAME = "block-serial"


def is_chosen(keys: Keys, stated: Ask) -> bool:
    """It is the default for a set of codes."""
    if keys["q"] == "float" or keys["schedule"] != "layered":
        return False
    return bool(stated("architecture") == NAME if stated("architecture") else len(served(keys)) > 1)


# fmt: off
_KEYS = (
    Key("blocks_per_cycle", "circulants that are read and written at once", whole(1, MAX_BANKS), 1,
        rechecked_after=("code",), names_design=True, alternatives=lambda keys: [1, 2, 3, 4, 6, 8]),
    Key("parallelism", "checks of a base row that are worked on at once; z unless given", whole(1, MAX_BITS),
        lambda keys: served(keys).largest_z, rechecked_after=("code",), alternatives=alternatives.parallelism),
    Key("memory", "what holds messages and values", MEMORY, "ram", rechecked_after=("technology",)),
    Key("compressed", "store two minima and an index for each check, not a message for each edge", Flag(), False,
        Condition(stores_messages, "a layered decoder that stores messages"), rechecked_after=("clip_messages",),
        names_design=True),
)
# fmt: on


class BlockSerialFamily(ArchitectureFamily):
    names = {NAME: "a circulant in each clock, from a program for each code"}  # noqa: RUF012
    keys, builds, why_one_code = _KEYS, Datapath, ""
    default_stages = FEWEST_STAGES
    examples = (
        {"decoder": "min-sum"},
        {"decoder": "single-min", "compressed": True, "parallelism": 8, "blocks_per_cycle": 2, "pipeline_stages": 5},
    )

    def build(self, keys: Keys, code: Code, datapath: Datapath) -> BlockSerial:
        if keys["schedule"] != "layered":
            raise InputError(f"architecture={NAME} works layer by layer, so it needs schedule=layered")
        compressed = keys.get("compressed", False)
        datapath.check_compression(compressed)
        shape = Shape(
            datapath,
            served(keys),
            lanes=keys["parallelism"],
            banks=keys["blocks_per_cycle"],
            memory=organisation(keys),
            compressed=compressed,
            holds_known_bits="serves" in keys or bool(code.shortened),  # Any code of a set may be shortened.
        )
        shape.check()
        return BlockSerial(shape)

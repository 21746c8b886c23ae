"""The architecture of a plug-in's decoder that brings a whole core of its own."""

from codes.matrix import Code
from costmodels.architectures.own_blocks import OwnCore
from dse.design.interfaces import ArchitectureFamily
from dse.design.keys import Keys

OWN_CORE = "own"


class OwnCoreFamily(ArchitectureFamily):
    names, builds = {OWN_CORE: "the blocks that a plug-in's decoder gives"}, OwnCore
    examples = ()  # Each plug-in brings its own.

    def build(self, keys: Keys, code: Code, datapath: OwnCore) -> OwnCore:
        return datapath

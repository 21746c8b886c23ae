"""The parts that architectures are made of.

Technology files list the parts that they were fitted to by identity, so an identity never changes.
A label is what users read, and may be reworded.
"""

from costmodels.blocks import Block, as_block
from costmodels.circuit import Circuit

LABELS = {
    "registers": "registers",
    "energy units": "energy units",
    "flip units": "flip units",
    "check units": "check units",
    "leading-zero maximum finder": "leading-zero maximum finder",
    "tree maximum finder": "tree maximum finder",
    "LFSR generators": "LFSR generators",
    "CSTS generator": "CSTS generator",
    "IVRG generator": "IVRG generator",
    "gated IVRG generator": "gated IVRG generator",
    "a posteriori memory (registers)": "a posteriori memory (registers)",
    "a posteriori memory (ram)": "a posteriori memory (ram)",
    "message memory (registers)": "message memory (registers)",
    "message memory (ram)": "message memory (ram)",
    "difference memory (registers)": "difference memory (registers)",
    "difference memory (ram)": "difference memory (ram)",
    "channel memory (registers)": "channel memory (registers)",
    "channel memory (ram)": "channel memory (ram)",
    "barrel permutations": "barrel permutations",
    "mux permutations": "mux permutations",
    "benes permutations": "benes permutations",
    "flexible shifters": "flexible shifters",
    "input shifter and its inverse": "input shifter and its inverse",
    "schedule tables": "schedule tables",
    "saturation and framing": "saturation and framing",
    "check node units": "check node units",
    "serial check units": "serial check units",
    "a posteriori units": "a posteriori units",
    "merging of shared bits": "merging of shared bits",
    "message clipping": "message clipping",
    "variable node units": "variable node units",
    "pipeline registers": "pipeline registers",
    "stop test": "stop test",
    "control": "control",
    "known bits": "known bits",
    "sequencing and loading": "sequencing and loading",
    "wiring": "wiring",
    "undescribed registers": "undescribed registers",
    "I/O buffers": "I/O buffers",
    "de-rotation": "de-rotation",
    "ram": "ram",  # the component on its own, which a fit to macros covers
}
AT_THE_PORT = ("I/O buffers", "de-rotation")  # these go on working while a core waits for its next frame
BUSY_WHILE_LOADING = ("a posteriori memory", "control")  # the starts of their identities


class Part:
    """A share of a `Structure` that is priced on its own, and has its own line in the breakdown of costs.

    identity: its name. A technology knows the parts that it was fitted to by this, and marks any other as `prior`.
    block: its hardware, as a `Block` or a `Circuit`.

    >>> from costmodels import FLIP_FLOP, Part
    >>> part = Part("flags", 9 * FLIP_FLOP)
    >>> part.name, part.block.flip_flops
    ('flags', 9.0)
    """

    def __init__(self, identity: str, block: Block | Circuit) -> None:
        self.identity, self.block = identity, as_block(block)

    @property
    def name(self) -> str:
        """What users read: a built-in part's label, and any other part's identity."""
        return LABELS.get(self.identity, self.identity)

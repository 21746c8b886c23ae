"""The component configurations that a library is measured on."""

import inspect
import itertools
from typing import Any, NamedTuple

import numpy as np

from codes import randomness
from codes.decoders.bitflip.switching import Switching
from costmodels.circuit import Circuit
from costmodels.components.catalogue import COMPONENTS
from costmodels.netlist import Constant, specialised
from costmodels.rtl.bit_flipping import LFSR_TAPS, energy_table

_BOTH = (True, False)
# Every combination of the values in a line.
_GRIDS: list[tuple[str, dict[str, tuple[Any, ...]]]] = [
    ("bit-registers", {}),
    ("energy-unit", {"dv": (3, 4, 5, 6), "one_hot": _BOTH}),
    ("momentum", {"rounds": (1, 3, 4)}),
    ("weighted-energy-unit", {"dv": (3,), "top": (9,), "rounds": (2, 4), "one_hot": _BOTH}),
    ("flip-unit", {"top": (4, 5, 9), "one_hot": _BOTH}),
    ("parity-check", {"dc": (4, 6, 8, 12, 20, 32)}),
    ("leading-zero", {"inputs": (32, 155, 512), "top": (4, 9)}),
    ("comparator-tree", {"inputs": (8, 32, 155), "top": (4, 9)}),
    ("lfsr", {}),
    ("csts", {"length": (27, 54, 108), "readers": (155, 648)}),
    ("ivrg", {"checks": (48, 93), "readers": (155,), "taps": (2, 4)}),
    ("vnu", {"q_app": (4, 5, 6, 7, 8, 10)}),
    ("app-unit", {"q_app": (4, 5, 6, 7, 8, 10)}),
    ("flooding-vnu", {"dv": (2, 3, 4), "q_app": (6, 8)}),
    ("saturation", {"bits": (6, 8), "to_bits": (4, 5)}),
    ("framer", {"q_app": (6, 7), "q": (4,), "width": (2, 3, 4)}),
    ("framer", {"q_app": (7, 8), "q": (5,), "width": (5,)}),
    ("deframer", {"q": (4,), "width": (2, 3, 4)}),
    ("deframer", {"q": (5,), "width": (4, 5)}),
    ("check-trees", {"dc": (4, 6, 8, 16), "width": (2, 3, 4, 6)}),
    ("check-two-minima", {"dc": (6, 8, 16), "width": (3, 4, 6)}),
    ("check-single-minimum", {"dc": (6, 8, 16), "width": (3, 4, 6)}),
    ("check-serial", {"dc": (8, 32), "width": (4, 6), "single_min": _BOTH}),
    ("decompressor", {"dc": (6, 16), "width": (3, 4, 6)}),
    ("barrel", {"ports": (8, 16, 27, 54), "width": (1, 4, 6)}),
    ("mux", {"ports": (8, 27), "width": (6,), "choices": (2, 3, 4, 8)}),
    ("benes", {"ports": (8, 16, 32), "width": (1, 4), "cuts": (0, 1)}),
    ("registers", {"words": (2, 3, 4, 12), "width": (12, 24, 48)}),
    ("io-buffers", {"n": (128, 324), "width": (1, 4), "io_width": (16, 54)}),
    ("de-rotation", {"z": (16, 31, 54), "io_width": (54, 162)}),
]
# Inputs that are settled before the data come.
STATIC = {"barrel": ("amount",), "mux": ("choice",), "decompressor": ("index",), "flip-unit": ("granted",)}


class Configuration(NamedTuple):
    component: str
    parameters: tuple[tuple[str, int], ...]

    def __str__(self) -> str:
        return " ".join([self.component, *(f"{name}={int(value)}" for name, value in self.parameters)])

    @classmethod
    def parse(cls, text: str) -> "Configuration":
        component, *words = text.split()
        return cls(component, tuple((name, int(value)) for name, value in (word.split("=") for word in words)))

    def circuit(self) -> Circuit:
        model = COMPONENTS[self.component]
        switching = {"switching": Switching(*[0.5] * 5)} if "switching" in inspect.signature(model).parameters else {}
        return model(**dict(self.parameters), **switching)

    def verilog(self) -> str:
        """Its module, with these values as the parameters' defaults."""
        values: dict[str, Any] = dict(self.parameters)
        return specialised(self.component.replace("-", "_"), "top", **values, **self._contents(values))

    def _contents(self, values: dict[str, int]) -> dict[str, object]:
        """Typical tables and wiring, which the model does not ask for."""
        if self.component == "lfsr":
            return {"feedback": LFSR_TAPS}
        if self.component == "ivrg":
            return {
                "places": Constant(
                    randomness.integers(np.uint64(1), values["checks"], values["readers"] * values["taps"]), 24
                )
            }
        if self.component == "weighted-energy-unit":
            return {"table": energy_table((2,) * (values["rounds"] - 1) + (1,), 1)}
        if self.component.endswith("framer") and values["width"] < values["q"]:
            levels = _LEVELS[values["width"]]
            codes = np.searchsorted(levels[1:], np.arange(2 ** (values["q"] - 1)), side="right")
            return {"table": Constant(levels if self.component == "deframer" else codes)}
        return {}


_LEVELS = {2: (1, 6), 3: (0, 1, 3, 7), 4: (0, 1, 2, 3, 4, 5, 8, 12)}  # of the published framing functions


def mappings() -> list[tuple[Configuration, bool]]:
    """Each configuration, to be mapped for speed (true), and every ninth for area as well."""
    every = [
        Configuration(component, tuple(zip(grid, values, strict=True)))
        for component, grid in _GRIDS
        for values in itertools.product(*grid.values())
    ]
    return [(each, True) for each in every] + [(each, False) for each in every[4::9]]

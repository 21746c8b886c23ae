"""Design-space exploration for LDPC decoders. docs/python.md describes this interface."""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from codes.errors import InputError
    from dse.calibration.report import Calibration, calibrate
    from dse.comparison import Comparison, whatif
    from dse.design.design import Design
    from dse.queries import cost, evaluate, fer, sweep
    from dse.results import Costs, ErrorRates, Evaluation
    from dse.study.explore import explore, report
    from dse.study.outcome import Exploration
    from dse.synthesis import synth
    from dse.thresholds import threshold
    from dse.verilog import rtl

__all__ = [
    "Calibration", "Comparison", "Costs", "Design", "ErrorRates", "Evaluation", "Exploration", "InputError",
    "calibrate", "cost", "evaluate", "explore", "fer", "report", "rtl", "sweep", "synth", "threshold", "whatif",
]  # fmt: skip

# Lightest first: a name loads no more than it needs, which keeps the command line quick to start.
_HOMES = (
    "codes.errors",
    "dse.results",
    "dse.queries",
    "dse.comparison",
    "dse.thresholds",
    "dse.verilog",
    "dse.synthesis",
    "dse.calibration.report",
    "dse.study.explore",
)


def __getattr__(name: str) -> Any:
    for home in _HOMES if name in __all__ else ():
        if hasattr(module := importlib.import_module(home), name):
            return getattr(module, name)
    raise AttributeError(f"module 'dse' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)

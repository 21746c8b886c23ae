"""Design-space exploration for LDPC decoders. docs/python.md describes this interface."""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from codes.errors import InputError
    from dse.calibration.calibration import Calibration, calibrate
    from dse.design.design import Design
    from dse.evaluation.comparison import Comparison, whatif
    from dse.evaluation.queries import cost, evaluate, fer, sweep
    from dse.evaluation.results import Costs, ErrorRates, Evaluation
    from dse.evaluation.thresholds import threshold
    from dse.implementation.synthesis import synth
    from dse.implementation.verilog import rtl
    from dse.study.explore import explore, report
    from dse.study.outcome import Exploration

__all__ = [
    "Calibration", "Comparison", "Costs", "Design", "ErrorRates", "Evaluation", "Exploration", "InputError",
    "calibrate", "cost", "evaluate", "explore", "fer", "report", "rtl", "sweep", "synth", "threshold", "whatif",
]  # fmt: skip

# Lightest first: a name loads no more than it needs, which keeps the command line quick to start.
_HOMES = (
    "codes.errors",
    "dse.evaluation.results",
    "dse.evaluation.queries",
    "dse.evaluation.comparison",
    "dse.evaluation.thresholds",
    "dse.implementation.verilog",
    "dse.implementation.synthesis",
    "dse.calibration.calibration",
    "dse.study.explore",
)


def __getattr__(name: str) -> Any:
    for home in _HOMES if name in __all__ else ():
        if hasattr(module := importlib.import_module(home), name):
            return getattr(module, name)
    raise AttributeError(f"module 'dse' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)

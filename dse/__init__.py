"""Design-space exploration for LDPC decoders. docs/python.md describes this interface."""

from typing import TYPE_CHECKING

from codes.lazy import lazy_names

if TYPE_CHECKING:
    from codes.errors import InputError
    from dse.design.design import Design
    from dse.design.interfaces import ArchitectureFamily
    from dse.design.keys import Key, Recipe
    from dse.design.values import Choice, Flag, Number
    from dse.display.table import Table
    from dse.evaluation.comparison import Comparison, whatif
    from dse.evaluation.differences import Difference
    from dse.evaluation.queries import cost, evaluate, fer, sweep
    from dse.evaluation.result_list import Results
    from dse.evaluation.results import Costs, ErrorRates, Evaluation, FailingPattern, PartCosts
    from dse.evaluation.thresholds import Threshold, Thresholds, threshold
    from dse.implementation.decoding import Decoded, decode
    from dse.implementation.synthesis import synth
    from dse.implementation.synthesis_result import Synthesis
    from dse.implementation.verilog import Rtl, rtl
    from dse.plugins.channel import ChannelPlugin
    from dse.plugins.decoder import DecoderPlugin
    from dse.plugins.registration import register
    from dse.plugins.suite import check
    from dse.reports.calibration_answer import Calibration
    from dse.reports.exploration import Exploration
    from dse.workflows.calibrate import calibrate
    from dse.workflows.explore import explore, report
    from dse.workflows.improve import improve

__all__ = [
    "ArchitectureFamily", "Calibration", "ChannelPlugin", "Choice", "Comparison", "Costs", "Decoded", "DecoderPlugin",
    "Design", "Difference", "ErrorRates", "Evaluation", "Exploration", "FailingPattern", "Flag", "InputError", "Key",
    "Number", "PartCosts", "Recipe", "Results", "Rtl", "Synthesis", "Table", "Threshold", "Thresholds", "calibrate",
    "check", "cost", "decode", "evaluate", "explore", "fer", "improve", "register", "report", "rtl", "sweep", "synth",
    "threshold", "whatif",
]  # fmt: skip

__getattr__ = lazy_names(
    __name__,
    {
        "codes.errors": "InputError",
        "dse.design.design": "Design",
        "dse.design.interfaces": "ArchitectureFamily",
        "dse.design.keys": "Key Recipe",
        "dse.design.values": "Choice Flag Number",
        "dse.evaluation.comparison": "Comparison whatif",
        "dse.evaluation.differences": "Difference",
        "dse.evaluation.queries": "cost evaluate fer sweep",
        "dse.evaluation.results": "Costs ErrorRates Evaluation FailingPattern PartCosts",
        "dse.evaluation.result_list": "Results",
        "dse.display.table": "Table",
        "dse.evaluation.thresholds": "Threshold Thresholds threshold",
        "dse.implementation.decoding": "Decoded decode",
        "dse.implementation.synthesis": "synth",
        "dse.implementation.synthesis_result": "Synthesis",
        "dse.implementation.verilog": "Rtl rtl",
        "dse.plugins.channel": "ChannelPlugin",
        "dse.plugins.decoder": "DecoderPlugin",
        "dse.plugins.registration": "register",
        "dse.plugins.suite": "check",
        "dse.reports.calibration_answer": "Calibration",
        "dse.reports.exploration": "Exploration",
        "dse.workflows.calibrate": "calibrate",
        "dse.workflows.explore": "explore report",
        "dse.workflows.improve": "improve",
    },
)


def __dir__() -> list[str]:
    return list(__all__)

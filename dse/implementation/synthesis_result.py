"""Synthesised figures beside the model's."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from typing import Any

from costmodels.backends.backend import MappedMemory, PathStep
from dse.display.answer import Answer
from dse.display.labels import label, number
from dse.display.table import Table
from dse.evaluation.results import SCHEMA


@dataclass(frozen=True, repr=False)
class Synthesis(Answer):
    """What `synth` gives.

    name: the design's.
    technology: the one that the model's figures are for.
    tools: the version of each program that ran.
    synthesised: the measured figures, by their names.
    model: the model's for the same figures, each with its `_low` and `_high`.
    warnings: on what makes the two hard to compare.
    scope: "core only" or "with I/O".
    memories: what each memory was made of, on an FPGA or with macros.
    device, speed_grade, critical_path: known after place and route.

    >>> found = dse.synth("le2015-gdbf", xilinx="xc7")  # doctest: +SKIP
    >>> found.model["luts"] / found.synthesised["luts"]  # doctest: +SKIP
    """

    name: str
    technology: str
    tools: dict[str, str]
    synthesised: dict[str, float]
    model: dict[str, float]
    warnings: list[str]
    scope: str
    memories: list[MappedMemory]
    device: str | None
    speed_grade: int | None
    critical_path: list[PathStep]

    def to_dict(self) -> dict[str, Any]:
        return {"schema": SCHEMA, **asdict(self)}

    def table(self) -> Table:
        """Each measured figure, the model's, and their ratio."""
        header = ["", "Placed and routed" if self.device else "Synthesised", f"Model, {self.technology}", "Ratio"]
        rows = []
        for figure, value in self.synthesised.items():
            modelled, low, high = (self.model[figure + end] for end in ("", "_low", "_high"))
            rows.append(
                [
                    label(figure),
                    f"{value:g}" if figure == "brams" else number(value),
                    f"{number(modelled)}\n{number(low)} to {number(high)}" if modelled else "0",
                    f"{modelled / value:.2f}" if value else "-",
                ]
            )
        device = f", on an {self.device} of speed grade {self.speed_grade}" if self.device else ""
        tools = ", ".join(f"{tool} {version}" for tool, version in self.tools.items())
        return Table(f"{self.name or 'The design'}, {self.scope}{device} ({tools})", header, rows, 1, [*self._notes()])

    def _notes(self) -> Iterator[str]:
        for held_in in sorted({each.held_in for each in self.memories}):
            sizes = [each.words * each.width for each in self.memories if each.held_in == held_in]
            yield f"In {held_in}: {len(sizes):,} {'memory' if len(sizes) == 1 else 'memories'}, {sum(sizes):,} bits."
        if path := self.critical_path:
            routing_ns = sum(step.delay_ns for step in path if step.kind == "routing")
            yield f"The longest path runs from {path[0].name} to {path[-1].name}, with {routing_ns:.1f} ns of routing."

    def _gist(self) -> str:
        figures = ", ".join(f"{figure}={number(value)}" for figure, value in self.synthesised.items())
        return f"of {self.name or 'a design'}: {figures}"

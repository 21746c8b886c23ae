"""The `pipeline_stages` key: one of the depths that an architecture can have."""

from dataclasses import replace

from codes.errors import InputError
from costmodels.architectures.architecture import Architecture, Workload
from costmodels.structure import Structure
from costmodels.technologies.pricing import figures_of
from dse.design.keys import Keys
from dse.design.memory_key import made_of
from dse.design.technology_key import conditions_of, technology_of


def with_its_stages(architecture: Architecture, keys: Keys, workload: Workload) -> Architecture:
    wanted = keys.get("pipeline_stages", architecture.stages)
    if wanted == architecture.stages:
        return architecture
    depths = architecture.depths(workload)
    if wanted == "auto":
        if not depths:
            return architecture
        # The stages hardly change the core's size, so one structure gives the wires' delay for all.
        core = replace(architecture.structure(workload), memory=made_of(keys))
        paths = {stages: architecture.critical_path(workload, stages) for stages in depths}
        clocks = {
            stages: _top_clock(replace(core, path=path).in_stages(stages), keys) for stages, path in paths.items()
        }
        return architecture.with_stages(_fewest(clocks, keys["clock"]))
    if wanted in depths:
        return architecture.with_stages(wanted)
    allowed = (
        f"from {min(depths)} to {max(depths)} stages here" if depths else "no choice of pipeline: leave the key out"
    )
    raise InputError(
        f"pipeline_stages={wanted} cannot be built, since architecture={keys['architecture']} has {allowed}"
    )


def _top_clock(core: Structure, keys: Keys) -> float:
    return float(figures_of(core, technology_of(keys), conditions_of(keys))["clock_mhz"][0, 0])


def _fewest(clocks: dict[int, float], wanted: float | str) -> int:
    """If none is fast enough, the fewest that are as fast as any."""
    enough = min(max(clocks.values()), float("inf" if wanted == "max" else wanted))
    return min(stages for stages, clock in clocks.items() if clock >= enough)

"""Why a layered decoder cannot be built for some codes, and what to do instead."""

from codes.errors import InputError
from codes.matrix import Code
from codes.modes import CodeSet
from codes.structure.blocks import block_form
from codes.structure.layers import MAX_BASE_ROWS, layering, unit_of
from costmodels.architectures.layered.core import Core
from costmodels.architectures.layered.plan import Grain, widest_layer

_WHY_ONE_SIZE = {"mux": "has a wire for each edge", "benes": "has settings that are worked out for one z"}


def check_suits(codes: CodeSet, style: str, grain: Grain, permutation: str) -> None:
    if len(codes) > 1:
        _check_several(codes, style, grain, permutation)
    else:
        _check_one(codes.largest.code, style, grain, permutation)


def _check_one(code: Code, style: str, grain: Grain, permutation: str) -> None:
    rows_per_layer, parallelism, regrouped = grain
    found = layering(code, unit_of(code, parallelism), regrouped)
    widest = max(map(len, found.layers))
    rows = "base rows" if found.unit > 1 else "checks"
    if style == "full-layers" and not found.full:
        raise InputError(
            f"architecture=full-layers needs layers that each hold every bit, and {code.name} has none:"
            " choose layered or pipelined"
        )
    if rows_per_layer > widest:
        is_as_it_comes = not regrouped and code.m // found.unit > MAX_BASE_ROWS
        hint = ", as its rows come: regroup=true may find more" if is_as_it_comes else ""
        raise InputError(
            f"rows_per_layer={rows_per_layer} is too many: no layer of {code.name} has more than {widest}"
            f" {rows} that share no bit{hint}"
        )
    if style == "full-layers" and rows_per_layer != widest:
        raise InputError(f"a full layer of {code.name} is {widest} {rows}: leave out rows_per_layer, or choose layered")
    if parallelism > found.unit:
        raise InputError(f"parallelism={parallelism} must be at most {found.unit}, the checks of a base row")
    if found.unit % parallelism and permutation != "barrel":
        divisors = ", ".join(str(each) for each in range(1, found.unit + 1) if found.unit % each == 0)
        raise InputError(
            f"permutation={permutation} {_WHY_ONE_SIZE[permutation]}, so parallelism={parallelism} must divide the"
            f" checks of a base row: give one of {divisors}, or permutation=barrel"
        )
    if found.unit == 1 and permutation != "mux":
        raise InputError(f"{code.name} is worked on in single checks here, which needs permutation=mux")


def _check_several(codes: CodeSet, style: str, grain: Grain, permutation: str) -> None:
    cannot = f"cannot serve {len(codes):,} codes"
    if style == "full-layers":
        raise InputError(
            f"architecture=full-layers is wired for the layers of one code, so it {cannot}: choose layered, pipelined"
            " or block-serial"
        )
    for mode in codes.modes:
        if mode.blocks is None or mode.base.z == 1:
            raise InputError(
                f"{mode.name} has no circulants, so its checks need wires of their own, and those {cannot}: take it"
                " out of serves"
            )
    if grain.parallelism == 1:
        for mode in codes.modes:
            if mode.base.is_staircase or any(len(set(row)) < len(row) for row in mode.base.rows):
                raise InputError(
                    f"with parallelism=1 {mode.name} is worked on in single checks, whose wires {cannot}: give a"
                    f" parallelism from 2 to {codes.largest_z}"
                )
    if permutation != "barrel":
        raise InputError(
            f"permutation={permutation} {_WHY_ONE_SIZE[permutation]}, so it {cannot}: give permutation=barrel"
        )
    if grain.parallelism > codes.largest_z:
        raise InputError(f"parallelism={grain.parallelism} must be at most {codes.largest_z}, the largest z in serves")
    if grain.rows_per_layer > 1 and grain.rows_per_layer > (widest := widest_layer(codes, grain.regrouped)):
        raise InputError(
            f"rows_per_layer={grain.rows_per_layer} is too many: no layer of the codes in serves has more than {widest}"
            " base rows that share no bit"
        )


def check_stops_after_layers(core: Core) -> None:
    layout, needs = core.layout, "stop_test=layer needs wires from all signs to all checks"
    if len(layout.plans) > 1:
        raise InputError(f"{needs}, which cannot serve {len(layout.plans):,} codes: give stop_test=running")
    [plan] = layout.plans
    if layout.is_flexible:
        memory = "" if core.in_registers else " memory=registers"
        raise InputError(
            f"{needs}, so parallelism={layout.lanes} must divide z={layout.z}: give parallelism={plan.lanes}{memory},"
            " or stop_test=running"
        )
    if not core.in_registers:
        raise InputError(f"{needs}, and this frame is in RAM: give memory=registers, or stop_test=running")


def check_has_verilog(core: Core, code: Code) -> None:
    layout = core.layout
    core.datapath.check_has_verilog()
    if layout.z == 1 and not core.does_a_layer_at_once:
        raise InputError(f"there is Verilog for single checks only as full layers: {_instead_of_single_checks(code)}")
    if core.permutation == "benes" or (core.permutation == "mux" and (layout.steps > 1 or layout.merging_groups)):
        raise InputError(f"there is no Verilog for permutation={core.permutation} here: give permutation=barrel")
    if layout.split_banks:
        raise InputError(
            "there is no Verilog for a step that meets several words of a base column, as blocks of several"
            f" circulants do here: give parallelism={layout.z}, or architecture=block-serial"
        )
    if any(plan.base.is_staircase and len(plan.base.rows) == 1 for plan in layout.plans):
        raise InputError("there is no Verilog for a staircase of one base row: give architecture=block-serial")


def _instead_of_single_checks(code: Code) -> str:
    if (form := block_form(code)) and form.z > 1:
        return (
            f"give parallelism={form.z} rows_per_layer=1 permutation=barrel, which works on the blocks of {code.name}"
        )
    if layering(code, 1, regrouped=True).full:
        return "give architecture=full-layers, and leave out rows_per_layer"
    return f"{code.name} has neither full layers nor circulants, so choose another code, or decoder=gdbf"

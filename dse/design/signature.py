"""The built-in design keys as keyword arguments, so that editors and notebooks complete them.

A test holds this list equal to the table of keys. A plug-in's keys pass through `**keys`.
"""

import inspect
from collections.abc import Callable
from typing import Any, Concatenate, ParamSpec, TypeVar

Keywords = ParamSpec("Keywords")
Returned = TypeVar("Returned")


def _query(
    design: Any = None, /, *,
    serves: Any = None, code: Any = None, dv: Any = None, dc: Any = None, z: Any = None, n: Any = None, k: Any = None,
    sent_bits: Any = None, code_seed: Any = None, girth: Any = None, base_rows: Any = None, code_format: Any = None,
    code_variable: Any = None, transpose: Any = None, zero_block: Any = None, z_scaling: Any = None, shifts: Any = None,
    punctured: Any = None, shortened: Any = None, errors_on: Any = None, crossover: Any = None, ebn0: Any = None,
    target_fer: Any = None, target_ber: Any = None, decoder: Any = None, channel: Any = None,
    max_iterations: Any = None, early_stop: Any = None, modulation: Any = None, interleaver: Any = None,
    reads: Any = None, channel_table: Any = None, momentum: Any = None, channel_weight: Any = None,
    shift_step: Any = None, allocation: Any = None, allocation_seed: Any = None, p0: Any = None,
    type3_share: Any = None, rng: Any = None, rng_length: Any = None, rng_share: Any = None, rng_gate: Any = None,
    rng_taps: Any = None, rng_seed: Any = None, schedule: Any = None, framing_by_degree: Any = None,
    framing: Any = None, framing_bits: Any = None, q: Any = None, q_app: Any = None, q_channel: Any = None,
    clip_messages: Any = None, scale: Any = None, rounding: Any = None, offset: Any = None,
    second_min_offset: Any = None, gain: Any = None, stop_test: Any = None, technology: Any = None, node_nm: Any = None,
    voltage: Any = None, stage: Any = None, device: Any = None, paper: Any = None, clock: Any = None,
    architecture: Any = None, regroup: Any = None, rows_per_layer: Any = None, parallelism: Any = None,
    memory: Any = None, compressed: Any = None, permutation: Any = None, input_shifter: Any = None,
    blocks_per_cycle: Any = None, frames_in_flight: Any = None, max_finder: Any = None, pipeline_stages: Any = None,
    cores: Any = None, io_width: Any = None,
    **keys: Any,
) -> None: ...  # fmt: skip


def _with_keys_in_its_signature(function: Any) -> Any:
    """A notebook reads the signature of the running function."""
    own = inspect.signature(function)
    *first, rest = own.parameters.values()
    keys = [each for each in inspect.signature(_query).parameters.values() if each.kind is each.KEYWORD_ONLY]
    bare = [each.replace(annotation=each.empty) for each in keys]
    function.__signature__ = own.replace(parameters=[*first, *bare, rest])
    return function


def _typed_as(template: Callable[Keywords, None]) -> Callable[[Callable[..., Returned]], Callable[Keywords, Returned]]:
    """An editor reads the types."""
    return _with_keys_in_its_signature


def _typed_as_a_method(
    template: Callable[Keywords, None],
) -> Callable[[Callable[..., None]], Callable[Concatenate[Any, Keywords], None]]:
    return _with_keys_in_its_signature


takes_design_keys = _typed_as(_query)
method_takes_design_keys = _typed_as_a_method(_query)

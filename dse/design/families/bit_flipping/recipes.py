"""How a study searches allocations and momentum."""

from typing import TYPE_CHECKING

from codes.decoders.bitflip.allocation import Allocation, Pattern, blend
from dse.design.code_key import code_of
from dse.design.families.bit_flipping.allocations import P0, type3_share
from dse.design.keys import Ask, Keys, draw_of

if TYPE_CHECKING:
    from optuna.trial import BaseTrial


def allocation(trial: "BaseTrial", keys: Keys, ask: Ask) -> Allocation:
    disorder = trial.suggest_float("allocation.disorder", 0, 1, step=0.05)
    # The first few clumps matter most, so none at all is a choice of its own.
    clumped = trial.suggest_categorical("allocation.clumped", [False, True])
    clumping = trial.suggest_float("allocation.clumping", 0.02, 1, log=True) if clumped else 0.0
    margin = trial.suggest_int("allocation.margin", 0, 2)
    # Near p0 = 1 a unit more in every base column is a large step.
    is_exact = trial.suggest_categorical("allocation.exact_p0", [False, True])
    share = ask("type3_share")
    share = type3_share(keys) if share is None else share
    # Each trial draws anew: a seed has no neighbours to learn from.
    seed = (ask("allocation_seed") or 1) + draw_of(trial)
    pattern = Pattern(disorder, clumping, margin)
    return blend(code_of(keys), ask("p0") or P0, share, seed, pattern, keys.get("shift_step", 1), is_exact)


def momentum(trial: "BaseTrial", keys: Keys, ask: Ask) -> tuple[int, ...]:
    """Up to five entries that never grow."""
    length = trial.suggest_int("momentum.length", 0, 5)
    values = [trial.suggest_int("momentum.first", 1, 5)] if length else []
    for i in range(1, length):
        values.append(max(1, values[-1] - trial.suggest_int(f"momentum.fall{i}", 0, 2)))
    return tuple(values)

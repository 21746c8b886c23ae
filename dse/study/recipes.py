"""The keys that take `search`: each builds a value that is valid by construction from a trial's few numbers."""

import functools
from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from codes import randomness
from codes.decoders.bitflip.allocation import Allocation, blend
from codes.decoders.soft.decoder import MinSum
from codes.decoders.soft.framing import Framing, all_framings, count_framings
from codes.errors import InputError
from codes.matrix import Code
from dse.design.code_key import code_of
from dse.design.keys import Keys
from dse.design.soft_defaults import channel_kind

if TYPE_CHECKING:
    from optuna.trial import BaseTrial

# The trial's value of a key further down the table, or None if the study leaves it to its default.
Ask = Callable[[str], Any]

SCREENED = 2500  # framing functions; of more, this many are drawn
SHORTLIST = 24


def allocation(trial: "BaseTrial", keys: Keys, ask: Ask) -> Allocation:
    disorder = trial.suggest_float("allocation.disorder", 0, 1, step=0.05)
    # The first few clumps matter most, so none at all is a choice of its own.
    clumped = trial.suggest_categorical("allocation.clumped", [False, True])
    clumping = trial.suggest_float("allocation.clumping", 0.02, 1, log=True) if clumped else 0.0
    margin = trial.suggest_int("allocation.margin", 0, 2)
    share = ask("type3_share")
    share = float(keys["decoder"] == "vnsa-im-pgdbf") if share is None else share
    # Each trial draws anew: a seed has no neighbours to learn from.
    seed = (ask("allocation_seed") or 1) + trial.user_attrs.get("number", trial.number)
    return blend(code_of(keys), ask("p0") or 0.7, share, seed, disorder, clumping, margin)


def momentum(trial: "BaseTrial", keys: Keys, ask: Ask) -> tuple[int, ...]:
    """Up to five entries that never grow."""
    length = trial.suggest_int("momentum.length", 0, 5)
    values = [trial.suggest_int("momentum.first", 1, 5)] if length else []
    for i in range(1, length):
        values.append(max(1, values[-1] - trial.suggest_int(f"momentum.fall{i}", 0, 2)))
    return tuple(values)


def framing(trial: "BaseTrial", keys: Keys, ask: Ask) -> Framing:
    """One of the functions that density evolution ranks best."""
    q = ask("q") or 4
    if q == "float" or not 2 < q <= 6:
        raise InputError(f"framing: search needs q from 3 to 6, not {q}")
    rule = MinSum(None, ask("scale") or 1.0, ask("rounding") == "nearest", round(ask("offset") or 0))
    ranked = _screened(
        code_of(keys), rule, q, min(q - 1, ask("framing_bits") or q), channel_kind(keys) or ask("channel") or "awgn"
    )
    return ranked[min(len(ranked), trial.suggest_int("framing.rank", 1, SHORTLIST, log=True)) - 1]


@functools.lru_cache(maxsize=64)
def _screened(code: Code, rule: MinSum, q: int, bits: int, channel: Any) -> list[Framing]:
    from codes.estimators.evolution.ensemble import Ensemble
    from codes.estimators.evolution.threshold import Evolution

    ensemble = Ensemble.of(code)

    def threshold(function: Framing) -> float:
        found = Evolution(ensemble, replace(rule, framing=function), q).threshold(channel, None, ensemble.usual_target)
        return found.channel.hard_error_rate(ensemble.rate) if found else 0.0

    functions = all_framings(q, bits) if count_framings(q, bits) <= SCREENED else _drawn(q, bits)
    return sorted(functions, key=threshold, reverse=True)[:SHORTLIST]


def _drawn(q: int, bits: int) -> list[Framing]:
    size, distinct, functions = 1 << q - 1, 1 << bits - 1, []
    for i in range(SCREENED >> q - 3):
        values = sorted(randomness.permutation(randomness.stream("values", i), size)[:distinct].tolist())
        steps = 1 + randomness.permutation(randomness.stream("steps", i), size - 1)[: distinct - 1]
        functions.append(tuple(values[int((steps <= x).sum())] for x in range(size)))
    return list(dict.fromkeys(functions))


RECIPES: dict[str, Callable[["BaseTrial", Keys, Ask], Any]] = {
    "allocation": allocation,
    "momentum": momentum,
    "framing": framing,
}

"""How a study searches framing functions."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from codes.decoders.soft.description import MinSum
from codes.decoders.soft.framing import Framing, FramingByDegree
from codes.errors import InputError
from dse.design.code_key import code_of
from dse.design.families.channels.usual import kind_of_channel
from dse.design.families.soft.framing_keys import FramingByDegreeKind, framing_by_degree
from dse.design.keys import Ask, Failing, Keys, is_tuned
from dse.design.serves_key import running_the_largest

if TYPE_CHECKING:
    from optuna.trial import BaseTrial

    from codes.estimators.evolution.framings import FramingSearch

_TRIED_NEARBY = 8  # of a function's neighbours, the best by density evolution


def without_a_function(keys: Keys) -> Keys:
    """NS-FAID needs one, and is min-sum until it has it."""
    return {**keys, "decoder": "min-sum"} if keys.get("decoder") == "ns-faid" else keys


def framing(trial: "BaseTrial", keys: Keys, ask: Ask) -> Framing:
    """One of the functions that density evolution ranks best."""
    return tuple(_ranked(trial, "framing", _search("framing", keys, ask).common(_bits(ask))))


def by_degree(trial: "BaseTrial", keys: Keys, ask: Ask) -> str:
    """Bits of low degree lose the most by framing, so a trial says how many of the lowest degrees go without."""
    search = _search("framing_by_degree", keys, ask)
    degrees = sorted(search.ensemble.bit_degrees)
    framed = degrees[trial.suggest_int("framing_by_degree.unframed", 0, min(2, len(degrees) - 1)) :]
    return _text(_ranked(trial, "framing_by_degree", search.by_degree(_bits(ask), tuple(framed))))


def framing_nearby(keys: Keys, failing: Failing, seed: int) -> Iterator[Framing | None]:
    return (rule.framing for rule in _search("framing", keys, keys.get).nearby([0])[:_TRIED_NEARBY])


def by_degree_nearby(keys: Keys, failing: Failing, seed: int) -> Iterator[str]:
    degrees = list(dict(framing_by_degree(keys)))
    rules = _search("framing_by_degree", keys, keys.get).nearby(degrees)[: _TRIED_NEARBY * len(degrees)]
    return (_text(rule.framing_by_degree) for rule in rules)


def _text(functions: FramingByDegree) -> str:
    return str(FramingByDegreeKind().read(dict(functions)))


def _bits(ask: Ask) -> int:
    q = ask("q") or 4
    return int(min(q - 1, ask("framing_bits") or q))


def _search(name: str, keys: Keys, ask: Ask) -> "FramingSearch":
    from codes.estimators.evolution.framings import FramingSearch

    def stated(name: str) -> Any:
        return None if is_tuned(value := ask(name)) else value

    q = ask("q") or 4
    if q == "float" or not 2 < q <= 6:
        raise InputError(f"{name}: search needs q from 3 to 6, not {q}")
    rule = MinSum(ask("framing"), stated("scale") or 1.0, ask("rounding") == "nearest", round(stated("offset") or 0))
    own = keys if "framing_by_degree" in keys else {"framing_by_degree": ask("framing_by_degree")}
    rule, channel = replace(rule, framing_by_degree=framing_by_degree(own)), kind_of_channel(keys)
    if any(each and len(each) != 1 << q - 1 for each in rule.framings):
        raise InputError(f"{name}: search is for q={q}, and the design's other framing function is not")
    return FramingSearch(code_of(running_the_largest(keys)), channel, rule, q, min(q, ask("q_channel") or q))


def _ranked(trial: "BaseTrial", name: str, shortlist: Sequence[Any]) -> Any:
    from codes.estimators.evolution.framings import SHORTLIST

    return shortlist[min(len(shortlist), trial.suggest_int(f"{name}.rank", 1, SHORTLIST, log=True)) - 1]

"""Density-evolution thresholds: of one decoder, of a sweep, or of every framing function of a bit length."""

import math
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any

from codes.channels.channel import AWGN
from codes.decoders.soft.decoder import SoftDecoder
from codes.decoders.soft.framing import all_framings, count_framings, framing_bits
from codes.errors import InputError, nearest, shown
from codes.estimators.evolution.ensemble import Ensemble
from codes.estimators.evolution.threshold import RANGES, Evolution
from dse.design.code_key import code_of
from dse.design.design import Base, Design
from dse.design.keys import CODE_KEYS, Keys, meaningless, settle
from dse.design.soft_defaults import min_sum_rule
from dse.design.sweep import combinations
from dse.design.values import Choice, Number
from dse.evaluation.results import SCHEMA
from dse.evaluation.simulation import Effort

if TYPE_CHECKING:
    import pandas

RULE_KEYS = ("decoder", "framing", "framing_bits", "q", "scale", "rounding", "offset")
OWN_KEYS = {"channel": Choice(("awgn", "bsc")), "target_ber": Number(1e-100, 0.01)}
MAX_FUNCTIONS = 20_000


@dataclass(frozen=True)
class Threshold:
    design: dict[str, Any]
    rate: float  # of the ensemble
    target_ber: float
    framing: list[int] | None
    ebn0: float | None
    crossover: float | None
    gain: float | None

    @property
    def loss(self) -> float:
        return self.ebn0 if self.ebn0 is not None else -self.crossover if self.crossover else math.inf

    def to_row(self) -> dict[str, Any]:
        row = self.design | asdict(self)
        del row["design"]
        return row | {"framing": ",".join(map(str, self.framing or []))}


@dataclass(frozen=True)
class Thresholds:
    """`points` are in the sweep's order, or best first for an enumeration."""

    points: list[Threshold]
    channel: str

    @property
    def best(self) -> Threshold:
        return min(self.points, key=lambda point: point.loss)

    @property
    def varying(self) -> list[str]:
        rows = [point.design | {"framing": str(point.framing)} for point in self.points]
        return [name for name in rows[0] if len({row.get(name) for row in rows}) > 1]

    @property
    def warnings(self) -> list[str]:
        missing = sum(point.loss == math.inf for point in self.points)
        end = RANGES["awgn" if self.channel == "awgn" else "bsc"][1]
        limit = f"{end:g} dB" if self.channel == "awgn" else f"crossover {10 ** (-end / 10):g}"
        text = f"{missing} of {len(self.points)} decoders do not reach their target_ber even at {limit}"
        return [text + ": they correct too little, or have a floor above it"] * bool(missing)

    def to_dict(self) -> dict[str, Any]:
        head = {"schema": SCHEMA, "warnings": self.warnings, "channel": self.channel}
        return head | asdict(self.best) | {"count": len(self.points), "points": list(map(asdict, self.points))}

    def to_pandas(self) -> "pandas.DataFrame":
        import pandas

        return pandas.DataFrame([point.to_row() for point in self.points])


def threshold(design: Base = None, /, *, workers: int | None = None, **keys: Any) -> Thresholds:
    """For `dv` and `dc`, or a code's degrees. It finds the best gain unless one is given."""
    return find_thresholds(design, keys, workers, lambda *_: None)


def find_thresholds(
    base: Base, given: Mapping[str, Any], workers: int | None, report: Callable[[int, int], None]
) -> Thresholds:
    allowed = [*CODE_KEYS, *RULE_KEYS, "gain", *OWN_KEYS]
    for name in given:
        if name not in allowed:
            raise InputError(
                f"{shown(name)} means nothing for a threshold. The nearest key is {nearest(name, allowed)}"
            )
    parent = None if base is None else Design(base)
    own: dict[str, Any] = {"channel": "bsc" if parent and "crossover" in parent else "awgn"}
    own |= {name: kind.parse(name, given[name]) for name, kind in OWN_KEYS.items() if name in given}
    kind = own["channel"]

    cases, ranked = [], False
    for changes in combinations({name: value for name, value in given.items() if name not in OWN_KEYS}):
        stated = changes if parent is None else parent.overridden(changes)[0]
        if parent and ("framing_bits" in changes or ("crossover" in parent) != (kind == "bsc")):
            dropped = {"gain", "framing"} if "framing_bits" in changes else {"gain"}
            stated = {name: value for name, value in stated.items() if name in changes or name not in dropped}
        cases += _cases(stated, changes)
        ranked |= "framing_bits" in stated and "framing" not in stated
        if len(cases) > MAX_FUNCTIONS:
            raise InputError(f"that is past the limit of {MAX_FUNCTIONS:,} decoders")

    def solve(case: tuple[Ensemble, dict[str, Any]]) -> Threshold:
        ensemble, keys = case
        target = own.get("target_ber", ensemble.usual_target)
        found = Evolution(ensemble, min_sum_rule(keys), keys["q"]).threshold(kind, keys.get("gain"), target)
        channel, gain = found or (None, keys.get("gain"))
        ebn0 = round(channel.ebn0, 4) if isinstance(channel, AWGN) else None
        crossover = None if channel is None or isinstance(channel, AWGN) else float(f"{channel.crossover:.4g}")
        framing = list(keys["framing"]) if "framing" in keys else None
        plain = {name: getattr(value, "name", value) for name, value in keys.items() if name != "framing"}
        return Threshold(plain, ensemble.rate, target, framing, ebn0, crossover, gain)

    points = []
    with ThreadPoolExecutor(Effort(workers=workers).pool.count()) as executor:
        for point in executor.map(solve, cases):
            points.append(point)
            report(len(points), len(cases))
    return Thresholds(sorted(points, key=lambda point: point.loss) if ranked else points, kind)


def _cases(stated: Keys, changes: Keys) -> list[tuple[Ensemble, dict[str, Any]]]:
    if "code" in changes or ("code" in stated and not {"dv", "dc"} <= set(changes)):
        keys = settle(lambda key, _: stated.get(key.name), CODE_KEYS)
        ensemble = Ensemble.of(code_of(keys))
    elif {"dv", "dc"} <= set(stated):
        keys = {"dv": stated["dv"], "dc": stated["dc"]}
        ensemble = Ensemble.regular(stated["dv"], stated["dc"])
    else:
        raise InputError("a threshold needs degrees: give dv and dc, or a code")

    enumerating = "framing_bits" in stated and "framing" not in stated
    rule = {"decoder": "min-sum", **stated}
    if enumerating and rule["decoder"] == "ns-faid":
        rule["decoder"] = "min-sum"  # which needs no function yet
    if rule["decoder"] not in ("min-sum", "ns-faid") or rule.get("q") == "float" or rule.get("gain") == "llr":
        raise InputError(
            "density evolution needs a finite alphabet, a fixed gain, and messages that leave out the receiver's own:"
            " decoder=min-sum or ns-faid, with q from 2 to 8"
        )
    keys |= settle(lambda key, _: rule.get(key.name), RULE_KEYS) | {"gain": rule.get("gain")}
    keys = {name: value for name, value in keys.items() if value is not None}
    for name in changes.keys() - keys.keys():
        raise InputError(meaningless(name, keys))
    SoftDecoder(min_sum_rule(keys), keys["q"], keys["q"] + 1)  # for its checks
    if "framing" in keys and framing_bits(keys["framing"]) > keys.get("framing_bits", 8):
        raise InputError("give framing for one function, or framing_bits for all of that length")
    return [(ensemble, each) for each in (_all_functions(keys) if enumerating else [keys])]


def _all_functions(keys: Keys) -> list[dict[str, Any]]:
    q, bits = keys["q"], keys["framing_bits"]
    if bits > q:
        raise InputError(f"framing_bits={bits} must be at most q={q}")
    if (count := count_framings(q, bits)) > MAX_FUNCTIONS:
        raise InputError(f"q={q} has {count:.3g} framing functions of {bits} bits: the limit is {MAX_FUNCTIONS:,}")
    return [{**keys, "decoder": "ns-faid", "framing": framing} for framing in all_framings(q, bits)]

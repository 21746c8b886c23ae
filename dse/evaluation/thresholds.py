"""Density-evolution thresholds: of one decoder, of a sweep, or of every framing function of a bit length."""

import math
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any

from codes.channels.awgn import EBN0
from codes.channels.axis import Axis
from codes.errors import InputError, nearest, shown
from codes.estimators.evolution.ensemble import Ensemble
from dse.design.channels import AXES, CHANNEL_KEYS, PLAIN_CHANNELS
from dse.design.code_key import CODE_KEYS, code_of
from dse.design.design import Base, Design
from dse.design.families.soft import evolution
from dse.design.families.soft.defaults import min_sum_rule
from dse.design.keys import Keys, settle_only
from dse.design.sweep import combinations
from dse.design.table import channel_family, meaningless
from dse.design.values import Choice, Number
from dse.evaluation.results import SCHEMA
from dse.evaluation.simulation import Effort

if TYPE_CHECKING:
    import pandas

OWN_KEYS = {"channel": Choice(AXES.keys), "target_ber": Number(1e-100, 0.01)}


@dataclass(frozen=True)
class Threshold:
    """The worst channel on which one decoder still reaches `target_ber` on long codes."""

    design: dict[str, Any]
    rate: float  # of the ensemble
    target_ber: float
    framing: list[int] | None
    ebn0: float | None
    crossover: float | None
    gain: float | None

    @property
    def loss(self) -> float:
        settings = (axis.cleaner * value for axis in AXES.values() if (value := getattr(self, axis.key)) is not None)
        return next(settings, math.inf)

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
    def axis(self) -> Axis:
        return AXES[self.channel]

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
        limit = self.axis.text(self.axis.from_decibels(self.axis.threshold_range[1]))
        text = f"{missing} of {len(self.points)} decoders do not reach their target_ber even at {limit}"
        return [f"{text}: they correct too little, or have a floor above it"] if missing else []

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
    allowed = [*CODE_KEYS, *evolution.RULE_KEYS, "gain", *OWN_KEYS]
    for name in given:
        if name not in allowed:
            raise InputError(
                f"{shown(name)} means nothing for a threshold. The nearest key is {nearest(name, allowed)}"
            )
    parent = None if base is None else Design(base)
    if parent and channel_family(parent) not in (None, *PLAIN_CHANNELS.values()):
        raise InputError(
            f"density evolution is for the plain channels, {' and '.join(AXES)}, and this design is on another"
        )
    own = {name: kind.parse(name, given[name]) for name, kind in OWN_KEYS.items() if name in given}
    base_axis = next((axis for axis in AXES.values() if axis.key in (parent or {})), EBN0)
    axis = AXES[own["channel"]] if "channel" in own else base_axis

    cases, ranked = [], False
    for changes in combinations({name: value for name, value in given.items() if name not in OWN_KEYS}):
        stated = changes if parent is None else parent.overridden(changes)[0]
        if parent and ("framing_bits" in changes or axis != base_axis):
            dropped = {"gain", "framing"} if "framing_bits" in changes else {"gain"}
            stated = {name: value for name, value in stated.items() if name in changes or name not in dropped}
        cases += _cases(stated, changes)
        ranked |= evolution.is_enumeration(stated)
        if len(cases) > evolution.MAX_FUNCTIONS:
            raise InputError(f"that is past the limit of {evolution.MAX_FUNCTIONS:,} decoders")

    from codes.estimators.evolution.threshold import Evolution

    def solve(case: tuple[Ensemble, dict[str, Any]]) -> Threshold:
        ensemble, keys = case
        target = own.get("target_ber", ensemble.usual_target)
        decoder = Evolution(ensemble, min_sum_rule(keys), keys["q"])
        found = decoder.threshold(PLAIN_CHANNELS[axis].channel, keys.get("gain"), target)
        settings = dict.fromkeys(CHANNEL_KEYS)
        if found:
            settings[axis.key] = axis.rounded(found.channel.setting, decimals=4)
        framing = list(keys["framing"]) if "framing" in keys else None
        plain = {name: getattr(value, "name", value) for name, value in keys.items() if name != "framing"}
        return Threshold(
            plain, ensemble.rate, target, framing, **settings, gain=found.gain if found else keys.get("gain")
        )

    points = []
    with ThreadPoolExecutor(Effort(workers=workers).pool.count()) as executor:
        for point in executor.map(solve, cases):
            points.append(point)
            report(len(points), len(cases))
    return Thresholds(sorted(points, key=lambda point: point.loss) if ranked else points, axis.kind)


def _cases(stated: Keys, changes: Keys) -> list[tuple[Ensemble, dict[str, Any]]]:
    if "code" in changes or ("code" in stated and not {"dv", "dc"} <= set(changes)):
        keys = settle_only(CODE_KEYS, stated)
        ensemble = Ensemble.of(code_of(keys))
    elif {"dv", "dc"} <= set(stated):
        keys = {"dv": stated["dv"], "dc": stated["dc"]}
        ensemble = Ensemble.regular(stated["dv"], stated["dc"])
    else:
        raise InputError("a threshold needs degrees: give dv and dc, or a code")

    keys |= evolution.rule_keys(stated)
    if unused := changes.keys() - keys.keys():
        raise InputError(meaningless(min(unused), keys))
    return [(ensemble, each) for each in evolution.decoders_of(keys)]

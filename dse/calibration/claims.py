"""What the papers state in words: one design's figure, or its gap or ratio to another's."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from codes.estimate import Estimate, ratio
from dse.calibration import sampling
from dse.calibration.pairs import CHOSEN, Pair
from dse.calibration.records import records, split
from dse.design.channels import CHANNEL_KEYS, has_target
from dse.design.design import Design
from dse.evaluation.results import ErrorRates
from dse.evaluation.simulation import Effort
from dse.evaluation.targets import channel_drift, missed_target


def cost_claims(tables: Sequence[Pair]) -> Iterator[Pair]:
    """Ratios of two rows of a table, each as a fit gives it that has not seen it."""
    cells = {(pair.source, pair.design, pair.figure): pair for pair in tables}
    for record in records("ratios.csv"):
        one, other = (cells[record["source"], record[side], record["figure"]] for side in ("design", "against"))
        assert one.model
        assert other.model
        name, figure = f"{one.design} against {other.design}", f"{one.figure}_ratio"
        pair = Pair(f"{one.source}, ratios", name, figure, float(record["published"]))
        chosen = next((each.note for each in (one, other) if each.status == CHOSEN), "")
        yield pair.beside(Estimate.exact(one.model / other.model), record["criterion"], chosen)


def rate_claims(effort: Effort) -> Iterator[Pair]:
    for record in records("claims.csv"):
        sides = [record[side] for side in ("design", "against") if side in record]
        name = f"{' against '.join(sides)}, at {record['at']}"
        pair = Pair(record["source"], name, record["figure"], float(record["published"]))
        pair = pair._replace(criterion=record["criterion"], statement=record["statement"]).noting(
            record.get("note", "")
        )
        if sampling.frames_of(effort) < float(record["frames"]):
            yield sampling.not_simulated(pair, float(record["frames"]))
            continue
        own_effort = replace(effort, method=record.get("method", "monte-carlo"))
        found = _combined(
            pair.figure, sampling.rates([(_design(f"{record['at']} {side}"), own_effort) for side in sides])
        )
        if found is None:
            yield pair.noting("too few errors were seen")
        else:
            yield pair.beside(found, pair.criterion, record.get("chosen", ""))


def _design(words: str) -> Design:
    preset, keys = split(words)
    return Design(preset, **keys)


def _combined(figure: str, points: Sequence[ErrorRates]) -> Estimate | None:
    if any(map(missed_target, points)):
        return None
    one, *others = (_figure(point, figure.removesuffix("_gap").removesuffix("_ratio")) for point in points)
    if not others:
        return one
    [other] = others
    if figure.endswith("_gap"):
        gap = one.value - other.value
        down, up = (one.value - one.low, other.high - other.value), (one.high - one.value, other.value - other.low)
        return Estimate(gap, gap - math.hypot(*down), gap + math.hypot(*up))
    if not other.low:
        return None
    return ratio(1, [one], [other]) if one.low else Estimate(0.0, 0.0, one.high / other.low)


def _figure(point: ErrorRates, name: str) -> Estimate:
    found = sampling.estimate_of(point, name)
    if not has_target(point.design):
        return found
    if name in CHANNEL_KEYS:  # The search stops at any point within the interval, and the middle is likelier.
        return found._replace(value=(found.low + found.high) / 2)
    drift = channel_drift(point)
    return Estimate(found.value, found.low / drift, found.high * drift)

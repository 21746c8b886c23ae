"""The points of the papers' curves, and their thresholds, beside this tool's."""

from collections.abc import Iterator
from itertools import compress

from codes.estimate import Estimate
from dse.calibration import sampling
from dse.calibration.pairs import Pair
from dse.calibration.records import records, split
from dse.design.design import Design
from dse.evaluation.simulation import Effort
from dse.evaluation.thresholds import threshold

_THRESHOLD_FIGURES = {"ebn0": "within 0.01", "waterfall_ebn0": "within 0.01", "gain": "factor 1.05"}


def curves(effort: Effort) -> Iterator[Pair]:
    points = [
        (each.pop("source"), float(each.pop("fer")), each.pop("chosen", ""), each) for each in records("curves.csv")
    ]
    is_simulated = [sampling.frames_of(effort) >= sampling.frames_for(fer) for _, fer, _, _ in points]
    wanted = [(Design(**keys), sampling.effort_for(fer, effort)) for _, fer, _, keys in compress(points, is_simulated)]
    found = iter(sampling.rates(wanted))
    for (source, fer, chosen, keys), has_rates in zip(points, is_simulated, strict=True):
        pair = Pair(source, " ".join(f"{key}={value}" for key, value in keys.items() if key != "code"), "fer", fer)
        if has_rates:
            yield sampling.with_fer(pair, next(found), chosen)
        else:
            yield sampling.not_simulated(pair, sampling.frames_for(fer))


def thresholds(effort: Effort) -> Iterator[Pair]:
    for record in records("thresholds.csv"):
        (preset, keys), frames = split(record["design"]), float(record.get("frames", 0))
        found = threshold(preset, workers=effort.workers, **keys).best if sampling.frames_of(effort) >= frames else None
        for figure, criterion in _THRESHOLD_FIGURES.items():
            if figure in record:
                pair = Pair(record["source"], record["design"], figure, float(record[figure]))
                if found is None:
                    yield sampling.not_simulated(pair, frames)
                else:
                    yield pair.beside(Estimate.exact(getattr(found, figure)), criterion)

"""How far a calibration's effort goes for one published error rate."""

from collections.abc import Sequence
from dataclasses import replace

from codes.estimate import Estimate
from codes.estimators.tally import FEWEST_REPLICATES
from dse.calibration.pairs import ERROR_RATE, Pair
from dse.design.design import Design
from dse.evaluation.queries import rates_from
from dse.evaluation.results import ErrorRates
from dse.evaluation.simulation import REPLICATE_FRAMES, Effort
from dse.evaluation.sources import cached

_FEWEST_ERRORS = 25  # that tell a factor of 1.5
_RARE_FRAMES = FEWEST_REPLICATES * REPLICATE_FRAMES


def rates(points: Sequence[tuple[Design, Effort]]) -> list[ErrorRates]:
    """Side by side. Counts are kept in the user's cache, so a second calibration simulates only what is new."""
    found = {
        effort: iter(rates_from(cached(effort), [design for design, own in points if own == effort], effort))
        for effort in dict.fromkeys(effort for _, effort in points)
    }
    return [next(found[effort]) for _, effort in points]


def frames_for(fer: float) -> float:
    """The least max_frames at which such a point is simulated."""
    return min(_FEWEST_ERRORS / fer, _RARE_FRAMES)


def effort_for(fer: float, effort: Effort) -> Effort:
    return replace(effort, method="monte-carlo" if fer * frames_of(effort) >= _FEWEST_ERRORS else "rare")


def frames_of(effort: Effort) -> int:
    assert effort.max_frames is not None
    return effort.max_frames


def not_simulated(pair: Pair, frames: float) -> Pair:
    return pair.noting(f"not simulated: it needs --max-frames {frames:.2g}".replace("e+0", "e"))


def estimate_of(point: ErrorRates, figure: str) -> Estimate:
    """An error rate with no errors, or whose estimate has not converged, is known only to lie below a bound."""
    if figure in ("fer", "ber") and not (point.converged and point.fer):
        return Estimate(0.0, 0.0, getattr(point, f"{figure}_high"))
    found = point.estimate(figure)
    assert found is not None
    return found


def with_fer(pair: Pair, point: ErrorRates, chosen: str = "") -> Pair:
    if point.method == "rare":
        how = "rare-event estimate" if point.converged else "the rare-event estimate has not converged"
    else:
        how = f"{point.frame_errors:,} errors"
    return pair.noting(how).beside(estimate_of(point, "fer"), ERROR_RATE, chosen)

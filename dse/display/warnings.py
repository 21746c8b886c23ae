"""Warnings in order of weight, so that the one which decides whether to trust a figure is read first."""

import re
from collections.abc import Iterable

from dse.lists import grouped, unique

FEW = 4
FOR_SOME = " (for "  # after a warning, before the designs that it is about

# Studies store their warnings as text, so they are weighed by their words. Any other lies between these two.
_FIGURE_MAY_BE_WRONG = re.compile(
    r"costs this \d+-bit decoder|has not converged|was not reached|does not fit|may not be met|misses clock"
    r"|the front is empty|trials? failed|other models|has changed since|the study is \w+ after"
)
_LESSER = (
    re.compile(r"rests on (a prior|priors|assumed prices)"),
    re.compile(r"extrapolat"),
    re.compile(r"no errors in|fewer than \d+ errors"),
    re.compile(r"no channel was given|made no valid design|the fit gives"),
)


def weight(warning: str) -> int:
    """Above 0 a figure may be far off. At 0 it is not quite what was asked for. Below, the tables show it too."""
    if _FIGURE_MAY_BE_WRONG.search(warning):
        return 1
    return next((-place for place, words in enumerate(_LESSER, start=1) if words.search(warning)), 0)


def in_order(warnings: Iterable[str]) -> list[str]:
    return sorted(unique(warnings), key=weight, reverse=True)


def _kind(warning: str) -> str:
    return re.sub(r"(?<![\w-])\d[\d.,e+-]*", "", warning.partition(FOR_SOME)[0])


def few(warnings: Iterable[str], where_all_are: str) -> list[str]:
    """One stands for those that differ from it only in numbers. Past a few, only the lesser ones are left out."""
    kinds = list(grouped(in_order(warnings), _kind).values())
    kept = [kind for place, kind in enumerate(kinds) if place < FEW or weight(kind[0]) >= 0]
    texts = [first + (f" (and {len(others)} more like it)" if others else "") for first, *others in kept]
    if left_out := sum(map(len, kinds[len(kept) :])):
        texts.append(f"{left_out} more of less weight: {where_all_are}")
    return texts

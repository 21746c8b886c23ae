"""Which design of a table each of the others is compared with."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from codes.errors import InputError, shown
from dse.design.design import Design, parse_keys
from dse.design.sweep import swept_keys, telling_apart
from dse.design.values import key_text
from dse.lists import unique

Baseline = str | Mapping[str, Any]  # a design's name, key=value words, or both; or a mapping of keys


def baseline_places(designs: Sequence[Design], baseline: Baseline) -> list[int]:
    """If several designs are the baseline, as on several codes, each design gets the one that is on its own."""
    name, keys = _parsed(baseline)
    places = [
        place
        for place, design in enumerate(designs)
        if (name is None or design.name in (name, Path(name).stem))
        and all(design.get(key) == value for key, value in keys.items())
    ]
    if not places:
        examples = unique(each.name for each in designs if each.name)[:6]
        examples += [f"{key}={key_text(designs[0][key])}" for key in swept_keys(designs) if key in designs[0]][:2]
        hint = f": name one of them, as with {' or '.join(examples)}" if examples else ""
        raise InputError(f"the baseline {shown(baseline_text(baseline))} is none of the table's designs{hint}")
    by_name = len({designs[place].name for place in places}) > 1
    conditions = telling_apart([designs[place] for place in places])

    def partner(design: Design) -> int:
        for place in places:
            other = designs[place]
            if (not by_name or other.name == design.name) and all(other.get(k) == design.get(k) for k in conditions):
                return place
        raise InputError(
            f"the baseline {shown(baseline_text(baseline))} is several designs, which differ in"
            f" {' and '.join(conditions) or 'name'}, and one of the table matches none of them: say which you mean"
        )

    return list(map(partner, designs))


def baseline_text(baseline: Baseline) -> str:
    return baseline if isinstance(baseline, str) else " ".join(f"{k}={key_text(v)}" for k, v in baseline.items())


def _parsed(baseline: Baseline) -> tuple[str | None, dict[str, Any]]:
    if not isinstance(baseline, str):
        return None, parse_keys(baseline)
    words = baseline.split()
    name = " ".join(word for word in words if "=" not in word)
    return name or None, parse_keys(dict(word.split("=", 1) for word in words if "=" in word))

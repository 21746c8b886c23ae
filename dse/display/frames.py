"""Results as a pandas DataFrame."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from dse.lists import unique

if TYPE_CHECKING:
    import pandas


def data_frame(rows: Sequence[Mapping[str, Any]], first: Iterable[str] = ()) -> "pandas.DataFrame":
    """These columns come first, and all others after them."""
    import pandas

    frame = pandas.DataFrame(rows)
    return frame[unique([*(name for name in first if name in frame), *frame])]

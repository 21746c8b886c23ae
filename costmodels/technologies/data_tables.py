"""The tables of nodes, devices and speed grades that come with the package."""

import csv
import functools
from importlib import resources


@functools.cache
def data_table(name: str) -> list[dict[str, str]]:
    """The rows of a CSV file, without the comments that cite its sources."""
    lines = (resources.files("costmodels") / "data" / f"{name}.csv").read_text("utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))

"""Schedules, each searched for once."""

import functools
import json
from concurrent.futures import ThreadPoolExecutor

from codes import cache
from codes.structure.blocks import Pattern
from codes.structure.serial.program import Limits, Program
from codes.threads import usual_count


@functools.lru_cache(maxsize=256)
def programs_for(wanted: tuple[tuple[Pattern, Limits, bool], ...]) -> list[Program]:
    """Side by side, since a standard has up to a hundred codes, and the search releases the interpreter."""
    with ThreadPoolExecutor(usual_count()) as pool:
        return list(pool.map(program_for, *zip(*wanted, strict=True)))


@functools.lru_cache(maxsize=1024)
def program_for(rows: Pattern, limits: Limits, is_staircase: bool) -> Program:
    """A staircase's last row comes first, so that the column which lacks an edge is first written by a whole block."""

    def search() -> Program:
        from codes.structure.serial.search import best_program

        return best_program(rows, limits, last_row_first=is_staircase)

    entry = cache.Entry("schedules", json.dumps([rows, limits, is_staircase, cache.source_version()]))
    return entry.recall_or(search, Program.from_plain)

"""The options and arguments that commands share."""

import contextlib
import os
import re
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

if TYPE_CHECKING:
    from dse.design.design import Design

Command = TypeVar("Command", bound=Callable[..., Any])

PLOT_KINDS = ("png", "pdf", "svg")
_FORMAT = "ldpc-dse.format"


def _writable(context: click.Context, option: click.Parameter, path: Path | None) -> Path | None:
    """Find out before the work, not after it."""
    if path is None:
        return None
    from codes.errors import InputError
    from dse.reports import exports

    if option.name == "plot" and path.suffix.lower()[1:] not in PLOT_KINDS:
        raise InputError(f"--plot {path} must end in .{', .'.join(PLOT_KINDS)}")
    exports.check(str(option.name), path)
    nearest = next(each for each in (path, *path.absolute().parents) if each.exists())
    if nearest.is_dir() == (nearest == path) or not os.access(nearest, os.W_OK):
        raise InputError(f"--{option.name} {path} cannot be written: it must be a file in a writable folder")
    return path


def _load_plugins(context: click.Context, option: click.Parameter, sources: Sequence[str]) -> None:
    for source in sources:
        from dse.plugins.registration import load

        with contextlib.redirect_stdout(sys.stderr):  # What it prints is no part of the answer.
            load(source)


def _keep_to(context: click.Context, option: click.Parameter, workers: str | None) -> str | None:
    """A design is tuned as it is read, before the command has looked at its options."""
    if workers is not None:
        from codes.threads import usual_threads
        from dse.evaluation.simulation import WORKERS

        context.with_resource(usual_threads(WORKERS.parse("workers", workers)))
    return workers


def _keep_format(context: click.Context, option: click.Parameter, name: str | None) -> None:
    if name and context.params.get("as_json") is True:
        from codes.errors import InputError

        raise InputError("--json and --format both say what to print: give one")
    context.meta[_FORMAT] = name


def table_format() -> str:
    context = click.get_current_context(silent=True)
    return (context and context.meta.get(_FORMAT)) or "text"


def _together(*decorators: Callable[[Any], Any]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


WRITTEN_FILE: dict[str, Any] = {"type": click.Path(path_type=Path), "metavar": "FILE", "callback": _writable}

plugins = click.option(
    "--plugin",
    multiple=True,
    metavar="FILE_OR_MODULE",
    is_eager=True,
    expose_value=False,
    callback=_load_plugins,
    help="Run this Python code first, for the decoders and channels that it registers.",
)
design_words = _together(click.argument("words", nargs=-1, metavar="[PRESET|FILE]... [KEY=VALUE]..."), plugins)
as_json = click.option(
    "--json", "as_json", is_flag=True, is_eager=True, help="Print one JSON object, and nothing else."
)
outputs = _together(
    as_json,
    click.option(
        "--format",
        type=click.Choice(["text", "markdown", "latex"], case_sensitive=False),
        expose_value=False,
        callback=_keep_format,
        help="How tables are printed.  [default: text]",
    ),
    click.option("--csv", help="Also write the table to this file.", **WRITTEN_FILE),
    click.option("--plot", help="Also draw it, as .png, .pdf or .svg.", **WRITTEN_FILE),
)
workers = click.option(
    "--workers", metavar="N", callback=_keep_to, help="Threads. They do not change results.  [default: all cores]"
)
seed = click.option("--seed", metavar="N", help="Picks the noise.  [default: 1, or a study's own]")
randomness = _together(
    seed,
    workers,
    click.option("--scheduler", metavar="ADDRESS", help="Simulate on this Dask cluster."),
)
stop_rule = _together(
    click.option("--errors", metavar="N", help="Stop a point after this many frame errors.  [default: 100]"),
    click.option(
        "--max-frames", metavar="N", help="Or after this many frames.  [default: 1e8 for bit flipping, 1e7 for min-sum]"
    ),
    click.option("--method", metavar="NAME", help="monte-carlo, rare, or auto for the cheaper.  [default: auto]"),
)


def split_words(words: Sequence[str]) -> tuple[list[str], dict[str, str]]:
    """The names of presets and files, and the key=value words."""
    from codes.errors import InputError, shown

    names, keys = [], {}
    for word in words:
        if (match := re.fullmatch(r"([\w-]+)=(.*)", word, re.DOTALL)) and not os.path.isfile(word):  # noqa: PTH113
            if match[1].lower() in keys:
                raise InputError(f"{match[1]} is given twice: to sweep it, write {match[1]}=a,b")
            keys[match[1].lower()] = match[2]
        elif keys and not os.path.isfile(word) and not re.fullmatch(r"[A-Za-z][\w.]*-[\w.-]+", word):  # noqa: PTH113
            raise InputError(f"{shown(word)} is not a key=value word: write those without spaces")
        else:
            names.append(word)
    return names, keys


def one_design(words: Sequence[str]) -> "Design":
    from codes.errors import InputError
    from dse.design.sweep import expand

    names, keys = split_words(words)
    design, *others = expand(names or [None], keys)
    if others:
        raise InputError("this command takes one design, and no sweep")
    return design


def with_further_libraries(given: Sequence[str], words: Sequence[str]) -> tuple[list[str], list[str]]:
    """The Liberty files, and the other words. A shell makes `--liberty *.lib` into one option and several words."""
    further = [word for word in words if given and word.lower().endswith((".lib", ".lib.gz"))]
    return [*given, *further], [word for word in words if word not in further]

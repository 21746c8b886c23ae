"""Runs the tools, each in a process and folder of its own, and keeps their answers."""

import json
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from importlib import metadata
from pathlib import Path
from typing import Any, TypeVar

from pydantic import TypeAdapter

from codes import cache
from codes.errors import InputError
from costmodels.components import catalogue

Answer = TypeVar("Answer")

YOSYS_LOG = "yosys.log"
SCOPE_CELL = "$scopeinfo"  # not hardware: Yosys's note of a module that it flattened
_YOSYS = "from pyosys import libyosys as yosys; yosys.run_pass('script flow.ys', yosys.Design())"


def installed_version(package: str, need: str) -> str:
    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        raise InputError(f"{need}: install the extra, as in pip install '.[rtl]'") from None


def yosys_version() -> dict[str, str]:
    return {"yosys": installed_version("pyosys", "synthesis needs Yosys")}


def reading(top: str) -> str:
    return f"read_verilog -defer design.v\nhierarchy -top {top}"


def run_yosys(folder: Path) -> None:
    log = run([sys.executable, "-c", _YOSYS], folder, "Yosys", re.compile("^ERROR", re.M))
    (folder / YOSYS_LOG).write_text(log, "utf-8")


def synthesise(folder: Path) -> dict[str, Any]:
    run_yosys(folder)
    return dict(json.loads((folder / "stat.json").read_text("utf-8"))["design"])


def run(command: list[str], folder: Path, tool: str, error: re.Pattern[str]) -> str:
    process = subprocess.run(
        command, cwd=folder, capture_output=True, text=True, errors="replace", stdin=subprocess.DEVNULL
    )
    log = process.stdout + process.stderr
    if process.returncode or error.search(log):
        lines = [line for line in log.splitlines() if "error" in line.lower()] or log.splitlines()[-1:]
        raise InputError(f"{tool} stopped: {' '.join(lines[:1])[:300] or f'status {process.returncode}'}")
    return log


def with_used_modules(verilog: str) -> str:
    """Only these count towards a kept answer, so an edit to another module leaves it valid."""
    modules = dict(catalogue.modules())
    while needed := [name for name in modules if re.search(rf"\b{name}\b", verilog)]:
        verilog += "".join(map(modules.pop, needed))
    return verilog


def write(folder: Path, files: dict[str, str]) -> None:
    for name, text in files.items():
        (folder / name).write_text(text + "\n", "utf-8")


def measured_once(
    files: dict[str, str], context: list[Any], kind: type[Answer], measure: Callable[[Path], Answer]
) -> Answer:
    """`measure` works in a folder that holds these files. `context` is whatever else its answer depends on."""
    if "design.v" in files:
        files = files | {"design.v": with_used_modules(files["design.v"])}
    entry, stored = cache.Entry("synthesis", json.dumps([files, context])), TypeAdapter(kind)
    if kept := entry.recall(stored.validate_python):
        return kept
    with tempfile.TemporaryDirectory() as folder:
        write(Path(folder), files)
        answer = measure(Path(folder))
    entry.remember(stored.dump_python(answer, mode="json"))
    return answer

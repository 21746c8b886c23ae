"""Runs Yosys and OpenSTA, each in a process and folder of its own, and keeps their answers."""

import contextlib
import hashlib
import json
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from importlib import metadata
from pathlib import Path
from typing import Any

from codes.cache import cache_folder
from codes.errors import InputError, located
from costmodels.backends.liberty import Liberty
from costmodels.netlist import library

_YOSYS = "from pyosys import libyosys as yosys; yosys.run_pass('script flow.ys', yosys.Design())"
# Without buffers, delays nearly triple.
_FAST = "strash; &get -n; &dch; &nf; &put; topo; buffer -p -N 8; stime -p"
_SMALL = "strash; dch; amap -m; topo; buffer -p -N 16; stime -p"
_GATE = "module ldpc_gate (input enable, clk, output gated); assign gated = clk; endmodule"
_PERIOD_NS = 1000
# The LUTs that a Xilinx cell takes, by the start of its name.
_LUTS = (
    ("LUT", 1), ("INV", 1), ("SRL", 1), ("RAM32M", 4), ("RAM64M", 4),
    ("RAM32X1S", 1), ("RAM32X1D", 2), ("RAM64X1S", 1), ("RAM64X1D", 2),
)  # fmt: skip


def versions(timed: bool = True) -> dict[str, str]:
    """Raises InputError, saying how to install it, if a tool is missing."""
    try:
        found = {"yosys": metadata.version("pyosys")}
    except metadata.PackageNotFoundError:
        raise InputError("synthesis needs Yosys: install the extra, as in pip install '.[rtl]'") from None
    if timed and not shutil.which("sta"):
        raise InputError("timing needs OpenSTA's sta on the PATH: on Debian or Ubuntu, apt install opensta")
    if timed:
        found["opensta"] = subprocess.run(["sta", "-version"], capture_output=True, text=True).stdout.strip()
    return found


def on_cells(
    verilog: str, top: str, cells: Liberty, fast: bool = True, static: tuple[str, ...] = ()
) -> dict[str, float]:
    """Cell area, and the longest path with any register's own delays. Paths from `static` inputs do not count.

    Registers that share an enable are taken to have a gated clock, whose gate is not counted.
    """
    script = f"""
        {_reading(top)}
        synth -flatten -noabc -nofsm -top {top}
        read_verilog -lib gate.v
        clockgate -min_net_size 8 -pos ldpc_gate enable:clk:gated
        dfflibmap -liberty cells.lib
        abc -liberty cells.lib -constr abc.constr -script abc.script
        techmap -map gate.v
        splitnets -ports
        opt_clean -purge
        tee -o stat.json stat -json -liberty cells.lib
        write_verilog -noattr -noexpr -simple-lhs netlist.v"""
    ignored = "\n".join(f"set_false_path -from [get_ports {name}*]" for name in static)
    timing = f"""
        read_liberty cells.lib
        read_verilog netlist.v
        link_design {top}
        set_cmd_units -time ns -capacitance fF
        create_clock -name clock -period {_PERIOD_NS} [get_ports -quiet clk]
        foreach port [all_inputs] {{
            if {{[get_full_name $port] != "clk"}} {{
                set_input_delay 0 -clock clock $port
                set_driving_cell -lib_cell {cells.driver} $port
            }}
        }}
        set_output_delay 0 -clock clock [all_outputs]
        set_load {cells.load_ff} [all_outputs]
        {ignored}
        report_checks -path_delay max -format end -digits 4"""
    files = {
        "design.v": verilog,
        "flow.ys": script,
        "gate.v": _GATE,
        "abc.script": (_FAST if fast else _SMALL).replace("; ", "\n") + "\n",
        "abc.constr": f"set_driving_cell {cells.driver}\nset_load {cells.load_ff}\n",
        "timing.tcl": timing,
    }

    def measure(folder: Path) -> dict[str, float]:
        (folder / "cells.lib").write_text(cells.text, "utf-8")
        stat = _synthesise(folder)
        if unmapped := [kind for kind in stat["num_cells_by_type"] if kind.startswith("$_")]:
            raise InputError(f"the library has no cell for Yosys's {unmapped[0]}")
        # OpenSTA ends with status 0 even after an error.
        log = _run(
            ["sta", "-no_splash", "-no_init", "-exit", "timing.tcl"], folder, "OpenSTA", re.compile("^Error", re.M)
        )
        slacks = re.findall(r"(-?[\d.]+) \((?:MET|VIOLATED)\)", log)
        return {"area_um2": stat.get("area", 0.0), "delay_ns": _PERIOD_NS - min(map(float, slacks), default=_PERIOD_NS)}

    context = [cells.digest, versions()]
    with located(str(cells.path)):
        return _kept(files, context, ["area_um2", "delay_ns"], measure)


def on_xilinx(verilog: str, top: str, family: str) -> dict[str, float]:
    """LUTs and flip-flops before placement. No open tool times them."""
    script = f"""
        {_reading(top)}
        synth_xilinx -family {family} -flatten -noiopad -noclkbuf -nowidelut -top {top}
        tee -o stat.json stat -json"""

    def measure(folder: Path) -> dict[str, float]:
        counts = _synthesise(folder)["num_cells_by_type"]
        return {
            "luts": sum(
                count * size for kind, count in counts.items() for start, size in _LUTS if kind.startswith(start)
            ),
            "flip_flops": sum(count for kind, count in counts.items() if kind.startswith("FD")),
        }

    return _kept({"design.v": verilog, "flow.ys": script}, [versions(timed=False)], ["luts", "flip_flops"], measure)


def _reading(top: str) -> str:
    return f"read_verilog -defer design.v\nhierarchy -top {top}"


def _synthesise(folder: Path) -> dict[str, Any]:
    _run([sys.executable, "-c", _YOSYS], folder, "Yosys", re.compile("^ERROR", re.M))
    return dict(json.loads((folder / "stat.json").read_text("utf-8"))["design"])


def _run(command: list[str], folder: Path, tool: str, error: re.Pattern[str]) -> str:
    run = subprocess.run(
        command, cwd=folder, capture_output=True, text=True, errors="replace", stdin=subprocess.DEVNULL
    )
    log = run.stdout + run.stderr
    if run.returncode or error.search(log):
        lines = [line for line in log.splitlines() if "error" in line.lower()] or log.splitlines()[-1:]
        raise InputError(f"{tool} stopped: {' '.join(lines[:1])[:300] or f'status {run.returncode}'}")
    return log


def _used_modules(verilog: str) -> str:
    """Only these count towards a kept answer, so an edit to another module leaves it valid."""
    modules = {found[1]: found[0] for found in re.finditer(r"^module (\w+).*?^endmodule\n", library(), re.M | re.S)}
    while needed := [name for name in modules if re.search(rf"\b{name}\b", verilog)]:
        verilog += "".join(map(modules.pop, needed))
    return verilog


def _kept(
    files: dict[str, str], context: list[Any], figures: list[str], measure: Callable[[Path], dict[str, float]]
) -> dict[str, float]:
    files = files | {"design.v": _used_modules(files["design.v"])}
    name = hashlib.sha256(json.dumps([files, context]).encode()).hexdigest()[:32]
    path = (cache := cache_folder()) and cache.parent / "synthesis" / f"{name}.json"
    with contextlib.suppress(OSError, ValueError, TypeError, KeyError):  # what is damaged is measured again
        if path:
            kept = json.loads(path.read_text())
            return {figure: kept[figure] for figure in figures}
    with tempfile.TemporaryDirectory() as folder:
        for file, text in files.items():
            Path(folder, file).write_text(text + "\n", "utf-8")
        answer = measure(Path(folder))
    with contextlib.suppress(OSError):
        if path:
            path.parent.mkdir(exist_ok=True)
            path.write_text(json.dumps(answer))
    return answer

"""Each tutorial from start to end in an empty folder, with its slow settings cut down."""

import csv
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
BLOCK = re.compile(r"(?:Save this as `([\w.]+)`:\n\n)?```(\w+)\n(.*?)```", re.DOTALL)

pytestmark = pytest.mark.slow


def cut_down(text, cuts):
    for old, new in cuts.items():
        assert old in text
        text = text.replace(old, new)
    return text


def follow(page, folder, cuts):
    """Saves its files and runs its commands. Gives what the commands printed, and what the page says they print."""
    text = cut_down((ROOT / "docs" / "tutorials" / page).read_text("utf-8"), cuts)
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    printed, promised = "", ""
    for name, language, content in BLOCK.findall(text):
        if name:
            (folder / name).write_text(content, "utf-8")
        elif language == "sh":
            commands = with_this_runs_winner(content, folder)
            done = subprocess.run(["sh", "-ec", commands], cwd=folder, env=environment, capture_output=True, text=True)
            assert done.returncode == 0, done.stderr
            printed += done.stdout
        else:
            promised += content
    return printed, promised


def with_this_runs_winner(commands, folder):
    for front in folder.glob("results/*/front.csv"):
        winner = next(csv.DictReader(front.read_text("utf-8").splitlines()))["name"]
        commands = re.sub(r"trial-\d+", winner, commands)
    return commands


def numbers(text):
    return set(re.findall(r"\d[\d,]*(?:\.\d+)?(?:e-\d+)?", text))


@pytest.mark.needs("verilator")
def test_wifi(tmp_path):
    cuts = {
        "serves: wifi ": "serves: wifi-648-r12+wifi-648-r56 ",
        "wifi-1944-r12": "wifi-648-r12",
        "target_fer=1e-2 --loss 0.1 --minutes 4": "target_fer=0.2 --loss 0.1 --minutes 0.001",
        "ebn0=2.2,2.6": "ebn0=1.5,2",
        "--top-module test_bench": "-MAKEFLAGS OPT_FAST=-O0 --top-module test_bench",
    }
    printed, _ = follow("wifi.md", tmp_path, cuts)
    assert "24 of 24 frames match\nPASS" in printed
    assert all("gain: " in path.read_text() for path in tmp_path.glob("results/*/designs/*-mode-*.yaml"))


def test_flash(tmp_path):
    cuts = {
        "--max-frames 1e5": "--max-frames 1e3",
        "reads=3 crossover=0.004": "reads=3 crossover=0.013",
        "reads=1 crossover=0.001": "reads=1 crossover=0.006",
    }
    printed, promised = follow("flash.md", tmp_path, cuts)
    assert numbers(promised[promised.index("blocks_per_cycle") :]) <= numbers(printed)
    assert (tmp_path / "waterfall.png").is_file()


def test_calibration(tmp_path):
    printed, promised = follow("calibration.md", tmp_path, {})
    # Yosys's own counts move a little from version to version.
    assert numbers(promised[: promised.index("Synthesised")]) <= numbers(printed)
    assert re.search(r"LUTs +[\d,]+ +4,402 +(0\.9[5-9]|1\.0[0-5])", printed)


def test_algorithm(tmp_path):
    printed, promised = follow("algorithm.md", tmp_path, {})
    assert numbers(promised) <= numbers(printed)


def test_the_notebook():
    cells = json.loads((ROOT / "examples" / "flash.ipynb").read_text("utf-8"))["cells"]
    source = "\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code")
    cuts = {"100_000": "1000", "crossover=0.004,": "crossover=0.013,", "crossover=0.001,": "crossover=0.006,"}
    names = {}
    exec(cut_down(source, cuts), names)
    one_read, three_reads = (point.fer for point in names["waterfall"] if point.crossover == 0.014)
    assert three_reads < one_read / 2

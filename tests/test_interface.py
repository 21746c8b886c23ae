"""Everything in interface.yaml has been released. Add to that file; never take from it."""

import importlib
import inspect
from pathlib import Path

import pytest
import yaml

import dse
from dse.cli import main
from dse.design.table import known_keys

PINNED = yaml.safe_load(Path(__file__).with_name("interface.yaml").read_text("utf-8"))
STUDY = """
design: {code: tanner-155, decoder: gdbf, crossover: 0.03}
space: {max_iterations: [5, 9]}
objectives: {area_mm2: min, fer: min}
"""
TABLE = "code,decoder,area_mm2\ntanner-155,gdbf,0.04\ndv3-r050-n1296,gdbf,0.33\ndv4-r050-n1296,gdbf,0.4\n"


def fields(answer, prefix=""):
    """Dotted names, through lists. A design's keys are pinned apart."""
    if isinstance(answer, list):
        return {name for each in answer for name in fields(each, prefix)}
    if not isinstance(answer, dict) or prefix.endswith("design."):
        return set()
    return {name for key, each in answer.items() for name in (prefix + key, *fields(each, f"{prefix}{key}."))}


@pytest.mark.parametrize(("name", "arguments"), PINNED["python"].items())
def test_python_names_keep_their_arguments(name, arguments):
    package, attribute = name.split(".")
    module = importlib.import_module(package)
    assert attribute in module.__all__
    if arguments:
        parameters = inspect.signature(getattr(module, attribute)).parameters
        assert [each for each in parameters if each in arguments.split()] == arguments.split()


def test_nothing_public_is_unpinned():
    packages = map(importlib.import_module, ("codes", "costmodels", "dse", "studies"))
    assert {f"{each.__name__}.{name}" for each in packages for name in each.__all__} == set(PINNED["python"])


def test_commands_flags_keys_and_presets_remain():
    flags = {
        name: " ".join(flag for each in command.params for flag in each.opts) for name, command in main.commands.items()
    }
    assert flags.keys() == PINNED["flags"].keys()
    for name, pinned in PINNED["flags"].items():
        assert set(pinned.split()) <= set(flags[name].split())
    assert set(PINNED["keys"].split()) <= set(known_keys())
    assert all(dse.Design(name).name == name for name in PINNED["presets"].split())


@pytest.mark.parametrize(("words", "pinned"), PINNED["json"].items(), ids=lambda text: text.split()[0])
def test_json_fields_remain(cli, words, pinned):
    Path("study.yaml").write_text(STUDY)
    Path("frames.txt").write_text("0" * 155)
    Path("table.csv").write_text(TABLE)
    assert set(pinned.split()) - fields(cli.json(words)) == set()

import ast
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
MAY_IMPORT = {
    "codes": set(),
    "studies": set(),
    "costmodels": {"codes"},
    "dse": {"codes", "costmodels", "studies"},
}


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_imports_run_one_way(package):
    imported = set()
    for path in (ROOT / package).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                imported |= {alias.name.split(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                imported.add(node.module.split(".")[0])
    assert imported & set(MAY_IMPORT) - {package} == MAY_IMPORT[package]


@pytest.mark.parametrize(
    ("words", "unwanted"),
    [("--help", {"numpy", "pydantic"}), ("cost le2018-vnsa", {"numba", "optuna", "matplotlib", "pandas"})],
)
def test_quick_commands_load_nothing_heavy(words, unwanted):
    run = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "dse", *words.split()], capture_output=True, text=True
    )
    loaded = {line.split("|")[-1].strip() for line in run.stderr.splitlines()}
    assert run.returncode == 0
    assert "click" in loaded
    assert not loaded & unwanted

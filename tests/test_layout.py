import subprocess
import sys

import pytest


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

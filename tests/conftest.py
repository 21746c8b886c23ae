import copy
import json
import os
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from dse.cli import main
from dse.design.registry import REGISTRY
from dse.plugins.registration import load
from tests.samples import EXAMPLES

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
os.environ.pop("COLUMNS", None)  # It would wrap the lines that tests look for.


def pytest_runtest_setup(item):
    """A test that `needs` a program or file is skipped without it, but never in CI."""
    for name in (name for mark in item.iter_markers("needs") for name in mark.args):
        if not shutil.which(name) and not Path(name).is_file():
            (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {name}, which .ci/run installs")


class Cli:
    def run(self, *words):
        split = [part for word in words for part in (word.split() if isinstance(word, str) else [str(word)])]
        return CliRunner().invoke(main, split, catch_exceptions=False)

    def text(self, *words):
        result = self.run(*words)
        assert result.exit_code == 0, result.output
        return result.stdout

    def json(self, *words):
        return json.loads(self.text(*words, "--json"))

    def refusal(self, *words):
        result = self.run(*words)
        assert (result.exit_code, result.stdout) == (2, "")
        assert result.stderr.count("\n") == 1
        return result.stderr


@pytest.fixture
def cli(tmp_path, monkeypatch):
    """The command line, run in an empty folder. Strings are split at spaces; paths are not."""
    monkeypatch.chdir(tmp_path)
    return Cli()


@pytest.fixture
def registry(monkeypatch):
    """What a test registers is gone after it."""
    for name, value in vars(REGISTRY).items():
        monkeypatch.setattr(REGISTRY, name, copy.copy(value))
    return REGISTRY


@pytest.fixture
def examples(registry):
    for path in sorted(EXAMPLES.glob("*.py")):
        load(str(path))

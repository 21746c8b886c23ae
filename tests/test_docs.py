import doctest
from pathlib import Path

import pytest

from dse.implementation import decoding
from dse.plugins import suite

ROOT = Path(__file__).parents[1]


@pytest.mark.parametrize("page", ["python.md", "plugins.md"])
def test_the_python_examples_run(registry, page):
    failed, attempted = doctest.testfile(str(ROOT / "docs" / page), module_relative=False, encoding="utf-8")
    assert (failed, attempted > 0) == (0, True)


@pytest.mark.parametrize("module", [decoding, suite], ids=lambda module: module.__name__)
def test_the_docstrings_examples_run(module):
    failed, attempted = doctest.testmod(module)
    assert (failed, attempted > 0) == (0, True)

import doctest
from pathlib import Path

ROOT = Path(__file__).parents[1]


def test_the_python_examples_run():
    failed, attempted = doctest.testfile(str(ROOT / "docs" / "python.md"), module_relative=False, encoding="utf-8")
    assert (failed, attempted > 0) == (0, True)

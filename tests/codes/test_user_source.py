"""The digest that a plug-in's counts are stored under changes whenever its answer does, and otherwise stays."""

import sys

import pytest

from codes.user_source import Reach

# Each defines f, whose answer depends on the number in place of @@.
CELLS = {
    "namespace": "from types import SimpleNamespace\nC = SimpleNamespace(a=@@)\ndef f(): return C.a",
    "fraction": "from fractions import Fraction\nC = Fraction(@@, 4)\ndef f(): return C",
    "slots": "class P:\n __slots__ = ['a']\nC = P(); C.a = @@\ndef f(): return C.a",
    "array": "import numpy as np\nC = np.array([@@])\ndef f(): return C[0]",
    "vectorize": "import numpy as np\ng = np.vectorize(lambda x: x * @@)\ndef f(): return g(1)",
    "sparse": "from scipy import sparse\ng = sparse.csr_array([[@@]])\ndef f(): return g.sum()",
    "built-in": "import math\ng = [math.floor, math.ceil][@@ - 1]\ndef f(): return g(1.5)",
    "static": "class A:\n @staticmethod\n def g(): return @@\ndef f(): return A.g()",
    "operator": "class A:\n def __getitem__(self, i): return @@\na = A()\ndef f(): return a[0]",
    "record": "from typing import NamedTuple\nclass A(NamedTuple):\n x: int\n def g(s): return @@\na = A(1)\nf = a.g",
    "alias": "a, b = lambda: 1, lambda: 2\nc = [a, b][@@ - 1]\ndef f(): return a() + b() + c()",
    "closure": "def make(k):\n def g(): return k\n return g\nf = make(@@)",
    "partial": "import functools\nf = functools.partial(lambda k: k, @@)",
    "cached": "import functools\ng = functools.cache(lambda: @@)\ndef f(): return g()",
    "circuit": "from costmodels import XOR\nUNIT = @@ * XOR\ndef f(): return UNIT.cells.sum()",
    "logger": "import logging\nLOG = logging.getLogger('a')\ndef f(): return LOG.debug('') or @@",
}


def run(source, number):
    cell = {"__name__": "cell"}
    exec(source.replace("@@", str(number)), cell)
    return Reach(cell["f"], {}).digest, cell["f"]()


@pytest.mark.parametrize("source", CELLS.values(), ids=CELLS)
def test_it_follows_the_answer(source):
    one, again, two = (run(source, number) for number in (1, 1, 2))
    assert one == again
    assert (one[0] != two[0], one[1] != two[1]) == (True, True)


def test_what_cannot_be_looked_into_is_never_taken_for_the_same():
    cells = [{"__name__": "cell"} for _ in range(2)]
    for cell in cells:
        exec("import numpy as np\ng = np.frompyfunc(lambda x: x, 1, 1)\ndef f(): return g(1)", cell)
    assert Reach(cells[0]["f"], {}).digest != Reach(cells[1]["f"], {}).digest


def test_a_module_that_is_imported_inside_the_function_counts(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    found = []
    for value in (1, 20):
        (tmp_path / "late_helper.py").write_text(f"VALUE = {value}")
        found.append(run("def f():\n from late_helper import VALUE\n return VALUE", 0))
        del sys.modules["late_helper"]
    assert [answer for _, answer in found] == [1, 20]
    assert found[0][0] != found[1][0]


def test_a_cache_that_a_run_fills_does_not_count():
    cell, first_sight = {"__name__": "cell"}, {}
    exec("CACHE = {}\ndef f(): return CACHE.setdefault(1, 2)", cell)
    before = Reach(cell["f"], first_sight).digest
    cell["f"]()
    assert Reach(cell["f"], first_sight).digest == before

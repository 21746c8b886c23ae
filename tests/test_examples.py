"""The example plug-ins. The reference counts are those of independent programs in C."""

import ast
import importlib

import numpy as np
import pytest
from scipy.stats import fisher_exact

import dse
from codes import named_code
from tests.samples import EXAMPLES

pytestmark = pytest.mark.usefixtures("examples")


def agrees(point, errors, frames):
    counts = [[point.frame_errors, point.frames - point.frame_errors], [errors, frames - errors]]
    return fisher_exact(counts).pvalue > 0.01


def test_gallager_b_has_its_reference_error_rate():
    keys = {"code": "dv4-r050-n1296", "crossover": 0.03, "errors": 10**6, "max_frames": 2000}
    assert agrees(dse.fer(decoder="gallager-b", **keys), 55, 1500)
    assert not agrees(dse.fer(decoder="gallager-b", max_iterations=3, **keys), 55, 1500)


@pytest.mark.slow
def test_self_corrected_min_sum_has_its_reference_error_rate_and_min_sum_has_not():
    keys = {"code": "wimax-2304-r12", "ebn0": 1.25, "q": "float", "schedule": "flooding", "max_iterations": 50}
    corrected, plain = (dse.fer(decoder=name, **keys, errors=10**6, max_frames=600) for name in ("scms", "min-sum"))
    assert (agrees(corrected, 80, 400), agrees(plain, 80, 400), agrees(plain, 322, 400)) == (True, False, True)


@pytest.mark.slow
@pytest.mark.parametrize("keys", [{}, {"q": 3, "q_app": 4}, {"schedule": "flooding"}])
def test_self_corrected_min_sum_is_min_sum_until_it_has_a_last_message(keys):
    frames = np.random.default_rng(1).integers(-2, 4, (50, 648))
    design = dse.Design(code="wifi-648-r12", decoder="min-sum", max_iterations=1, **keys)
    np.testing.assert_array_equal(dse.decode(design, frames, decoder="scms").words, dse.decode(design, frames).words)


def test_gallager_b_has_the_published_flip_flops():
    """Ghaffari et al. 2017, Table I: 6,516 and 7,812, with their own control."""
    for name, published in (("dv3-r050-n1296", 6516), ("dv4-r050-n1296", 7812)):
        block = dse.Design(code=name, decoder="gallager-b").setup.structure.block
        assert block.flip_flops == pytest.approx(published, rel=0.005)


def test_self_correction_adds_two_bits_an_edge_and_a_longer_path_to_the_layered_architecture():
    base = dse.Design(
        code="dv3-r050-n1296", decoder="min-sum", q=5, ebn0=1.5, memory="registers", technology="zynq7000"
    )
    found = dse.whatif(base, decoder="scms", errors=20)
    assert (found.changed.design.q, found.changed.design.architecture) == (5, "pipelined")
    before, after = (each.design.setup.structure.block.flip_flops for each in (found.base, found.changed))
    assert after - before == pytest.approx(2 * named_code("dv3-r050-n1296").edges)
    assert {part.name for part in found.parts} == {"scms: signs and erasures", "scms: erasing"}
    assert found.changed.clock_mhz < found.base.clock_mhz
    assert found.changed.basis["slices"] == "prior"


@pytest.mark.slow
@pytest.mark.parametrize("name", ["gallager-b", "scms"])
def test_they_pass_the_inherited_tests(name):
    assert any(title.startswith("decodes as it is simulated") for title in dse.check(name))


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.py")), ids=lambda path: path.name)
def test_they_are_short_and_use_only_public_names(path):
    used = set()
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.ImportFrom):
            used |= {(node.module, alias.name) for alias in node.names}
        elif isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name):
            used.add((node.value.id, node.attr))
    ours = [(module, name) for module, name in used if module.split(".")[0] in ("codes", "costmodels", "dse")]
    assert ours
    assert all("." not in module and name in importlib.import_module(module).__all__ for module, name in ours)
    assert len(path.read_text().splitlines()) < 120

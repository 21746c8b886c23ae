import doctest
import importlib
import inspect
import re
from pathlib import Path

import pytest

from dse.design.table import known_keys

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
PACKAGES = {name: importlib.import_module(name) for name in ("codes", "costmodels", "dse", "studies")}
PUBLIC = {
    f"{name}.{each}": thing
    for name, package in PACKAGES.items()
    for each in package.__all__
    if inspect.isclass(thing := getattr(package, each)) or inspect.isfunction(thing)
}


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch, registry):
    monkeypatch.chdir(tmp_path)


@pytest.mark.slow
@pytest.mark.parametrize("page", ["python.md", "plugins.md"])
def test_the_python_examples_run(page):
    failed, attempted = doctest.testfile(str(ROOT / "docs" / page), module_relative=False, encoding="utf-8")
    assert (failed, attempted > 0) == (0, True)


@pytest.mark.parametrize("name", PUBLIC)
def test_help_names_each_argument_and_has_an_example_that_runs(name):
    thing = PUBLIC[name]
    text = inspect.getdoc(thing)
    example = doctest.DocTestParser().get_doctest(text, vars(inspect.getmodule(thing)) | PACKAGES, name, None, 0)
    assert example.examples
    assert doctest.DocTestRunner().run(example).failed == 0
    if not (inspect.isclass(thing) and issubclass(thing, Exception | list)):
        inherited = " ".join(each.__doc__ or "" for each in getattr(thing, "__mro__", ()))
        parameters = inspect.signature(thing).parameters
        arguments = {each for each in parameters if not re.search("_(low|high)$", each)}
        of_a_design = set(known_keys()) if "keys" in arguments else set()
        assert arguments - of_a_design - set(re.findall(r"\w+", f"{text} {inherited}")) == set()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    def anchors(path):
        headings = re.findall(r"(?m)^#+ (.*)", path.read_text("utf-8"))
        return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}

    for target, anchor in re.findall(r"\]\((?!https?:)([\w./-]*)#?([\w-]*)\)", page.read_text("utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        assert not anchor or anchor in anchors(path), f"{target}#{anchor}"


def test_the_readme_leads_to_every_page():
    readme = (ROOT / "README.md").read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"({page.relative_to(ROOT).as_posix()})" not in readme] == []

"""The report, in a real browser."""

import shutil

import pytest
import yaml
from playwright.sync_api import sync_playwright

import dse

BROWSER = shutil.which("chromium")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
HOSTILE = "<script>document.title='run'<"


@pytest.mark.slow
@pytest.mark.needs("chromium")
def test_the_report_is_offline_shows_designs_on_hover_and_runs_no_text(tmp_path):
    (tmp_path / f"={HOSTILE}.yaml").write_text("code: tanner-155\ndecoder: gdbf")
    study = {
        "about": f"{HOSTILE}/script>",
        "design": {"code": "tanner-155", "decoder": "vnsa-im-pgdbf", "crossover": 0.03},
        "space": {"p0": [0.6, 0.9]},
        "objectives": {"area_mm2": "min", "cycles": "min"},
        "baselines": [f"={HOSTILE}.yaml"],
    }
    (tmp_path / f"{HOSTILE}.yaml").write_text(yaml.safe_dump(study))
    found = dse.explore(tmp_path / f"{HOSTILE}.yaml", out=tmp_path / "out")
    address, requests, complaints = (found.folder / "report.html").as_uri(), [], []
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=BROWSER, args=QUIET).new_page()
        page.on("request", lambda request: requests.append(request.url))
        page.on("console", lambda message: complaints.append(message.text))
        page.on("pageerror", complaints.append)
        page.goto(address)
        assert page.locator("h1").inner_text() == HOSTILE
        assert page.locator("script").count() == 0
        assert page.evaluate("[...document.images].map(image => image.naturalWidth > 0)") == [True] * 3
        assert page.locator("[role=tooltip]:visible").count() == 0
        page.locator(".spot").last.hover()
        tip = page.locator("[role=tooltip]:visible").inner_text()
    assert found.front[-1].name in tip
    assert f"p0={found.front[-1].design.p0}" in tip
    assert ([url for url in requests if not url.startswith("data:")], complaints) == ([address], [])

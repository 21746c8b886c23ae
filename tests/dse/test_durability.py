import errno
import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
import yaml

import dse
from codes import named_code
from codes.estimators.montecarlo.job import Job
from codes.estimators.montecarlo.workers import Threads
from codes.formats import alist
from costmodels.technologies import technology
from dse.evaluation.simulation import Effort
from dse.storage import store
from tests.samples import STUDY, figures

STORED = Path(__file__).parent / "stored"


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory):
    return dse.explore(STUDY, out=tmp_path_factory.mktemp("unbroken"))


def started(folder, lines):
    """The command, once its store has this many lines."""
    (folder / "s.yaml").write_text(yaml.safe_dump(STUDY, sort_keys=False))
    # A background job ignores Ctrl-C, and would pass that on to the command.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    process = subprocess.Popen([sys.executable, "-m", "dse", "explore", "s.yaml", "--out", "out"], cwd=folder)
    signal.signal(signal.SIGINT, before)
    journal = folder / "out" / store.JOURNAL
    while process.poll() is None and (not journal.exists() or journal.read_bytes().count(b"\n") < lines):
        time.sleep(0.005)
    return process


@pytest.mark.slow
def test_a_killed_study_resumes(unbroken, tmp_path):
    for lines in (3, 40, 90):
        process = started(tmp_path, lines)
        process.kill()
        assert process.wait() != 0
    assert figures(dse.explore(STUDY, out=tmp_path / "out")) == figures(unbroken)


@pytest.mark.slow
@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
def test_ctrl_c_reports_what_there_is_and_so_does_a_reader_meanwhile(tmp_path):
    process = started(tmp_path, 50)
    process.send_signal(signal.SIGSTOP)
    meanwhile = dse.report(tmp_path / "out")
    assert (meanwhile.stopped, meanwhile.trials > 0, bool(meanwhile.front)) == ("unfinished", True, True)
    process.send_signal(signal.SIGINT)
    process.send_signal(signal.SIGCONT)
    assert process.wait() == 130
    assert "the study is interrupted" in (tmp_path / "out" / "report.html").read_text("utf-8")


@pytest.mark.slow
def test_a_full_disk_loses_nothing(unbroken, tmp_path, monkeypatch):
    def full(descriptor):
        if os.fstat(descriptor).st_size > 30_000:
            os.truncate(descriptor, 30_000)
            raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch, pytest.raises(OSError, match="will resume"):
        patch.setattr(store, "_SYNC_SECONDS", -1)
        patch.setattr(os, "fsync", full)
        dse.explore(STUDY, out=tmp_path)
    assert figures(dse.explore(STUDY, out=tmp_path)) == figures(unbroken)


def test_a_long_run_goes_on_from_its_checkpoint(tmp_path, monkeypatch):
    def interrupt(job, run):
        if run.counts.frames > 50_000:
            raise KeyboardInterrupt

    design, firsts = dse.Design(code="tanner-155", decoder="gdbf", crossover=0.005), []
    monkeypatch.setattr(store, "CHECKPOINT_SECONDS", 0)
    with store.opened(tmp_path) as kept, pytest.raises(KeyboardInterrupt):
        kept.runs([Effort().job(design)], Threads(), interrupt)
    with store.opened(tmp_path) as kept:
        [run] = kept.runs([Effort().job(design)], Threads(), lambda _, run: firsts.append(run.counts.frames))
    assert firsts[0] > 60_000
    assert run.counts.bit_errors == dse.fer(design).bit_errors


@pytest.mark.slow
def test_a_design_that_fails_is_recorded(tmp_path, monkeypatch):
    def run_chunk(job, first, frames, real=Job.run_chunk):
        if job.decoder.allocation is None:
            raise MemoryError("no room")
        return real(job, first, frames)

    monkeypatch.setattr(Job, "run_chunk", run_chunk)
    found = dse.explore(STUDY, out=tmp_path, trials=16)
    assert {(trial.choices["decoder"] == "gdbf", "MemoryError" in trial.status) for trial in found.history} == {
        (True, True),
        (False, False),
    }
    assert found.front
    assert any("failed (see trials.csv)" in warning for warning in found.warnings)


def own_study(folder):
    (folder / "h.alist").write_text(alist.write(named_code("tanner-155")))
    shutil.copy(Path(technology.__file__).parents[1] / "data" / "technologies" / "saed90.yaml", folder / "t.yaml")
    design = {"code": folder / "h.alist", "technology": folder / "t.yaml", "crossover": 0.02}
    return STUDY | {"design": design, "budget": {"trials": 8, "errors": 10}}


@pytest.mark.slow
def test_a_changed_matrix_is_noticed_and_no_count_is_mixed(tmp_path):
    study = own_study(tmp_path)
    assert not any("changed" in warning for warning in dse.explore(study, out=tmp_path / "a").warnings)
    (tmp_path / "h.alist").write_text(alist.write(named_code("wimax-576-r12")))
    again = dse.explore(study, out=tmp_path / "a")
    assert any("changed since the last run" in warning for warning in again.warnings)
    assert figures(again) == figures(dse.explore(study, out=tmp_path / "b"))


@pytest.mark.slow
def test_a_report_needs_the_store_alone(tmp_path):
    found = dse.explore(own_study(tmp_path), out=tmp_path / "a")
    (tmp_path / "b").mkdir()
    shutil.copy(tmp_path / "a" / store.JOURNAL, tmp_path / "b")
    (tmp_path / "h.alist").unlink()
    (tmp_path / "t.yaml").unlink()
    again = dse.report(tmp_path / "b")
    assert [each | {"design": 0} for each in figures(again)] == [each | {"design": 0} for each in figures(found)]
    best = found.front[0]
    point = dse.evaluate(tmp_path / "b" / "designs" / f"{best.name}.yaml", seed=best.seed, errors=60)
    assert (point.fer, point.area_mm2) == (best.fer, best.area_mm2)


def test_a_store_of_format_1_opens(tmp_path, cli):
    folder = shutil.copytree(STORED, tmp_path / "old")
    answer = cli.json("report", folder)
    expected = yaml.safe_load((STORED / "front.yaml").read_text())
    assert {point["name"]: [point["fer"], point["area_mm2"]] for point in answer["front"]} == expected
    again = cli.json("explore", folder / "study.yaml", "--out", folder, "--trials 10")
    assert (again["trials"], again["stopped"]) == (6, "exhausted"), "min-sum, and VNSA with 10 to 14 of 16 units"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('["ldpc-dse store","format",2]\n', "needs a newer ldpc-dse"),
        ('{"mine": 1}', "is not a store"),
        ('["ldpc-dse store","format",1]\n["run",\n["a","b",1]\n', "line 2 is damaged"),
    ],
)
def test_a_store_that_cannot_be_read_is_left_alone(tmp_path, content, message):
    (tmp_path / store.JOURNAL).write_text(content)
    for attempt in (lambda: dse.explore(STUDY, out=tmp_path), lambda: dse.report(tmp_path)):
        with pytest.raises(dse.InputError, match=message):
            attempt()
    assert [path.read_text() for path in tmp_path.iterdir()] == [content]

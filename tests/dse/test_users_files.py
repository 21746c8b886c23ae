"""No command loses a user's file, and an odd terminal or a damaged cache ends none with a traceback."""

import os
import subprocess
import sys
import tracemalloc
from pathlib import Path

import pytest
import yaml
from matplotlib.figure import Figure

import dse
from codes import cache
from codes.estimators.montecarlo.job import Job
from costmodels.rtl import vectors
from dse.storage import files

TABLE = """code,decoder,p0,clock,area_mm2,clock_mhz,power_mw
tanner-155,gdbf,,max,0.0041,1210,3.9
dv3-r050-n1296,vnsa-im-pgdbf,0.7,max,0.029,1150,39
dv4-r050-n1296,gdbf,,500,0.039,,
"""
STUDY = {
    "design": {"code": "tanner-155", "decoder": "gdbf", "crossover": 0.04},
    "space": {"max_iterations": [3, 30]},
    "objectives": {"area_mm2": "min", "fer": "min"},
    "budget": {"errors": 5},
}
posix = pytest.mark.skipif(sys.platform != "linux", reason="needs a POSIX shell, and any bytes in file names")


@pytest.fixture(autouse=True)
def own_cache(tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("cache") / "version"
    monkeypatch.setattr(cache, "cache_folder", lambda: folder)


def contents():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def shell(line, **environment):
    command = line.replace("ldpc-dse", f"'{sys.executable}' -m dse")
    return subprocess.run(command, shell=True, capture_output=True, env=os.environ | environment)


@pytest.mark.parametrize("mine", [TABLE, "name,phone\r\nA,1\r\n", "name,warnings,fer_low,measured\r\n"])
def test_a_users_table_is_not_replaced(cli, mine):
    Path("mine.csv").write_bytes(mine.encode())
    before = contents()
    for command in ("calibrate mine.csv --out lib", "cost le2018-gdbf", "code tanner-155"):
        assert "left alone" in cli.refusal(command, "--csv mine.csv")
    assert contents() == before


@pytest.mark.slow
@pytest.mark.parametrize(
    "command",
    [
        "cost le2018-gdbf le2018-csts",
        "fer le2015-gdbf",
        "whatif le2015-gdbf cores=2",
        "code tanner-155",
        "component barrel ports=8 width=2",
        "threshold dv=3 dc=6 q=3 gain=2",
    ],
)
def test_our_own_table_and_plot_are_replaced_even_on_another_machine(cli, monkeypatch, command):
    cli.text(command, "--csv t.csv --plot p.pdf")
    cli.text("cost le2018-gdbf --csv first.csv --plot first.png")
    monkeypatch.setattr(cache, "cache_folder", lambda: None)
    cli.text("cost le2018-gdbf --csv t.csv --plot p.pdf")
    assert Path("t.csv").read_bytes() == Path("first.csv").read_bytes()
    cli.text(command, "--plot first.png")


def test_our_own_table_is_kept_once_it_is_edited_or_an_input(cli):
    for _ in range(2):
        cli.text("cost le2018-gdbf le2018-csts le2018-vnsa --csv t.csv")
    assert "named twice" in cli.refusal("calibrate t.csv --out lib --csv ./t.csv")
    Path("t.csv").write_bytes(Path("t.csv").read_bytes().replace(b",0.35", b",0.41"))
    assert "left alone" in cli.refusal("cost le2018-gdbf --csv t.csv")


def test_a_users_plot_is_not_replaced(cli):
    Figure().savefig("mine.png")
    assert "left alone" in cli.refusal("cost le2018-gdbf --plot mine.png")


def test_a_table_does_not_replace_what_the_same_command_writes(cli):
    Path("mine.csv").write_text(TABLE)
    assert "left alone" in cli.refusal("calibrate mine.csv --out lib --csv lib/technology.yaml")
    assert dse.cost("le2018-gdbf", technology="lib/technology.yaml").area_mm2 < 0.1


def test_a_calibration_leaves_a_users_files_of_the_same_names(cli):
    for name in ("run2.csv", "calibration.csv", "summary.csv", "report.html"):
        Path(name).write_text(TABLE)
    before = contents()
    assert "left alone" in cli.refusal("calibrate run2.csv --out .")
    assert contents() == before


def test_a_calibration_replaces_its_own_files_but_no_edit_and_no_input(cli):
    Path("mine.csv").write_text(TABLE)
    for _ in range(2):
        cli.text("calibrate mine.csv --out .")
    header, *rows = TABLE.splitlines()
    Path("next.csv").write_text("\n".join([f"{header},technology", *(f"{row},technology.yaml" for row in rows)]))
    assert "technology.yaml is an input" in cli.refusal("calibrate next.csv --out .")
    Path("technology.yaml").write_text(Path("technology.yaml").read_text() + "# checked\n")
    assert "technology.yaml has been edited" in cli.refusal("calibrate mine.csv --out .")


def test_a_figure_that_is_not_fitted_is_named(cli):
    header, *rows = TABLE.splitlines()
    Path("mine.csv").write_text("\n".join([f"{header},brams,latency_ns,notes", *(f"{row},2,5,x" for row in rows)]))
    brams, others = cli.json("calibrate mine.csv --out lib")["warnings"][:2]
    assert brams.startswith("brams: not fitted, since technology=saed90 is an ASIC")
    assert others.startswith("latency_ns: not fitted")


@pytest.mark.slow
def test_a_study_leaves_an_edited_design_and_one_that_is_its_input(cli):
    dse.explore(STUDY, out="out")
    edited, baseline = Path("out/designs/trial-000.yaml"), Path("out/designs/trial-001.yaml")
    edited.write_text(edited.read_text() + "# mine\n")
    before = edited.read_text(), baseline.read_text()
    found = dse.explore(STUDY | {"space": {"max_iterations": [4]}, "baselines": [str(baseline)]}, out="out")
    dse.report("out")
    assert (edited.read_text(), baseline.read_text()) == before
    assert any("this run wrote designs/trial-000-new.yaml" in warning for warning in found.warnings)
    assert dse.Design("out/designs/trial-000-new.yaml") == found.front[0].design


@pytest.mark.slow
@pytest.mark.parametrize("command", ["rtl le2015-gdbf --frames 4", "calibrate mine.csv"])
@pytest.mark.parametrize("steps", [0, 1, 4, 7])
def test_a_command_that_is_killed_while_it_writes_can_be_run_again(cli, monkeypatch, command, steps):
    def dying(path, target, left=iter(range(steps)), real=Path.replace):  # noqa: B008
        if next(left, None) is None:
            raise KeyboardInterrupt
        return real(path, target)

    Path("mine.csv").write_text(TABLE)
    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", dying)
        patch.setattr(Path, "unlink", lambda *_, **__: None)  # A kill tidies nothing up.
        patch.setattr(os, "getpid", lambda: 1)
        assert cli.run(command, "--out out").exit_code != 0
    assert any(path.name.endswith(files.DRAFT) for path in Path("out").iterdir())
    cli.text(command, "--seed 2 --out out")


def test_verilog_vectors_do_not_depend_on_the_blocks_they_are_made_in_nor_grow_in_memory(cli, monkeypatch):
    cli.text("rtl le2015-lfsr max_iterations=9 --frames 1000 --out whole")
    monkeypatch.setattr(vectors, "_BITS_AT_ONCE", 155 * 24)
    peaks = []
    for frames in (100, 1000):
        tracemalloc.start()
        cli.text(f"rtl le2015-lfsr max_iterations=9 --frames {frames} --out blocks")
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert Path("whole/files.sha256").read_text() == Path("blocks/files.sha256").read_text()
    assert peaks[1] < 1.2 * peaks[0]


def test_a_study_whose_every_trial_fails_has_a_failing_status(cli, monkeypatch):
    monkeypatch.setattr(Job, "run_chunk", lambda *_: 1 / 0)
    Path("s.yaml").write_text(yaml.safe_dump(STUDY))
    result = cli.run("explore s.yaml")
    assert result.exit_code == 1
    assert "ZeroDivisionError" in result.stderr


@pytest.mark.slow
@posix
def test_damaged_kernels_are_compiled_again(cli):
    line = "ldpc-dse code tanner-155 --json"
    answer = shell(line, NUMBA_CACHE_DIR="cache").stdout
    for pattern, share in (("*.nbc", 0.5), ("*.nbi", 0)):
        [file] = Path("cache").rglob(pattern)
        size = file.stat().st_size
        os.truncate(file, int(share * size))
        assert shell(line, NUMBA_CACHE_DIR="cache").stdout == answer != b""
        assert file.stat().st_size > 0.9 * size


@posix
@pytest.mark.parametrize("encoding", ["ascii", "cp936"])
def test_a_terminal_that_lacks_a_character(encoding):
    run = shell("ldpc-dse cost le2018-gdbf", PYTHONIOENCODING=encoding)
    assert (run.returncode, run.stderr) == (0, b"")
    assert b"Area (mm2)" in run.stdout


@pytest.mark.slow
@posix
@pytest.mark.parametrize("ending", [">&-", "| head -1", "| true"])
def test_the_table_is_written_though_nobody_reads_the_answer(cli, ending):
    assert shell(f"ldpc-dse cost le2018-gdbf clock=1:300:1 --csv x.csv {ending}").stderr == b""
    assert Path("x.csv").read_text().count("\n") == 301


@posix
def test_a_file_name_that_is_not_utf_8(cli):
    design, study = (Path(os.fsdecode(name)) for name in (b"d\xe9codeur.yaml", b"\xe9tude.yaml"))
    matrix = Path(os.fsdecode(b"h\xe9.alist"))
    cli.text("code tanner-155 --out", matrix)
    design.write_text("{code: tanner-155, decoder: gdbf, crossover: 0.04}")
    study.write_text(yaml.safe_dump(STUDY))
    cli.text("cost", design, "--csv t.csv --plot p.png")
    assert Path("t.csv").read_text("utf-8").splitlines()[1].startswith("d\\xe9codeur,")
    cli.text("code", matrix, "--csv t.csv --plot p.png")
    best = dse.explore(study, code=matrix, out="out").front[0]
    assert dse.Design(f"out/designs/{best.name}.yaml").setup.code == best.design.setup.code

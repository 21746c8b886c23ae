"""A study's folder in a colleague's hands."""

import json
import re
import shutil
from pathlib import Path

import optuna
import pytest
from optuna.storages.journal import JournalFileBackend, JournalStorage

import dse
from costmodels import named_technology

STUDY = {
    "design": {"code": "tanner-155", "decoder": "gdbf", "crossover": 0.03, "node_nm": 65, "io_width": 31},
    "space": {"max_iterations": [1, 20], "cores": [1, 2, 9], "max_finder": ["tree", "leading-zero"]},
    "objectives": {"area_mm2": "min", "throughput_gbps": "max"},
    "constraints": {"fer": {"max": 0.2}, "area_mm2": {"max": 0.1}},
    "budget": {"errors": 20},
}


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    return dse.explore(STUDY, out=tmp_path_factory.mktemp("study"))


def test_the_report_states_its_conditions_before_its_answer(found):
    page = (found.folder / "report.html").read_text("utf-8")
    facts = dict(re.findall(r"<dt>(.*?)</dt><dd>(.*?)</dd>", page[: page.index("The front has")]))
    assert "N=155" in facts["Code"]
    assert (facts["Operating point"], facts["Constraints"]) == ("crossover=0.03", "fer at most 0.2")
    assert facts["Technology"].startswith("saed90")
    assert facts["Node and stage"].startswith("65 nm (scaled from 90)")
    assert facts["Boundary"].startswith("with I/O")
    assert "Channel" in facts
    assert {"FER", "Clock (MHz)"} <= set(found.table().header)


def test_each_constraint_is_drawn_on_an_axis_of_its_figure(found):
    front, further = found.plot().axes
    assert [line.get_xdata()[0] for line in front.lines if line.get_label().startswith("area_mm2 at most")] == [0.1]
    assert [line.get_ydata()[0] for line in further.lines if line.get_label().startswith("fer at most")] == [0.2]


def test_the_fronts_bars_leave_out_the_error_that_its_designs_share(tmp_path):
    design = {"code": "tanner-155", "decoder": "min-sum", "ebn0": 2}
    study = {"design": design, "space": {"q": [2, 3, 4]}, "objectives": {"area_mm2": "min", "fer": "min"}}
    found = dse.explore(study, out=tmp_path)
    [bars] = found.plot().axes[0].containers
    widths = [right[0] - left[0] for left, right in bars.lines[2][0].get_segments()]
    own = [point.area_mm2_high - point.area_mm2_low for point in found.front]
    assert 0 < max(widths) < 0.8 * min(own)


def test_the_dashboard_and_optuna_see_the_same_trials_as_infeasible(found):
    storage = JournalStorage(JournalFileBackend(str(found.folder / "optuna.log")))
    trials = optuna.load_study(study_name="study", storage=storage).trials
    feasible = [row["feasible"] for row in found.trial_rows()]
    assert set(feasible) == {True, False}
    assert [max(trial.system_attrs["constraints"]) <= 0 for trial in trials] == feasible
    assert [max(trial.constraints.values()) <= 0 for trial in trials] == feasible


@pytest.mark.slow
@pytest.mark.parametrize(
    "command",
    [
        "explore mine/study.yaml code=mine/h.qc technology=mine/t.yaml channel_table=mine/levels.csv",
        "explore mine/study.yaml serves=mine/h.qc+tanner-155 code=mine/h.qc ebn0=2",
        "improve code=mine/h.qc technology=mine/t.yaml decoder=gdbf target_fer=0.1 --minutes 0.001",
    ],
    ids=["own files", "served files", "improve"],
)
def test_a_folder_works_after_it_is_moved_and_its_inputs_are_gone(cli, tmp_path, command):
    Path("mine").mkdir()
    cli.text("code regular dv=3 dc=6 z=31 --out mine/h.qc")
    Path("mine/t.yaml").write_text(named_technology("cmos65").to_yaml(), "utf-8")
    Path("mine/levels.csv").write_text("value,p0,p1\n3,0.85,0.02\n1,0.09,0.04\n-1,0.04,0.09\n-3,0.02,0.85\n")
    study = {"design": {"decoder": "min-sum"}, "space": {"max_iterations": [4, 8]}, "objectives": {"fer": "min"}}
    Path("mine/study.yaml").write_text(json.dumps(study | {"budget": {"errors": 10}}))
    best = cli.json(command, "--out out")["front"][0]
    shutil.rmtree("mine")
    Path("out").rename("moved")
    files = [path for path in Path("moved").rglob("*.yaml") if "inputs" not in path.parts]
    assert not any(str(tmp_path) in path.read_text("utf-8") for path in files)
    design = f"moved/designs/{best['name']}.yaml"
    assert dse.cost(design).area_mm2 == best["area_mm2"]
    assert cli.json("report moved")["front"][0]["fer"] == best["fer"]
    assert dse.cost(design).area_mm2 == best["area_mm2"]
    if command.startswith("improve"):
        assert cli.json("explore moved/study.yaml --out moved")["baselines"]

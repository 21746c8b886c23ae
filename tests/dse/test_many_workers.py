"""Large batches, and how tasks are cut for a cluster. Threads stand in for its workers."""

import pytest

import dse
from codes.estimators.montecarlo.runner import simulate
from codes.estimators.montecarlo.workers import Threads
from dse.evaluation.queries import simulated_points
from dse.evaluation.simulation import Effort
from dse.evaluation.sources import one_at_a_time
from dse.storage.store import Store
from dse.study.study import load
from tests.samples import STUDY, figures

GDBF = dse.Design(code="tanner-155", decoder="gdbf", max_iterations=30)


class Remote(Threads):
    is_remote = True

    def __init__(self, count):
        super().__init__(count)
        self.tasks = []

    def submit(self, tasks):
        self.tasks += tasks
        return super().submit(tasks)


@pytest.mark.parametrize("count", [1, 3, 40])
def test_a_cluster_counts_the_same_in_far_fewer_tasks_than_chunks(count):
    effort = Effort(errors=30, method="monte-carlo")
    jobs = [effort.job(dse.Design(GDBF, crossover=each)) for each in (0.02, 0.005, 0.003, 0.002)]
    local, workers = {job: run.counts for job, run in simulate(jobs, 2)}, Remote(count)
    assert {job: run.counts for job, run in simulate(jobs, workers)} == local
    assert 3 * len(workers.tasks) < sum(len(task.chunks) for task in workers.tasks)


def test_targets_are_looked_for_side_by_side_and_found_as_they_are_alone():
    designs = [dse.Design(GDBF, channel="bsc", target_fer=each) for each in (1e-2, 1e-4)] + [
        dse.Design(GDBF, crossover=0.02)
    ]
    source, sizes = one_at_a_time(Effort()), []
    together = simulated_points(designs, Effort(), lambda jobs: sizes.append(len(jobs)) or source(jobs))
    assert together == [simulated_points([each], Effort(), source)[0] for each in designs]
    assert [size for size in sizes if size][:2] == [3, 2]


@pytest.mark.slow
def test_a_study_sets_its_batch_and_still_does_not_depend_on_the_workers(tmp_path, monkeypatch):
    study = STUDY | {"budget": {"trials": 50, "errors": 20, "batch": 25}}
    alone = dse.explore(study, out=tmp_path / "a", workers=1)
    monkeypatch.setattr(Effort, "pool", Remote(30))
    assert figures(dse.explore(study, out=tmp_path / "b")) == figures(alone)
    store, identity = Store(tmp_path / "a" / "store.jsonl"), alone.study.identity
    assert max(len(store.get("proposals", f"{identity}-{number}") or ()) for number in range(3)) == 25
    assert dse.report(tmp_path / "a").study.budget.batch == 25


def test_only_a_batch_other_than_eight_makes_another_study():
    usual, eight, nine = (load(STUDY | {"budget": each}, {}, None, None) for each in ({}, {"batch": 8}, {"batch": 9}))
    assert usual.identity == eight.identity != nine.identity
    with pytest.raises(dse.InputError, match=r"batch.*1 to 1,?000"):
        load(STUDY | {"budget": {"batch": 0}}, {}, None, None)

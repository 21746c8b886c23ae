"""A real scheduler and worker processes, all on loopback."""

import json
import socket
import subprocess
import sys
import time

import pytest

import dse
from codes import named_code
from dse.evaluation import cluster
from dse.evaluation.simulation import Effort
from dse.plugins import registration
from dse.study.study import load
from dse.workflows import explore
from tests import plugins
from tests.samples import STUDY, figures

pytestmark = pytest.mark.filterwarnings("ignore::ResourceWarning", "ignore::DeprecationWarning")
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@pytest.fixture
def machines(tmp_path):
    from distributed import Client

    def start(role, *words):
        command = [sys.executable, "-m", f"distributed.cli.dask_{role}", *LOOPBACK, "--scheduler-file", "s.json"]
        processes.append(subprocess.Popen([*command, *words], cwd=tmp_path, stderr=subprocess.DEVNULL))

    processes = []
    try:
        start("scheduler", "--port", "0")
        for _ in range(2):
            start("worker", "--nthreads", "1", "--no-nanny")
        with Client(scheduler_file=tmp_path / "s.json", set_as_default=False, timeout=60) as client:
            client.wait_for_workers(2, timeout=60)
            yield client, json.loads((tmp_path / "s.json").read_text())["address"], processes
    finally:
        for process in processes:
            process.kill()
            process.wait()


@pytest.mark.slow
def test_a_cluster_that_loses_a_worker_gives_the_local_answers(machines, tmp_path, cli, monkeypatch):
    client, address, processes = machines

    def kill_midway(stage, done, _):
        if (stage, done) == ("Searching", 16):
            processes[1].kill()

    remote = explore.run(load(STUDY, {}, None, None), tmp_path / "a", Effort(scheduler=client), kill_midway)
    assert processes[1].poll() is not None
    assert figures(remote) == figures(dse.explore(STUDY, out=tmp_path / "b", workers=1))

    keys = {"code": named_code("tanner-155").dense(), "decoder": "gdbf", "crossover": 1e-4, "method": "rare"}
    assert dse.fer(**keys, scheduler=client).fer == dse.fer(**keys).fer
    words = "fer code=tanner-155 decoder=gdbf crossover=0.003"
    assert cli.json(words, "--scheduler", address)["points"][0]["frames"] == cli.json(words)["points"][0]["frames"]
    cluster.cluster_of(address).client.close()

    with monkeypatch.context() as patch:
        patch.setattr(cluster, "source_version", lambda: "another")
        for attempt in (lambda: cluster.Cluster(client), lambda: dse.fer(**keys, scheduler=client)):
            with pytest.raises(dse.InputError, match="another version of ldpc-dse"):
                attempt()

    processes[0].kill()
    time.sleep(cluster._RECOUNT_SECONDS)
    with pytest.raises(dse.InputError, match="scheduler was lost"):
        dse.fer(**keys, scheduler=client)


@pytest.mark.slow
def test_plug_ins_travel_to_workers_that_do_not_have_their_files(machines, examples, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "path", [*sys.path])
    folder = tmp_path / "elsewhere"
    folder.mkdir()
    (folder / "beside.py").write_text("def margin():\n    return 0\n")
    plugins.write(("MARGIN = 0", "import beside"), ("+ MARGIN", "+ beside.margin()"), path=folder / "mine.py")
    registration.load(str(folder / "mine.py"))
    for decoder in ("majority", "scms"):
        keys = {"code": "tanner-155", "decoder": decoder, "crossover": 0.04}
        assert dse.fer(**keys, scheduler=machines[0]).bit_errors == dse.fer(**keys).bit_errors > 0
    plugins.write(("+ MARGIN", "+ 1 // MARGIN"), path=folder / "mine.py")
    registration.load(str(folder / "mine.py"))
    with pytest.raises(dse.InputError, match=r"plug-in majority.*ZeroDivisionError"):
        dse.fer(code="tanner-155", decoder="majority", crossover=0.04, scheduler=machines[0])


def test_an_unreachable_scheduler_is_a_clear_error(cli, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.5)
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{unused.getsockname()[1]}"
        assert "no Dask scheduler answers" in cli.refusal("fer le2018-gdbf --scheduler", address)
    assert "not both" in cli.refusal("fer le2018-gdbf --workers 2 --scheduler", address)

"""What release 0.1.0 stored still opens, and its counts are reused. The results in the tables there are made up."""

import dataclasses
import json
import shutil
from pathlib import Path

import pytest
import yaml

import dse
import studies
from codes.channels.awgn import AWGN
from codes.channels.bsc import BSC
from codes.channels.qam import Qam
from codes.channels.reads import Reads
from codes.decoders.bitflip.decoder import BitFlipDecoder
from codes.decoders.bitflip.generators import Csts, Ideal, Lfsr
from codes.decoders.bitflip.ivrg import Ivrg
from codes.decoders.soft.decoder import SoftDecoder
from codes.decoders.soft.description import MinSum
from codes.estimators.montecarlo.job import Job
from costmodels import parts
from costmodels.technologies import technology
from dse.calibration.rows import read_rows
from dse.evaluation.simulation import Effort
from dse.storage import store
from dse.study.study import load

OWN = Path(__file__).parent / "stored" / "own"
EXPECTED = yaml.safe_load((OWN / "expected.yaml").read_text())


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(OWN, tmp_path / "project"))


@pytest.mark.parametrize(("words", "key"), EXPECTED["streams"].items())
def test_counts_are_filed_under_the_released_keys(project, words, key):
    design = dse.Design(**dict(word.split("=") for word in words.split())) if "=" in words else dse.Design(words)
    assert Effort(method="monte-carlo").job(design).key == key


@pytest.mark.slow
def test_its_rare_event_estimates_open_and_are_worked_out_anew_when_the_study_goes_on(tmp_path):
    folder = shutil.copytree(OWN.parent / "rare", tmp_path / "rare")
    stored = dse.report(folder)
    assert (stored.front[0].method, f"{stored.front[0].fer:.2e}") == ("rare", "4.65e-10")
    assert "run the same explore command again" in " ".join(stored.study.notes)
    again = dse.explore(folder / "study.yaml", out=folder).front[0]
    assert again.fer != stored.front[0].fer
    assert again.fer == pytest.approx(stored.front[0].fer, rel=0.2)
    assert Effort(method="rare").job(dse.Design("le2018-vnsa")).key != EXPECTED["rare"]["le2018-vnsa"]


def test_a_new_field_or_class_name_orphans_no_counts():
    @dataclasses.dataclass(frozen=True)
    class Extended(SoftDecoder):
        added: int = 0

    job = Effort().job(dse.Design("nguyenly2017-ms"))
    assert dataclasses.replace(job, decoder=Extended(**vars(job.decoder))).key == job.key


@pytest.mark.parametrize(
    "description",
    [
        *(BSC(0.1), AWGN(1.0), Qam(1.0, 4), Reads(0.1, 3)),
        *(Ideal(0.5), Lfsr(0.5), Csts(0.5, 9), Ivrg(2), BitFlipDecoder(), MinSum(), SoftDecoder()),
    ],
    ids=lambda each: type(each).__name__,
)
def test_no_field_is_left_out_of_an_identity(description):
    for field in dataclasses.fields(description):
        changed = dataclasses.replace(description)
        object.__setattr__(changed, field.name, "another value")
        assert changed.identity != description.identity, field.name


@pytest.mark.parametrize(("file", "then"), EXPECTED["designs"].items())
def test_designs_on_own_technologies_give_the_same_even_with_labels_reworded(project, monkeypatch, file, then):
    monkeypatch.setattr(parts, "LABELS", {identity: identity.upper() for identity in parts.LABELS})
    now = dse.evaluate(file)
    assert (now.frames, now.bit_errors) == (then["frames"], then["bit_errors"])
    size, released = now.area_mm2 or now.slices, then["size"]
    if file == "soft.yaml":
        # The release gave its frame in RAM no addresses, and a stop test that cannot be built. Its `control` was 15.14
        # slices and its `stop test` 8.92. All the rest is as it was.
        others = [part.slices for part in dse.cost(file, early_stop=False).parts if part.name != "CONTROL"]
        size, released = sum(others), released - 15.14 - 8.92
    assert size == pytest.approx(released, rel=0.01)
    assert {part.name: part.basis for part in now.parts} == {name.upper(): each for name, each in then["basis"].items()}


@pytest.mark.parametrize(("table", "file"), [("results.csv", "asic.yaml"), ("fpga.csv", "fpga.yaml")])
def test_technology_files_stay_near_their_rows_and_ask_to_be_refitted(project, table, file):
    for row in read_rows(Path(table)):
        cost = dse.cost(row.design, technology=file)
        for name, value in row.figures.items():
            assert getattr(cost, name) == pytest.approx(value, rel=0.15), (row.source, name)
        assert any("to refit it" in each for each in cost.warnings)


def test_every_part_has_a_label_and_every_stored_part_is_still_known():
    built = {part.identity for name in studies.presets() for part in dse.Design(name).setup.structure.parts}
    fits = [fit for name in technology.names() for fit in technology.named_technology(name).fits.values()]
    assert built | {part for fit in fits for part in fit.parts} <= set(parts.LABELS)


@pytest.mark.parametrize(("name", "key"), EXPECTED["studies"].items())
def test_proposals_are_filed_under_the_released_keys(project, name, key):
    file = name if name.endswith(".yaml") else OWN.parent / "studies" / f"{name}.yaml"  # as that release shipped it
    assert load(file, {}, None, None).identity == key


def stored_frames(folder):
    """For each stream, how many of its frames the store has."""
    frames = {}
    for kind, key, value in map(json.loads, Path(folder, store.JOURNAL).read_text().splitlines()):
        if kind == "run":
            frames[key.split("-")[0]] = max(frames.get(key.split("-")[0], 0), value["counts"]["frames"])
    return frames


@pytest.mark.slow
@pytest.mark.parametrize(("name", "trials"), [("mixed", 32), ("target", 8)])
def test_a_study_gives_its_report_and_extends_without_simulating_a_stored_frame_again(
    project, monkeypatch, name, trials
):
    def run_chunk(job, first, frames, real=Job.run_chunk):
        simulated.append((job.stream, first))
        return real(job, first, frames)

    then, known, simulated = dse.report(name), stored_frames(name), []
    assert {point.name: [point.fer, point.area_mm2 or point.slices] for point in then.front} == EXPECTED["fronts"][name]
    assert "stored by a version of ldpc-dse with other models" in then.warnings[0]
    monkeypatch.setattr(Job, "run_chunk", run_chunk)
    now = dse.explore(f"{name}.yaml", out=name, trials=trials, workers=1)
    assert now.trials == trials
    assert [trial.choices for trial in now.history[: then.trials]] == [trial.choices for trial in then.history]
    assert simulated
    assert [(stream, first) for stream, first in simulated if first < known.get(stream, 0)] == []
    assert not any("left alone" in warning or "changed since" in warning for warning in now.warnings)


def test_an_edit_in_a_released_folder_is_kept(project):
    edited = Path("mixed/designs/trial-000.yaml")
    edited.write_text(mine := edited.read_text().replace("max_iterations: 20", "max_iterations: 21"))
    [note] = [warning for warning in dse.report("mixed").warnings if "left alone" in warning]
    assert ("trial-000.yaml" in note, edited.read_text()) == (True, mine)


def test_a_released_calibration_folder_and_table_can_be_written_again_and_no_edit_is_lost(cli, project):
    before = {name: Path(name).read_bytes() + b"# mine\n" for name in ("library/technology.yaml", "mixed/front.csv")}
    for name, content in before.items():
        Path(name).write_bytes(content)
    for _ in range(2):
        cli.text("calibrate results.csv --out library")
        cli.text("cost soft.yaml --csv mixed/front.csv")
    for name, content in before.items():
        assert [copy.read_bytes() for copy in Path().glob(f"{name}.*.bak")] == [content] != [Path(name).read_bytes()]


BY_CHECKS = OWN.parent / "by-checks"
# The prices of area that the release had, with its model of RAM.
RELEASED_SAED90 = """
format: 1
name: saed90
priors: {gate_area_um2: 4.17616, flip_flop: 5.01929, gate: 0.626271, xor: 2.35716, mux: 2.86372, adder: 7.0,
  wire: 0.0179104, controller: 810.382, timing_pressure: 0.219348}
"""


@pytest.mark.parametrize(("file", "then"), yaml.safe_load((BY_CHECKS / "expected.yaml").read_text()).items())
def test_designs_that_count_their_rows_in_checks_keep_their_meaning_and_their_defaults(tmp_path, file, then):
    design = dse.Design(BY_CHECKS / file)
    assert {name: design[name] for name in then["keys"]} == then["keys"]
    assert Effort(method="monte-carlo").job(design).key == then["job"]
    now = dse.evaluate(design, max_frames=64, method="monte-carlo")
    assert (now.bit_errors, now.cycles) == (then["bit_errors"], then["cycles"])
    (tmp_path / "saed90.yaml").write_text(RELEASED_SAED90)
    assert dse.cost(design, technology=tmp_path / "saed90.yaml").area_mm2 == pytest.approx(then["area_mm2"], rel=0.01)

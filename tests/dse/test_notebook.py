"""Results in Python: what they print, their tables for a paper, and their plots."""

import inspect
from pathlib import Path

import pytest

import dse
from dse.design.signature import _query
from dse.design.table import known_keys

PRESETS = ["le2018-gdbf", "le2018-vnsa-im"]
CODES = ["tanner-155", "dv4-r050-n1296"]


@pytest.fixture(scope="module")
def points():
    return dse.sweep(code="tanner-155", decoder="vnsa-pgdbf", p0=[0.6, 0.7, 0.8], crossover="0.04:0.06:0.01", errors=20)


def test_results_print_briefly_and_show_a_table_and_a_plot(points, tmp_path):
    study = {"design": dict(points[0].design.stated), "space": {"cores": [1, 2]}, "objectives": {"area_mm2": "min"}}
    (tmp_path / "rows.csv").write_text("preset,area_mm2\nle2018-gdbf,0.36\nle2018-csts,0.37\nle2018-vnsa,0.33\n")
    results = [
        points,
        points[:2],
        points[0],
        dse.cost("le2018-vnsa"),
        dse.fer("le2015-gdbf", crossover=0.04),
        dse.whatif("le2015-gdbf", crossover=0.04, cores=2),
        dse.threshold(dv=3, dc=6, decoder="min-sum", q=3, gain=[2, 3]),
        dse.explore(study, out=tmp_path / "out"),
        dse.calibrate(tmp_path / "rows.csv"),
    ]
    for result in results:
        assert len(repr(result)) < (1200 if result is points else 500)
        assert "<table>" in result._repr_html_()
        assert result.table().rows
        assert result.plot()._repr_png_().startswith(b"\x89PNG")
    assert len(repr(dse.Design("le2018-vnsa"))) < 500
    assert len(repr(dse.decode("le2015-gdbf", [[0] * 155] * 50, trace=True))) < 200


def test_a_data_frame_starts_with_what_was_varied_and_loses_nothing(points):
    frame = points.to_pandas()
    assert list(frame)[:5] == ["crossover", "p0", "n", "rate", "fer"]
    assert (frame["n"][0], frame["rate"][0]) == (155, 64 / 155)
    lists = {"design", "parts", "basis", "smallest_failures"}
    assert {*points[0].to_dict(), *points[0].design} - lists <= set(frame)
    assert "throughput_per_area" in dse.sweep("le2015-gdbf", technology=["smic180", "virtex6"], errors=5).to_pandas()


def test_costs_sweep_without_a_channel_and_over_presets():
    alone = dse.sweep(code="tanner-155", decoder="gdbf", cores=[1, 2])
    assert [point.area_mm2 for point in alone] == [dse.cost(point.design).area_mm2 for point in alone]
    both = dse.sweep(PRESETS, clock=[100, 200], only="cost")
    assert [(point.name, point.clock_mhz, hasattr(point, "fer")) for point in both] == [
        (name, clock, False) for name in PRESETS for clock in (100, 200)
    ]


def test_each_design_is_set_against_the_baseline_on_its_own_code():
    table = dse.sweep(PRESETS, code=CODES, only="cost").table("area_mm2", baseline=PRESETS[0], across="code")
    assert table.header == ["Design", *(f"code={code}" for code in CODES)]
    for code, cell in zip(CODES, table.rows[1][1:], strict=True):
        base, own = (dse.cost(name, code=code) for name in PRESETS)
        change = own.area_mm2 / base.area_mm2 - 1
        assert cell.startswith(f"{own.area_mm2:#.4g} ({change:+.1%})")
        low, high = (float(end.rstrip("%")) / 100 for end in cell.split("\n")[1].split(" to "))
        assert low < change < high


def test_a_change_has_the_interval_that_a_what_if_gives():
    keys = {"max_iterations": [300, 5], "errors": 30}
    table = dse.sweep("le2015-gdbf", **keys).table("fer,throughput_gbps", baseline={"max_iterations": 300})
    moves = {each.name: each for each in dse.whatif("le2015-gdbf", max_iterations=5, errors=30).differences}
    for name, cell in zip(("fer", "throughput_gbps"), table.rows[1][1:], strict=True):
        assert cell.endswith(f"{moves[name].ratio_low - 1:+,.1%} to {moves[name].ratio_high - 1:+,.1%}")


def test_decibels_change_by_decibels_and_a_bound_by_nothing():
    found = dse.sweep(code="tanner-155", decoder="min-sum", q=[3, 5], target_fer=0.1, errors=30, only="fer")
    assert f"({found[0].ebn0 - found[1].ebn0:+.2f} dB)" in found.table("ebn0", baseline="q=5").rows[0][1]
    clean = dse.sweep("le2015-gdbf", crossover=[0.05, 1e-5], max_frames=1000, only="fer")
    assert "%" not in clean.table("fer", baseline="crossover=0.05").rows[1][1]


def test_users_text_stays_text():
    table = dse.Table("a\nb", ["x_y", "Area (mm²)"], [["[<b>|50%$ a-1e5", "-3.0%\n1.20e-5 to 2.00e+04"]])
    assert "<b>|" not in table._repr_html_()
    assert table.to_markdown().splitlines()[-1] == r"| \[\<b\>\|50%\$ a-1e5 | -3.0%<br>1.20e-5 to 2.00e+04 |"
    latex = table.to_latex().splitlines()
    assert latex[:2] == ["% a", "% b"]
    assert r"x\_y & Area (mm$^2$) \\" in latex
    assert latex[6].startswith(r"{[}$<$b$>$$|$50\%\$ a-1e5 & ")
    assert r"$-$3.0\%\\{\scriptsize $1.20\times10^{-5}$ to $2.00\times10^{4}$}" in latex[6]


def curves(figure):
    bars = figure.axes[0].containers
    return {each.get_label(): [list(values) for values in each.lines[0].get_data()] for each in bars}


def test_a_plot_has_the_axes_and_series_that_are_asked_for(points):
    row = [point for point in points if point.crossover == 0.05]
    fers = [point.fer for point in row]
    assert curves(points.plot("p0", "fer"))["crossover=0.05"] == [[0.6, 0.7, 0.8], fers]
    assert curves(points.plot("cycles", "fer", "crossover"))["crossover=0.05"] == [[each.cycles for each in row], fers]
    assert list(curves(points.plot())) == ["p0=0.6", "p0=0.7", "p0=0.8"]


def test_a_series_has_one_colour_and_never_joins_unlike_designs():
    found = dse.sweep(code="tanner-155", decoder=["gdbf", "vnsa-pgdbf"], cores=[1, 2], clock=[100, 200])
    lines = [each.lines[0] for each in found.plot("clock", "power_mw", "decoder").axes[0].containers]
    assert [(line.get_color(), len(line.get_xdata())) for line in lines] == [("C0", 2)] * 2 + [("C1", 2)] * 2


@pytest.mark.parametrize(("kind", "start"), [("markdown", "Area (mm²)\n\n| Design |"), ("latex", "% Area")])
def test_the_command_line_prints_a_papers_table_and_nothing_else(cli, kind, start):
    words = f"cost {' '.join(PRESETS)} code={','.join(CODES)} --across code --baseline {PRESETS[0]} --no-intervals"
    text = cli.text(words, "--format", kind)
    table = dse.sweep(PRESETS, code=CODES, only="cost").table(baseline=PRESETS[0], across="code", intervals=False)
    assert text == getattr(table, f"to_{kind}")() + "\n"
    assert text.startswith(start)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--figures ferr", "The nearest is fer"),
        ("--figures area_mm2", "not a figure that this command gives"),
        ("--baseline le2018-csts", "as with le2018-gdbf"),
        ("--baseline decoder=pgdbf", "say which you mean"),
        ("--across q", "not a key of these designs"),
        ("--x p0", "give --plot"),
        ("--json --format latex", "give one"),
    ],
)
def test_a_bad_view_is_refused_before_any_simulation(cli, words, message):
    endless = "fer le2018-gdbf decoder=gdbf,pgdbf p0=0.6,0.7 crossover=1e-4 --max-frames 1e11 --csv t.csv"
    assert message in cli.refusal(endless, words)
    assert not list(Path().iterdir())


def test_editors_and_notebooks_are_offered_every_design_key():
    assert list(inspect.signature(_query).parameters)[1:-1] == list(known_keys())
    for function in (dse.Design, dse.cost, dse.fer, dse.evaluate, dse.sweep, dse.whatif, dse.threshold):
        assert set(known_keys()) < set(inspect.signature(function).parameters)
    assert "p0" in dir(dse.Design("le2018-vnsa"))


def test_files_of_one_name_are_told_apart_by_their_folders(cli):
    for folder, degrees in (("a", "dv=3 dc=6"), ("b", "dv=4 dc=8")):
        Path(folder).mkdir()
        cli.text(f"code regular {degrees} z=31 --out {folder}/h.qc")
    costs = dse.sweep(code=["a/h.qc", "b/h.qc"], decoder="gdbf", cores=[1, 2])
    assert {row[0] for row in costs.table().rows} == {"a/h.qc", "b/h.qc"}
    assert [text.get_text() for text in costs.plot().legends[0].get_texts()] == ["code=a/h.qc", "code=b/h.qc"]
    assert "code=h.qc" in costs[:2].table().notes[-1]


def test_a_long_list_may_wrap_on_a_page_but_a_number_may_not():
    page = dse.Table(
        "", ["framing", "Frames"], [["0,2,2,3,5,5,6,8,8,8,10,12,12", "12,345,678 to 23,456,789,012"]]
    ).grid_html()
    assert "8,<wbr>10,<wbr>12" in page
    assert "12,345,678 to 23,456,789,012" in page

"""Calibration on the user's own table."""

from pathlib import Path

import pytest

import dse
from costmodels.technologies import technology
from dse.design.technology_key import technology_of

SEVEN = {"technology": "generic-asic", "node_nm": 7}
DESIGNS = [("tanner-155", "gdbf"), ("dv3-r050-n1296", "vnsa-im-pgdbf"), ("dv4-r050-n1296", "vnsa-pgdbf")]


def truth(code, decoder):
    """A library that is a tenth of SAED's size, and three times as fast."""
    cost = dse.cost(code=code, decoder=decoder, crossover=0.01)
    return cost.area_mm2 / 10, cost.clock_mhz * 3, cost.power_mw / 2


def table(header="code,decoder,area_mm2,clock_mhz,power_mw", cells="{:.6f},{:.2f},{:.4f}", scale=1):
    rows = [(code, decoder, *truth(code, decoder)) for code, decoder in DESIGNS]
    return header + "\n" + "".join(f"{a},{b}," + cells.format(area * scale, *rest) + "\n" for a, b, area, *rest in rows)


def measured(tmp_path, content):
    (tmp_path / "mine.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
    return [row.published for row in dse.calibrate(tmp_path / "mine.csv").rows]


def test_three_rows_give_a_technology_that_predicts_a_fourth_design(cli):
    Path("my lib.csv").write_text(table())
    assert len(cli.json("calibrate", Path("my lib.csv"), "--out lib")["rows"]) == 9
    Path("lib/mine.yaml").write_text("code: wimax-576-r12\ndecoder: gdbf\ncrossover: 0.01\ntechnology: technology.yaml")
    [point] = cli.json("cost lib/mine.yaml")["points"]
    assert (point["area_mm2"], point["clock_mhz"], point["power_mw"]) == pytest.approx(
        truth("wimax-576-r12", "gdbf"), rel=0.1
    )


def test_the_way_a_spreadsheet_saved_it_changes_nothing(tmp_path):
    clean = table()
    german = clean.replace(",", ";").replace(".", ",")
    for content in (
        ("Synthesis runs, May\n\n" + clean.replace("\n", ",\n,,,,,\n")).replace("\n", "\r\n").encode("utf-8-sig"),
        ("sep=;\n" + german).encode("cp1252"),
        clean.replace(",", "\t").encode("utf-16"),
        table("Code, Decoder,Area (µm²),Fmax [MHz],Power (mW),Notes", '"{:,.0f}",{:.2f},{:.4f},"ok, met"', 1e6).encode(
            "cp1252"
        ),
    ):
        assert measured(tmp_path, content) == pytest.approx(measured(tmp_path, clean))


def test_a_users_own_columns_drop_no_row_and_a_met_clock_is_possible(cli):
    rows = table(
        "name,code,decoder,area_mm2,clock,power_mw,role,library,node_nm,Remarks", "{:.6f},1800,n/a,baseline,x,28"
    )
    Path("mine.csv").write_text(rows.replace("\ntanner", "\n# 1,tanner").replace("\ndv", "\nrun,dv"))
    assert len(cli.json("calibrate mine.csv --out lib")["rows"]) == 3
    [point] = cli.json("cost le2018-vnsa-im technology=lib/technology.yaml clock=1800 node_nm=28")["points"]
    assert point["area_mm2_high"] / point["area_mm2"] < 1.3


def test_the_csv_of_a_cost_sweep_is_a_table(cli):
    cli.text("cost nguyenly2017-ms nguyenly2017-ms-full nguyenly2017-ns-faid-2 --csv runs.csv")
    rows = cli.json("calibrate runs.csv --out fpga")["rows"]
    assert all(row["fitted"] == pytest.approx(row["published"], rel=0.01) for row in rows)
    assert cli.json("cost le2015-gdbf technology=fpga/technology.yaml")["points"][0]["fits_device"]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda text: text.replace("gdbf,", "gdbff,"), "line 2: decoder=gdbff .* line 3: .* line 4: "),
        (lambda text: text.replace("gdbf,0", "gdbf,-0", 1), "line 2: area_mm2=-0"),
        (lambda text: text.replace("area_mm2", "area"), "line 1: area is no design key .* nearest is area_"),
        (lambda text: text + "tanner-155,gdbf,0,5,1,1\n", "line 5: 6 cells under 5 headings"),
        (lambda text: table("code,decoder,area_mm2", "{:.6f}", 1e6), "no prices explain the rows' area_mm2"),
        (lambda text: "code,decoder,area_mm2\n" + 'tanner-155,gdbf,"2,150"\n' * 3, "2,150 may be thousands"),
        (lambda text: "code,decoder,slices\n" + "tanner-155,gdbf,3.640\n" * 3, "no whole count"),
        (lambda text: text + "tanner-155,gdbf,,,\n", "line 5: nothing was measured"),
        (lambda text: text + "tanner-155,sum-product,1,1,1\n", "line 5: this decoder is not hardware"),
        (lambda text: "code;decoder;area_um2\n" + "tanner-155;gdbf;3.640\n" * 3, "3.640 may be thousands or a decimal"),
        (lambda text: text[: text.rindex("dv4")], "2 rows of results, and a fit needs 3"),
        (lambda text: "", "no header"),
    ],
)
def test_bad_rows_are_named(tmp_path, change, message):
    with pytest.raises(dse.InputError, match=rf"mine\.csv.*{message}"):
        measured(tmp_path, change(table()))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format: 2", "format: 3", "needs a newer ldpc-dse"),
        ("gate_delay_ns: 0", "gate_delay_ns: -0", "gate_delay_ns: Input should be greater"),
        ("gate_delay_ns", "gate_dealy_ns", "the nearest is gate_delay_ns"),
        ("family: asic", "capacity: {slices: 100}", "capacity goes with family: fpga"),
        ("node_nm: null", "node_nm: 1e-300", "node_nm: Input should be greater"),
        ("family: asic", "famly: asic", "The nearest is family"),
    ],
)
def test_bad_technology_files(cli, old, new, message):
    Path("mine.csv").write_text(table())
    cli.text("calibrate mine.csv --out lib")
    Path("bad.yaml").write_text(Path("lib/technology.yaml").read_text().replace(old, new))
    assert message in cli.refusal("cost le2018-gdbf technology=bad.yaml")


def test_a_folder_that_is_not_ours_is_left_alone(cli):
    Path("mine.csv").write_text(table())
    Path("report.html").write_text("mine")
    assert "left alone" in cli.refusal("calibrate mine.csv --out .")


FPGA_HEAD = "code,decoder,q,q_app,offset,architecture,parallelism,memory,luts,{},fmax_mhz\n"
FPGA_ROWS = [(6, 27, 14200, 260), (5, 27, 12000, 275), (6, 9, 5200, 290), (4, 9, 3600, 310)]


def fpga_table(heading, values):
    lines = [
        f"wifi-1944-r12,min-sum,{q},{q + 2},1,pipelined,{lanes},ram,{luts},{value},{clock}\n"
        for (q, lanes, luts, clock), value in zip(FPGA_ROWS, values, strict=True)
    ]
    Path("mine.csv").write_text(FPGA_HEAD.format(heading) + "".join(lines))


@pytest.mark.parametrize(
    ("figure", "values", "within"), [("flip_flops", [5100, 4400, 1800, 1350], 0.1), ("brams", [12, 10, 6, 4], 0.35)]
)
def test_flip_flops_and_block_rams_are_fitted(cli, figure, values, within):
    fpga_table(figure, values)
    rows = [row for row in cli.json("calibrate mine.csv --out lib")["rows"] if row["metric"] == figure]
    assert [row["fitted"] for row in rows] == pytest.approx(values, rel=within)
    keys = "code=wifi-1944-r12 decoder=min-sum q=6 q_app=8 offset=1 architecture=pipelined parallelism=27"
    [point] = cli.json("cost", keys, "technology=lib/technology.yaml")["points"]
    assert (point[figure], point["basis"][figure]) == (pytest.approx(rows[0]["fitted"]), "fitted")


def test_counts_of_no_block_ram_keep_memories_in_luts(cli):
    fpga_table("brams", [0, 0, 0, 0])
    cli.text("calibrate mine.csv --out lib")
    assert cli.json("cost nguyenly2017-ms technology=lib/technology.yaml")["points"][0]["brams"] == 0


def test_a_device_in_the_table_gives_the_fabric_and_the_speed_of_other_grades(cli):
    fpga_table("Part", ["xczu9eg-ffvb1156-2-e"] * 4)
    cli.text("calibrate mine.csv --out lib")
    own, same, slower = (
        dse.cost("nguyenly2017-ms", technology="lib/technology.yaml", device=part)
        for part in (None, "xczu7ev-2", "xczu9eg-1")
    )
    assert own.clock_mhz == same.clock_mhz > slower.clock_mhz
    assert own.luts / own.slices > 4


@pytest.mark.parametrize(
    ("content", "left_out", "note"),
    [
        (lambda: table(scale=1e6), "area_mm2", "no prices explain the rows' area_mm2"),
        (lambda: table(cells="{:.6f},100,{:.4f}").replace(",power_mw", ",notes"), "clock_mhz", "the same clock_mhz"),
    ],
)
def test_one_figure_that_cannot_be_used_rejects_no_other(tmp_path, content, left_out, note):
    (tmp_path / "mine.csv").write_text(content())
    found = dse.calibrate(tmp_path / "mine.csv")
    assert found.rows
    assert left_out not in {row.metric for row in found.rows} | set(found.technologies[0].fits)
    assert sum(note in each for each in found.warnings) == 1


def test_a_stage_can_be_changed_only_if_the_table_states_its_own(cli):
    Path("mine.csv").write_text(table())
    cli.text("calibrate mine.csv --out lib")
    assert "with a column stage" in cli.refusal("cost le2018-gdbf technology=lib/technology.yaml stage=layout")
    Path("mine.csv").write_text(table("code,decoder,area_mm2,clock_mhz,stage", "{:.6f},{:.2f},synthesis"))
    cli.text("calibrate mine.csv --out lib")
    cells, core = cli.json("cost le2018-gdbf technology=lib/technology.yaml stage=synthesis,layout")["points"]
    assert 1.2 < core["area_mm2"] / cells["area_mm2"] < 1.8


def own(cli, text, design="wifi-block-serial"):
    Path("mine.csv").write_text(text)
    warnings = cli.json("calibrate mine.csv --out lib")["warnings"]
    return cli.json("cost", design, "technology=lib/technology.yaml")["points"][0], warnings


def rows_of(figures, **keys):
    costs = (dse.cost("wifi-block-serial", q=q, **keys) for q in (4, 5, 6))
    return [(cost.design.q, *(getattr(cost, name) for name in figures)) for cost in costs]


def test_what_no_row_measures_starts_from_the_tables_own_node_or_grade(cli):
    lines = [f"wifi-block-serial,{q},generic-asic,7,{area}\n" for q, area in rows_of(["area_mm2"], **SEVEN)]
    found, warnings = own(cli, "preset,q,technology,node_nm,area_mm2\n" + "".join(lines))
    truth = dse.cost("wifi-block-serial", **SEVEN)
    assert (found["clock_mhz"], found["power_mw"]) == pytest.approx((truth.clock_mhz, truth.power_mw), rel=0.02)
    assert any("read as after layout" in each for each in warnings)
    lines = [f"wifi-block-serial,{q},xczu28dr-2,{luts:.0f}\n" for q, luts in rows_of(["luts"], device="xczu28dr-2")]
    found, _ = own(cli, "preset,q,Part,CLB LUTs\n" + "".join(lines))
    truth = dse.cost("wifi-block-serial", device="xczu28dr-2")
    assert (found["clock_mhz"], found["slices"]) == pytest.approx((truth.clock_mhz, truth.slices), rel=0.02)


def test_a_cell_area_is_before_layout_and_a_stated_leakage_is_kept_through_a_refit(cli):
    lines = [f"wifi-block-serial,{q},{area * 1e6:.0f},90 mW,{area * 50} mW\n" for q, area in rows_of(["area_mm2"])]
    found, _ = own(cli, "preset,q,Total cell area,Total Dynamic Power,Cell Leakage Power\n" + "".join(lines))
    assert found["stage"] == "synthesis"
    assert found["idle_power_mw"] == pytest.approx(50 * found["area_mm2"], rel=0.02)
    assumed = dse.cost("le2018-gdbf")
    assert (
        found["idle_power_mw_high"] / found["idle_power_mw"]
        < 2
        < 10
        < assumed.idle_power_mw_high / assumed.idle_power_mw
    )
    Path("first.yaml").write_text(Path("lib/technology.yaml").read_text())
    lines = [f"wifi-block-serial,{q},first.yaml,{area}\n" for q, area in rows_of(["area_mm2"])]
    again, _ = own(cli, "preset,q,technology,area_mm2\n" + "".join(lines))
    assert (again["stage"], again["clock_mhz"]) == ("synthesis", pytest.approx(found["clock_mhz"]))


@pytest.mark.parametrize(("column", "cell"), [("notes", "x"), ("stage", "layout"), ("node_nm", "16")])
def test_a_presets_conditions_describe_the_library_unless_a_column_does(cli, column, cell):
    Path("a.yaml").write_text(
        "code: tanner-155\ndecoder: min-sum\ntechnology: generic-asic\nnode_nm: 28\nstage: synthesis"
    )
    areas = {q: dse.cost("a.yaml", q=q).area_mm2 for q in (4, 5, 6)}
    lines = [f"a.yaml,{q},{cell},{area}\n" for q, area in areas.items()]
    found, _ = own(cli, f"preset,q,{column},area_mm2\n" + "".join(lines), "code=tanner-155 decoder=min-sum q=5")
    assert found["area_mm2"] == pytest.approx(areas[5], rel=0.02)


@pytest.mark.parametrize("name", technology.names())
def test_a_copy_of_a_shipped_technology_reads_back(tmp_path, name):
    shipped = technology.for_any_design(name)
    (tmp_path / "copy.yaml").write_text(shipped.to_yaml())
    assert technology_of({"technology": tmp_path / "copy.yaml"}) == shipped

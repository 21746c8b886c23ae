import contextlib
import json
import string
import time
from dataclasses import replace

import numpy as np
import pandas
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse
from scipy.io import mmwrite, savemat

from codes import Code, InputError, catalogue, named_code, read_code, regular_code
from codes.formats import alist, base, containers
from tests.codes.matrix_files import expanded, nested, read, saved, sdfec, table, workbook
from tests.samples import any_codes, quasi_cyclic_codes

BASE = np.array([[1, -1, 4, 0, -1, 2], [-1, 3, 2, -1, 0, 0], [0, 2, -1, 3, 4, -1]])
CODE = Code.from_circulants("", (3, 6), 5, [(i, j, s) for (i, j), s in np.ndenumerate(BASE) if s >= 0])
H = expanded(BASE, 5)
ALIST = alist.write(CODE)
FULL = np.array([[1, 2, 4, 8, 16], [5, 10, 20, 9, 18], [25, 19, 7, 14, 28]])  # Tanner's, which has no zero blocks


def lists(matrix, first=1):
    return [np.flatnonzero(row) + first for row in matrix]


def unpadded(matrix, first=1):
    degrees = [matrix.sum(axis=0), matrix.sum(axis=1)]
    return table(
        [matrix.shape[::-1], map(max, degrees), *degrees, *lists(matrix.T, first), *lists(matrix, first)], "\t"
    )


def pairs(matrix):
    return f"nc: {matrix.shape[1]}\nmc: {len(matrix)}\nnnz: {matrix.sum()}\n" + table(np.argwhere(matrix))


def flat(declaration, per_line):
    return f"const int {declaration} = {{\n" + table(BASE.reshape(-1, per_line), ", ", ",\n") + "};"


def information(bits):
    return "# Positions of the information bits in the codewords:\n" + table([[len(bits)], bits])


def padded(rows, padding=0):
    return [[*row, *[padding] * (max(map(len, rows)) - len(row))] for row in rows]


EXPANDED = {
    "alist": lambda h: alist.write(Code.from_dense("", h)),
    "unpadded alist": unpadded,
    "alist from 0": lambda h: unpadded(h, 0),
    "alist by rows": lambda h: unpadded(h.T),
    "alist with comments": lambda h: unpadded(h).replace("\n", " # sizes\n% next\n", 3),
    "alist with information bits": lambda h: unpadded(h) + information(range(h.shape[1] - len(h))),
    "dense": table,
    "in two halves": lambda h: "".join(table([row[:4]], end="|") + table([row[4:]]) for row in h),
    "xlsx": lambda h: workbook(Sheet1=h.tolist()),
    "xlsx from pandas": lambda h: saved(pandas.DataFrame(h == 1).to_excel),
    "mat struct": lambda h: saved(lambda file: savemat(file, {"link": {"code": {"H": sparse.csc_array(h * 1.0)}}})),
    "csv": lambda h: table(h, ",", ",\n"),
    "semicolons": lambda h: table(h * 1.0, ";").replace(".", ","),
    "quoted": lambda h: table(h, '","', '"\n"').replace("", '"', 1)[:-1],
    "run together": lambda h: table(h, ""),
    "sized": lambda h: table([h.shape, *h]),
    "savetxt": lambda h: saved(lambda file: np.savetxt(file, h)).decode(),
    "pandas": lambda h: pandas.DataFrame(h).to_csv(),
    "pandas, no index": lambda h: pandas.DataFrame(h == 1).to_csv(index=False),
    "named rows": lambda h: pandas.DataFrame(h).add_prefix("v").add_prefix("c", axis=0).to_csv(),
    "matlab": lambda h: f"% mine\nH = sparse([{table(h, ' ', '; ')}]);",
    "json": lambda h: json.dumps({"H": h.tolist()}),
    "pairs": pairs,
    "pairs from 1": lambda h: table(np.argwhere(h) + 1, ","),
    "pairs under M N": lambda h: table([h.shape, *np.argwhere(h) + 1]),
    "pairs under N M": lambda h: table([h.shape[::-1], *np.argwhere(h) + 1]),
    "pairs from 0 under M N": lambda h: table([h.shape, *np.argwhere(h)[::-1]]),
    "spconvert": lambda h: table([*np.argwhere(h) + 1], end=" 1\n") + table([(*h.shape, 0)]),
    "peg": lambda h: table([[h.shape[1]], [len(h)], [h.sum(axis=1).max()], *padded(lists(h))]),
    "corner label": lambda h: pandas.DataFrame(h).to_csv(index_label="row"),
    "mat 4": lambda h: saved(lambda file: savemat(file, {"H": h * 1.0}, format="4")),
    "mtx": lambda h: containers.write_market(Code.from_dense("", h)),
    "scipy mtx": lambda h: saved(lambda file: mmwrite(file, sparse.coo_array(h * 1.0))).decode(),
    "mat": lambda h: saved(lambda file: savemat(file, {"G": 1 - h, "H": h, "n": 3})),
    "sparse mat": lambda h: saved(lambda file: savemat(file, {"A": sparse.csc_array(h * 1.0)}, do_compression=True)),
    "npz": lambda h: saved(lambda file: sparse.save_npz(file, sparse.csr_array(h))),
    "dense npz": lambda h: saved(lambda file: np.savez(file, h=h)),
    "npy": lambda h: saved(lambda file: np.save(file, h == 1)),
}
BASES = {
    "qc": (base.write(CODE), {}),
    "rows first": (table([(3, 6, 5), *BASE]), {}),
    "sizes of H": (table([(30, 15, 5), *BASE]), {}),
    "sizes on lines": ("3\n6\n5\n" + table(BASE), {}),
    "size without z": (table([(3, 6), *BASE]), {"z": 5}),
    "z in a comment": ("# Z = 5\n" + table(BASE), {}),
    **{
        f"zero block {mark!r}": (table(BASE, zero_block=mark), {"z": 5})
        for mark in (-11, "-", "\N{EN DASH}", "x", "NaN")
    },
    "accounting": (table(BASE, ",", zero_block="(1)"), {"z": 5}),
    "empty cells": (table(BASE, ";", zero_block=""), {"z": 5}),
    "empty cells with tabs": (table(BASE, "\t", zero_block=""), {"z": 5}),
    "zero block 99": (table(BASE, zero_block=99), {"z": 5, "zero_block": 99}),
    "zero block 0": (table(np.where(BASE == 0, 5, BASE), zero_block=0), {"z": 5, "zero_block": 0, "z_scaling": "mod"}),
    "scaled": (table(np.where(BASE < 0, -1, 4 * BASE + 3)), {"z": 5, "z_scaling": 20}),
    "latex": (table(BASE, " & ", " \\\\\n"), {"z": 5}),
    "transposed": (table(BASE.T), {"z": 5, "transpose": True}),
    "transposed, with a header": (table([(3, 6, 5), *BASE.T]), {"transpose": True}),
    "shifts plus 1": (table(BASE + 1), {"z": 5, "zero_block": 0}),
    "z ends a sentence": ("My code, Z = 5.\n" + table(BASE), {}),
    "z alone": ("5\n" + table(BASE), {}),
    "n alone": ("30\n" + table(BASE), {"z": 5}),
    "block size is z": (f"blockSize = 5;\nP = {BASE.tolist()};", {}),
    "block size is n": ("# block size: 30\n" + table(BASE), {"z": 5}),
    "block size beside z": ("# block size: 30, Z = 5\n" + table(BASE), {}),
    "z in json": (json.dumps({"name": "mine", "Z": 5, "H": BASE.tolist()}, indent=1), {}),
    "z above a literal": (f"% Z = 5\nB = [{table(BASE)}];", {}),
    "z commented out": (f"% Z = 7;\nZ = 5;\nB = [{table(BASE)}];", {}),
    "matlab function": (f"function [H, Z] = mine()\nZ = 5;\nH = [{table(BASE)}];\nend", {}),
    "matlab function of H": (f"function H = mine\nH = [{table(BASE)}];", {"z": 5}),
    "flat c": (flat("H[3][6]", 9), {"z": 5}),
    "flat c on a line": (flat("H[3][6]", 18).replace("\n", ""), {"z": 5}),
    "flat c, a product": (flat("H[3*6]", 2), {"z": 5}),
    "flat c, columns first": (flat("H[6 * 3]", 6), {"z": 5}),
    "flat c with macros": ("#define Z 5 // size\n#define MB 3\n#define NB 6\n" + flat("H[MB][NB]", 9), {}),
    "pandas printed": (pandas.DataFrame(BASE).to_string(), {"z": 5}),
    "pandas as base": (pandas.DataFrame(BASE).to_csv(), {"z": 5, "code_format": "qc"}),
    "corner label": (pandas.DataFrame(BASE).to_csv(index_label="row"), {"z": 5}),
    "matlab": ("Z = 5; % size\nHb2 = ...\n[ " + table(BASE, ", ").replace(", 4", ", ... more\n 4") + "];", {}),
    "two literals": (f"A = [1 2; 3 4];\nB = {BASE.tolist()}", {"z": 5, "code_variable": "b"}),
    "c": ("const int B[3][6] = " + str(BASE.tolist()).replace("[", "{").replace("]", "}\n") + ";", {"z": 5}),
    "mat": (saved(lambda file: savemat(file, {"B": BASE, "Z": 5})), {}),
    "mat struct": (saved(lambda file: savemat(file, {"s": {"B": BASE, "Z": 5, "ber": FULL / 3, "by": "me"}})), {}),
    "matlab struct": (f"sim.Z = 5;\ncode.base = [{table(BASE)}];", {}),
    "latex without spaces": (table(BASE, "&", "\\\\\n"), {"z": 5}),
    "ampersands": (table(BASE, "&"), {"z": 5}),
    "markdown": ("|" + table(BASE, " | ", " |\n|")[:-1], {"z": 5}),
    "a bar between the halves": (table(np.insert(BASE.astype(str), 3, "|", axis=1)), {"z": 5}),
    "a space among tabs": (table(BASE, "\t").replace("3\t2", "3 2"), {"z": 5}),
    "decimal commas": (table(BASE * 1.0, ";").replace(".", ","), {"z": 5}),
    "rows in brackets": (table([[row] for row in BASE.tolist()]), {"z": 5}),
    "numbered lists": ("".join(f"row{i}: {row}\n" for i, row in enumerate(BASE.tolist())), {"z": 5}),
    "z above brackets": (f"Z = 5\n{BASE.tolist()}", {}),
    "numpy printed": (str(BASE), {"z": 5}),
    "typed python": (f"Z: int = 5\nB: np.ndarray = np.array({BASE.tolist()}, dtype=int)", {}),
    "python tuples": ("Z = 5\nB = " + nested(BASE, "(", ")", ",\n"), {}),
    "python tuples in numpy": ("Z = 5\nB = np.array(" + nested(BASE, "(", ")") + ")", {}),
    "python list of tuples": (f"Z = 5\nB = {list(map(tuple, BASE.tolist()))}", {}),
    "json with an address": (json.dumps({"from": "https://example.org/#[1]", "z": 5, "base": BASE.tolist()}), {}),
    "c in a function": ("void f(void) {\n int Z = 5;\n int B[3][6] = " + nested(BASE, "{", "}") + ";\n}", {}),
    "systemverilog": ("localparam int Z = 5;\nint B [0:2][0:5] = " + nested(BASE, "'{", "}", ",\n") + ";", {}),
    "vhdl": ("constant Z : natural := 5; -- (1, 2)\nconstant B : t(0 to 2) := " + nested(BASE, "(", ")") + ";", {}),
    "xlsx": (workbook(base=BASE.tolist()), {"z": 5}),
    "xlsx with a title": (workbook(a=[["My code, Z = 5"], [], *([None, *row] for row in BASE.tolist())]), {}),
    "xlsx with a header": (workbook(a=[[6, 3, 5], *BASE.tolist()]), {}),
    "xlsx with empty cells": (workbook(a=np.where(BASE < 0, None, BASE).tolist()), {"z": 5}),
    "xlsx of text": (workbook(a=np.where(BASE < 0, "\N{EN DASH}", BASE.astype(str)).tolist()), {"z": 5}),
    "xlsx in one column": (workbook(a=[[line] for line in table(BASE).splitlines()]), {"z": 5}),
    "xlsx with a cover": (workbook(about=[["N", 30], ["K", 15]], base=BASE.tolist(), spare=[]), {"z": 5}),
    "yaml": (yaml.safe_dump({"z": 5, "base": BASE.tolist()}), {}),
    "yaml rows": ("# Z = 5\n" + yaml.safe_dump({"base": BASE.tolist()}, default_flow_style=None), {}),
    "yaml on a line": (f"z: 5\nbase: {BASE.tolist()}\n", {}),
    "yaml of sd-fec": (yaml.safe_dump({"mine": sdfec(BASE.tolist(), 5)}, default_flow_style=None), {}),
    "yaml of sd-fec without a name": (yaml.safe_dump(sdfec(BASE.tolist(), 5)), {}),
    "yaml of sd-fec as json": (json.dumps(sdfec(BASE.tolist(), 5), indent="\t"), {}),
}
SAVINGS = [
    lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    lambda text: text.replace("\n", "\r").encode("utf-16"),
    lambda text: ("\n\n" + text.replace("\n", "\n \n")).encode(),
    lambda text: text.rstrip("\n").encode(),
    lambda text: ("Parity-check matrix, rate 1/2 (N 30)\n\n" + text).encode(),
]


@pytest.mark.parametrize("name", EXPANDED)
@settings(max_examples=15)
@given(any_codes)
def test_expanded_matrices_round_trip(name, code):
    np.testing.assert_array_equal(read(EXPANDED[name](code.dense())).dense(), code.dense())


@given(quasi_cyclic_codes(), st.booleans())
def test_qc_files_round_trip_with_their_puncturing(code, punctured):
    code = replace(code, punctured=tuple(range(code.z, 2 * code.z)) * punctured)
    assert read(base.write(code)) == code


@pytest.mark.parametrize("name", [*EXPANDED, *(f"base: {name}" for name in BASES)])
def test_the_way_a_file_was_saved_changes_nothing(name):
    content, options = (EXPANDED[name](H), {}) if name in EXPANDED else BASES[name.removeprefix("base: ")]
    assert read(content, **options) == CODE
    savings = SAVINGS[:-1] if "yaml" in name else SAVINGS  # In YAML, a title has to be a comment.
    for save in savings if isinstance(content, str) else ():
        assert read(save(content), **options) == CODE


@pytest.mark.parametrize("between", [";", " "])
@pytest.mark.parametrize("repeat_rows", [True, False])
def test_the_3gpp_table(between, repeat_rows):
    cells = catalogue._cells(catalogue._tables("nr")["nr-bg2"])
    rows = [[i if repeat_rows or k == 0 or cells[k - 1][0] != i else "", j, *s] for k, (i, j, s) in enumerate(cells)]
    text = "Row;Column;Set index\n" + table([["", "", *range(8)], *rows], between)
    assert read(text, z=10, base_rows=7) == named_code("nr-bg2", 10, 7)
    with pytest.raises(InputError, match=r"line 198: .* truncated"):
        read(text[: text.rindex("\n", 0, -1)], z=10)


def test_python_matrices_and_listed_bits():
    assert read_code(H) == read_code(sparse.csr_matrix(H)) == read_code(BASE.tolist(), z=5) == CODE
    assert read(table(lists(H)), code_format="rows") == CODE
    assert read("puncture [2]: 3 4\n" + pairs(H)).punctured == (3, 4)


def test_lists_of_bits_with_padding_and_headers():
    h = np.array([[1, 1, 0, 1, 0, 0, 1], [0, 1, 1, 0, 1, 0, 0], [1, 0, 1, 0, 0, 1, 1]])
    unordered = padded([np.roll(row, 1) for row in lists(h)])
    bodies = [lists(h), lists(h, 0), padded(lists(h)), padded(lists(h, 0), -1), [[*row, 0] for row in lists(h)]]
    headers = ["7 3\n", "3 7\n", "7\n3\n", "n: 7\n"]
    for text in [head + table(body) for head in headers for body in [*bodies, unordered]] + [*map(table, bodies)]:
        np.testing.assert_array_equal(read(text, code_format="rows").dense(), h)
    with pytest.raises(InputError, match=r"line 2: .* padding or the first bit: .*`n: 7`.*`n: 8`"):
        read(table(unordered), code_format="rows")


def test_small_tables():
    narrow = regular_code(2, 3, 21, 7, 1)
    assert read(base.write(narrow)) == narrow
    assert read("110100\n011010\n101001").row_lists() == [[0, 1, 3], [1, 2, 4], [0, 2, 5]]
    assert read("Tanner code 155 64 20\n" + table(FULL), z=31) == named_code("tanner-155")
    shifts = np.outer(range(3), range(5)) % 5
    array_code = Code.from_circulants("", (3, 5), 5, [(i, j, s) for (i, j), s in np.ndenumerate(shifts)])
    assert read(table(shifts), z=5) == array_code


@pytest.mark.parametrize(
    ("content", "options", "note"),
    [
        (table([(6, 3, 5), *np.where(BASE == 4, 9, BASE)]), {}, "shifts reach 9 (line 2) and are taken mod Z=5"),
        (table(BASE + 1), {"z": 5, "zero_block": 0}, "its shift plus 1"),
        (table(BASE).replace("4", "9"), {"z": 5, "z_scaling": "mod"}, None),
        (table(H[:5]) + "\n" + table(H[5:]), {}, "line 7: rows go on after a break"),
        (table(H[:5], end="\n\n") + "# rate 2/3\n" + table(H[5:], end="\n\n"), {}, "line 12: rows go on"),
        (table(H[:1]) + "\n" + table(H[1:]), {}, None),
        (table(H, end="\n\n"), {}, None),
        ("constant B : t := (\n" + table(BASE, ", ", ",\n")[:-2] + ");", {"z": 5}, "each line is read as one row"),
        (table([H.shape, *H[:5]]) + "\n" + table(H[5:]), {}, None),
        (pandas.DataFrame(H).to_csv(), {"code_format": "dense"}, None),
        (saved(lambda file: savemat(file, {"H": H, "Z": 5})), {}, None),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_choices_are_noted(content, options, note):
    code = read(content, **options)
    assert code == CODE
    assert [note in each for each in code.notes] == ([True] if note else [])


def test_information_bits_that_are_not_the_first_are_noted():
    assert read(ALIST + information(range(15))).notes == ()
    assert "not used" in read(ALIST + information(range(15, 30))).notes[0]


@pytest.mark.parametrize("between", [" ", "\t", ",", ", ", ";", " | ", " & "])
@pytest.mark.parametrize("rows", [(0, 1, 2), (0,), (1,), (2,)])
def test_no_mark_between_two_shifts_passes_for_a_separator(between, rows):
    def text(cell):
        return table([[*row[:5], cell if i in rows else row[5]] for i, row in enumerate(BASE)], between)

    summed = expanded([[*row[:5], (3, 1) if i in rows else row[5]] for i, row in enumerate(BASE)], 5)
    marks = [*(mark for mark in string.punctuation if mark not in between), "][", ")(", "//", "\N{CIRCLED PLUS}"]
    cells = [f"3{mark}1" for mark in marks] + ["3 +1", "(3,1)", "[3 1]", "{3, 1}", '"3,1"', "3(1)"]
    if between != " ":
        cells.append("3 1")
    for cell in cells:
        if cell == "3+1" or (cell == "3&1" and "&" not in between):
            np.testing.assert_array_equal(read(text(cell), z=5).dense(), summed)
        else:
            with pytest.raises(InputError):
                pytest.fail(f"{cell} gives {read(text(cell), z=5)}")


@pytest.mark.parametrize("cell", ["3|1", "(3,1)", "3/1", "3 +1"])
@pytest.mark.parametrize(
    "write",
    [
        lambda rows: f"B = [{table(rows)}];",
        lambda rows: "B = " + nested(rows, "[", "]"),
        lambda rows: "int B[3][6] = " + nested(rows, "{", "}") + ";",
        lambda rows: "B:\n" + "".join(f"- {row}\n" for row in rows),
        lambda rows: workbook(B=rows),
    ],
)
def test_nor_does_one_in_source_code_or_a_workbook(write, cell):
    with pytest.raises(InputError):
        read(write([[*row[:5], cell] for row in BASE.tolist()]), z=5)


def test_a_row_full_of_unknown_marks_is_no_title():
    with pytest.raises(InputError, match=r"line 1: 1/2 is not a whole number; write two circulants as a\+b"):
        read("1/2 0/3 2/4 1/3 0\n" + table(FULL), z=31)


def test_a_header_may_give_k():
    assert read(table([(155, 62, 31), *FULL])) == named_code("tanner-155")


def test_5g_tables_are_told_to_puncture_unless_they_do():
    code = named_code("nr-bg2", 4)
    assert read(base.write(code)).notes == ()
    assert "punctured=1-8" in read(base.write(replace(code, punctured=()))).notes[0]


def test_options_from_python_are_converted_or_refused():
    scaled = np.where(BASE < 0, 99, 4 * BASE + 3)
    assert read_code(scaled, z=5.0, z_scaling="20", zero_block="99", transpose="false", code_format="QC") == CODE
    assert read_code(scaled.T, z="5", z_scaling=np.int64(20), zero_block=np.uint8(99), transpose=np.True_) == CODE
    wrong = {"z": (0, 5.5, True, [5]), "z_scaling": ("floor", 0), "transpose": ("maybe",), "zero_block": ("x",)}
    for name, values in (wrong | {"code_format": ("csv",), "lifting": (5,)}).items():
        for value in values:
            with pytest.raises(InputError, match=f"^{name}=.* must be|called {name}"):
                read_code(BASE, **{"z": 5, name: value})


@pytest.mark.parametrize(
    ("start", "repeated", "end"),
    [
        ("", "1 ", ";"),
        ("", "-", "1"),
        ("[", "/* ", ""),
        ("[1", "\n", "]"),
        ("[]", ".", ""),
        ("[]", "a.", ""),
        ("[]", "a(", ""),
        ("[]", "a=", ""),
        ("[]", "'", ""),
        ("x=[", "(", "]"),
        ("a: [", "[", ""),
    ],
)
def test_long_lines_take_no_quadratic_time(start, repeated, end):
    began = time.process_time()
    with pytest.raises(InputError):
        read(start + repeated * 100_000 + end)
    assert time.process_time() - began < 5


def with_line(text, number, new):
    lines = text.split("\n")
    return "\n".join([*lines[: number - 1], new, *lines[number:]])


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (ALIST[:-30], {}, "line 47: .* truncated"),
        (ALIST[:20], {}, "line 3: .* truncated"),
        (with_line(ALIST, 5, "5 12"), {}, "line 5: the lists disagree: column 1 names row 12"),
        (with_line(ALIST, 5, "5 16"), {}, "line 5: index 16 is out of range, which is 1 to 15"),
        (with_line(ALIST, 5, "5"), {}, "line 5: column 1 has degree 2, but lists 1"),
        (with_line(ALIST, 5, "5 1l"), {}, "line 5: 1l is not a whole number"),
        (ALIST + "1 2\n", {}, "line 50: numbers go on"),
        (with_line(ALIST, 1, "30 15 16"), {}, r"GF\(16\)"),
        (with_line(ALIST, 1, "3000000000 15"), {}, "past the limit"),
        (ALIST, {"z": 3}, "not made of circulants of z=3, but of 5"),
        (table(BASE), {}, "base matrix, .* as in z=54"),
        (table(BASE), {"z": 4}, "line 1: shift 4 is not below z=4.*z_scaling=mod.*zero_block=4"),
        (table(BASE), {"z": 200_000}, "past the limit"),
        (table(BASE)[:-6], {"z": 5}, "line 3: 4 entries.* truncated"),
        (table(BASE).replace("1", "l", 1), {"z": 5}, "line 1: l is not a whole number"),
        (table(BASE).replace("-1", "-2", 1), {"z": 5}, "both -1 and -2"),
        (table(BASE, ",").replace("3,2", "3,n/a"), {"z": 5}, "line 2: both signs and -1"),
        (table(H, ",").replace("0", "#DIV/0!", 1), {}, "line 1: #DIV/0! is a spreadsheet's error"),
        (table([[*row[:4], "", *row[5:]] for row in H], ","), {}, "column 5 is empty"),
        (table(BASE, zero_block=0), {"z": 5}, "zero_block=0 .* zero_block=none"),
        (table([*BASE, [0, 1, 1, 1, 1, 1]]), {"z": 5}, "line 4: .* puncturing pattern or a row of shifts"),
        (table([range(6), *BASE]), {"z": 7}, "numbering or shifts"),
        (table([(6, 3, 5), *BASE[:2]]), {}, "line 1: the header says 6 3 5, but 2 rows of 6 follow"),
        (base.write(CODE), {"z": 7}, "line 1: the file says Z=5, but z=7"),
        ("# Z = 3\n" + table(BASE), {}, "line 2: shift 4 is not below z=3.*z_scaling=mod"),
        (f"z = 3;\nz0 = 5;\nB = {BASE.tolist()};", {}, "shift 4 is not below z=3.*z_scaling=mod"),
        (table([(3, 6, 4), *BASE]), {}, "shift 4 is not below z=4"),
        *[
            (f"Z = {z}\nB = {BASE.tolist()}", {}, "no one plain number")
            for z in ("5 * 2", "60 / 6", "60 // 6", "5^2", "5 << 1", "5+5", "5.5", "5:5:20", "5\nZ *= 2", "5\nZ = 2*Z")
        ],
        *[(f"# Z = {z}\n" + table(BASE), {}, "no one plain") for z in ("5 to 9", "5, 6, ..., 9", "5..9", "5 10 15")],
        ("# block size: 30\n" + table(BASE), {}, "line 1: .* z=30 for the first, or z=5 for the second"),
        ("30\n" + table(BASE), {}, "line 1: .* z=30 for the first, or z=5 for the second"),
        (table(BASE, zero_block=255), {"z": 5, "z_scaling": "mod"}, "255 fills 6 cells.*zero_block=255.*=none"),
        (table([(6, 3, 5), *BASE], zero_block=5), {}, "zero_block=5"),
        (saved(lambda file: savemat(file, {"H": BASE >= 0, "P": BASE, "Z": 5})), {}, "protograph.*code_variable"),
        (f"Z = 5;\nH = [{table((BASE >= 0) * 1)}];", {}, "protograph.*code_format=dense"),
        (table([(3, 6, 5), *BASE.T, (0, 1, 1)]), {"transpose": True}, "punctures columns"),
        (table([range(5), *FULL]), {"z": 31}, "first row .* numbering or shifts"),
        (table(np.c_[1:4, FULL]), {"z": 31}, "first column .* numbering or shifts"),
        (table([(0, *range(5)), *np.c_[0:3, FULL]]), {"z": 31}, "numbering or shifts"),
        (table([(15, 30), *np.argwhere(H)[:-9]]), {}, "line 1: this may be the sizes or a one.* truncated"),
        (table([(15, 30), *np.roll(np.argwhere(H), 7, axis=0) + 1]), {}, "line 1: this may be the sizes or a one"),
        (table([(30, 15), *lists(H)[:-1]]), {"code_format": "rows"}, "line 1: this may be the sizes or a check"),
        ("m: 15\n" + table(lists(H)[:-1]), {"code_format": "rows"}, "says 15 checks, but 14"),
        (flat("H[18]", 6), {"z": 5}, "flat list does not say"),
        (flat("H[3*6]", 3), {"z": 5}, "flat list does not say"),
        (flat("H[4][6]", 6), {"z": 5}, "declared as 4 x 6, but has 18"),
        ("B = [" + table(BASE, ", ", ",\n") + "]", {"z": 5}, "as in MATLAB, or part of one flat list"),
        (f"B = {[BASE.tolist()] * 2}", {"z": 5}, "several tables"),
        (saved(lambda file: np.savez(file, indices=[0], indptr=[0, 1])), {}, "save_npz"),
        (table(H[:7]), {}, "line 7: .* truncated"),
        (table(H.T), {}, "transpose=true .* transpose=false"),
        (table(H), {"z": 3}, "leave out z .* code_format=base"),
        (table(H, ",").replace("0", "", 2), {}, "line 1: a cell is empty"),
        (table(H * 3), {"code_format": "dense"}, "line 1: 3 is neither 0 nor 1"),
        (pairs(H)[:-6], {}, "says 60 ones, but 59"),
        (f"B = {BASE.tolist()} - 1;", {"z": 5}, "computed"),
        (f"B = {BASE.tolist()}';", {"z": 5}, "computed"),
        (f"B = {BASE.tolist()};\nB(1, 2) = 3;", {"z": 5}, "assigned again"),
        (f"\nB = {BASE.tolist()}"[:-9], {"z": 5}, "line 2: this bracket is never closed"),
        (f"A = [1 2; 3 4];\nB = {BASE.tolist()}", {"z": 5}, "give code_variable .*: A, B"),
        (EXPANDED["mtx"](H)[:-8], {}, "damaged or truncated"),
        (EXPANDED["mtx"](H).replace(" 1\n", " 2\n"), {}, "holds 2, and only binary"),
        (EXPANDED["mtx"](H).replace("15 30", "15 3000000000"), {}, "past the limit"),
        (EXPANDED["npz"](H)[:-40], {}, "damaged or truncated"),
        (saved(lambda file: np.save(file, np.array([[{}]]))), {}, "pickled"),
        (b"MATLAB 7.3".ljust(126) + b"IM", {}, "-v7"),
        (ALIST + information(range(20, 35)), {}, "information bits at its end must be from 0 to 29"),
        (ALIST + information(range(15))[:-4], {}, "line 51: numbers go on"),
        (unpadded(np.c_[np.eye(15, dtype=int), H[:, :15]]) + information(range(15)), {}, "generator matrix"),
        (ALIST, {"n": 31}, "30 columns, not n=31"),
        *[
            (private, {"z": 5}, f"{cause}.*The formats that are read are alist")
            for private, cause in {
                "constant A : t := (\n0, 1,\n0, 2);\nconstant B : t := (\n3, 1,\n2, 4);": "line 2: a flat list",
                "t = '{'{'{0, 1}, '{2, 3}},\n'{'{1, 1}, '{3, 4}}};": "lists in cells",
                "B = [[0, [3, 1], 2, 3, 4], [1, [0, 2], 4, 1, 1]]": "lists in cells",
                "B = {0 1 [3 1]; 2 4 [0 2]};": "lists in cells",
                "B = {[0 1 2\n3 4 0], [1 1 2\n0 4 3]};": "several tables",
                "B = [[0 1] [2 3]; [4 0] [1 3]];": "several tables",
                "B:\n- [0, 1, [3, 1]]\n- [2, 4, [0, 2]]": "line 2: .* lists in cells",
                "B:\n- {r: 0, c: 1}": "no list of rows",
                '{"row": [0, 0, 1, 1],\n"col": [0, 1, 1, 2],\n"shift": [3, 1, 4, 2]}': "no table",
                "case (i)\n4'd0: shift = 3;\n4'd1: shift = 2;\nendcase": "no table",
                f"Rate one half\n{table(BASE)}Rate two thirds\n{table(BASE)}": "line 5: .* several tables keep one",
            }.items()
        ],
        ("B = " + nested(BASE, "(", ")", ",\n")[:-22], {"z": 5}, "never closed"),
        (f"s.B = {BASE.tolist()};\ns.B(1, 2) = 3;", {"z": 5}, "assigned again"),
        (f"B = 2 *\n{BASE.tolist()}", {"z": 5}, "computed"),
        (bytes(range(256)), {}, "not text"),
        ("", {}, "no table"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_refusals_name_the_file_the_line_and_the_cause(content, options, message):
    with pytest.raises(InputError, match=rf"mine\.dat: .*{message}"):
        read(content, **options)


@pytest.mark.slow
@settings(max_examples=1500)
@given(st.sampled_from([*EXPANDED, *BASES]), st.data())
def test_damaged_files_are_read_or_refused(name, data):
    content, options = BASES[name] if name in BASES else (EXPANDED[name](H), {})
    content = content.encode() if isinstance(content, str) else content
    start = data.draw(st.integers(0, len(content)))
    patch = data.draw(st.binary(max_size=3) | st.text("0123456789 -+,;.\n[]e", max_size=14).map(str.encode))
    damaged = content[:start] + patch + content[start + data.draw(st.sampled_from([0, 1, len(patch), 9, 10**6])) :]
    with contextlib.suppress(InputError):
        code = read(damaged, **options)
        assert "alist" not in name or code == CODE, "an alist says everything twice, so damage cannot pass"


def test_a_mark_between_spaces_may_divide_a_table_of_bits(tmp_path):
    (tmp_path / "h.txt").write_text("1 1 0 1 , 1 0 0\n1 0 1 1 , 0 1 0\n0 1 1 1 , 0 0 1\n")
    assert read_code(tmp_path / "h.txt").row_lists() == [[0, 1, 3, 4], [0, 2, 3, 5], [1, 2, 3, 6]]

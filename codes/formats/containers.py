"""The formats that SciPy and NumPy read: Matrix Market, MATLAB's .mat, .npy and .npz. Sizes are checked first."""

import io
import math
import re
import warnings
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from codes.errors import InputError, shown
from codes.formats import arrays
from codes.formats.lifting import Z_NAMES
from codes.formats.literal import choose_variable
from codes.formats.options import Options
from codes.matrix import Code, check_size

MAX_UNPACKED = 2**29  # bytes
# Version 4 has no signature: a type, two sizes, a flag and the length of the name that follows.
_MAT_4 = re.compile(rb"[\0-\x34]\0\0\0.{8}[\0\x01]\0\0\0.\0\0\0[A-Za-z]", re.DOTALL)


@contextmanager
def _reading(kind: str) -> Iterator[None]:
    """These libraries raise nearly anything on a damaged file."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except InputError:
        raise
    except Exception as error:
        raise InputError(f"this {kind} file is damaged or truncated: {shown(error, 120)}") from None


def _check_unpacked(size: int) -> None:
    if size > MAX_UNPACKED:
        raise InputError(f"it unpacks to more than the limit of {MAX_UNPACKED >> 20} MiB: save H alone, as sparse")


def read_market(text: str, options: Options) -> Code:
    from scipy.io import mminfo, mmread

    # Blank lines become comments above the sizes, so that SciPy's line numbers stay true.
    start = text.lower().index("%%matrixmarket")
    banner, _, rest = text[start:].partition("\n")
    content = "%%MatrixMarket" + banner[14:].lower() + "\n" + "%\n" * text.count("\n", 0, start) + rest.rstrip() + "\n"
    with _reading("Matrix Market"):
        m, n, entries, *_ = mminfo(io.BytesIO(content.encode()))
        check_size(m, n, entries if "coordinate" in banner.lower() else 0)
        _check_unpacked(8 * entries)
        body = re.sub(r"(?m)^%.*", "", rest)
        if "real" not in banner.lower() and (slip := re.search(r"[^\d\s+-]", body)):
            line = 2 + text.count("\n", 0, start) + body.count("\n", 0, slip.start())
            raise InputError(f"line {line}: only whole numbers belong here")
        matrix = mmread(io.BytesIO(content.encode()))
    return arrays.read(matrix, options)


def write_market(code: Code) -> str:
    ones = "".join(f"{row + 1} {column + 1} 1\n" for row, columns in enumerate(code.row_lists()) for column in columns)
    return f"%%MatrixMarket matrix coordinate integer general\n{code.m} {code.n} {code.edges}\n{ones}"


def is_mat(content: bytes) -> bool:
    version_5 = content.startswith(b"MATLAB") and content[126:128] in (b"IM", b"MI")
    return version_5 or content.startswith(b"\x89HDF") or bool(_MAT_4.match(content))


def read_mat(content: bytes, options: Options) -> Code:
    from scipy.io import loadmat, whosmat

    if content.startswith((b"MATLAB 7.3", b"\x89HDF")):
        raise InputError("MATLAB's HDF5 files cannot be read: save the matrix with save(..., '-v7')")
    with _reading(".mat"):
        _check_unpacked(_unpacked_size(content))
        listed = [each for each in whosmat(io.BytesIO(content)) if each[2] not in ("char", "cell", "struct", "object")]
        shapes = {name: shape for name, shape, _ in listed}
        name, z_name = _choose(shapes, options)
        check_size(*shapes[name])
        variables = loadmat(io.BytesIO(content), variable_names=[name, z_name or name])
        if hasattr(variables[name], "check_format"):
            variables[name].check_format(full_check=True)
        said = _said(variables, z_name)
    return arrays.read(variables[name], options, said)


def _unpacked_size(content: bytes) -> int:
    """Of a version-5 file's elements, without holding them."""
    order: Any = "little" if content[126:128] == b"IM" else "big"
    total, place = 0, 128
    while content.startswith(b"MATLAB") and place + 8 <= len(content) and total <= MAX_UNPACKED:
        kind, size = (int.from_bytes(content[at : at + 4], order) for at in (place, place + 4))
        data, place = content[place + 8 : place + 8 + size], place + 8 + size
        unpacker = zlib.decompressobj()
        while kind == 15 and data and total <= MAX_UNPACKED:
            total += len(unpacker.decompress(data, 2**22))
            data = unpacker.unconsumed_tail
    return total


def read_numpy(content: bytes, options: Options) -> Code:
    from scipy import sparse

    with _reading("NumPy"):
        if not content.startswith(b"PK"):
            _shape_of(io.BytesIO(content))
            return arrays.read(np.load(io.BytesIO(content), allow_pickle=False), options)
        archive = zipfile.ZipFile(io.BytesIO(content))
        if not all(member.endswith(".npy") for member in archive.namelist()):
            raise InputError("this is an archive or a workbook, not a .npz: unpack it, or save the sheet as CSV")
        _check_unpacked(sum(member.file_size for member in archive.infolist()))
        shapes = {member.removesuffix(".npy"): _shape_of(archive.open(member)) for member in archive.namelist()}
        variables = np.load(io.BytesIO(content), allow_pickle=False)
        if {"format", "shape", "data"} <= set(shapes):
            check_size(*variables["shape"].tolist())
            matrix, said = sparse.load_npz(io.BytesIO(content)), ""
            if hasattr(matrix, "check_format"):
                matrix.check_format(full_check=True)
        elif {"indices", "indptr"} <= set(shapes) or {"row", "col"} <= set(shapes):
            raise InputError("it holds the parts of a sparse matrix, but not its format: use scipy.sparse.save_npz")
        else:
            name, z_name = _choose(shapes, options)
            matrix, said = variables[name], _said(variables, z_name)
    return arrays.read(matrix, options, said)


def _said(variables: Any, z_name: str | None) -> str:
    return f"{z_name}={float(variables[z_name].item()):.12g}" if z_name else ""


def _shape_of(file: Any) -> tuple[int, ...]:
    header = (
        np.lib.format.read_array_header_1_0
        if np.lib.format.read_magic(file) == (1, 0)
        else np.lib.format.read_array_header_2_0
    )
    shape, _, dtype = header(file)
    if dtype.hasobject:
        raise InputError("it holds pickled Python objects, which are never loaded: use scipy.sparse.save_npz")
    _check_unpacked(math.prod(shape) * dtype.itemsize)
    return tuple(shape)


def _choose(shapes: dict[str, tuple[int, ...]], options: Options) -> tuple[str, str | None]:
    """The names of the matrix and, if there is one, of Z."""
    matrices = [name for name, shape in shapes.items() if len(shape) == 2 and min(shape) > 1]
    if not matrices:
        raise InputError("it holds no numeric matrix; one inside a struct or cell must be saved on its own")
    sizes = [name for name, shape in shapes.items() if math.prod(shape) == 1 and re.fullmatch(Z_NAMES, name.lower())]
    return choose_variable(matrices, options), sizes[0] if len(sizes) == 1 else None

"""What a user can say about a matrix that its file does not."""

from dataclasses import dataclass, fields
from numbers import Real
from typing import Any

from codes.errors import InputError, nearest, shown

TEXT_FORMATS = ("alist", "base", "dense", "nr-table", "pairs", "qc", "rows")


@dataclass(frozen=True)
class Options:
    """The fields are named as the design keys are, since messages name them."""

    z: int | None = None
    code_format: str | None = None
    code_variable: str | None = None
    transpose: bool | None = None
    zero_block: int | str | None = None  # a number that marks a zero block, or "none"
    z_scaling: int | str | None = None  # "mod", or the z that the shifts were written for
    base_rows: int | None = None


def checked(given: dict[str, Any]) -> Options:
    """From a Python caller's keywords, which no design file has checked."""
    names = [field.name for field in fields(Options)]
    for name in given:
        if name not in names:
            raise InputError(f"no option is called {shown(name)}. The nearest is {nearest(name, names)}")
    return Options(**{name: _value(name, value) for name, value in given.items() if value is not None})


def whole(name: str, value: Any, least: int, otherwise: str = "") -> int:
    """27, 27.0, "27" and NumPy's 27 are all 27."""
    text = str(value).strip().removesuffix(".0") if isinstance(value, Real | str) else ""
    if not (text.isascii() and text.isdigit() and len(text) <= 20 and int(text) >= least):
        raise InputError(f"{name}={shown(value)} must be a whole number from {least}{otherwise}")
    return int(text)


def _value(name: str, value: Any) -> Any:
    word = str(value).strip().lower()
    if name == "code_variable":
        return str(value)
    if name == "code_format":
        if word not in TEXT_FORMATS:
            raise InputError(f"code_format={shown(value)} must be one of {', '.join(TEXT_FORMATS)}")
        return "base" if word == "qc" else word
    if name == "transpose":
        if word not in ("true", "false", "1", "0"):
            raise InputError(f"transpose={shown(value)} must be true or false")
        return word in ("true", "1")
    if name == "zero_block":
        return word if word == "none" else whole(name, value, 0, ", or none; a negative mark needs no zero_block")
    if name == "z_scaling":
        return word if word == "mod" else whole(name, value, 2, ", or mod")
    return whole(name, value, 1)

"""What a user can say about a matrix that its file does not."""

from dataclasses import dataclass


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

"""Codes, channels, decoders and their error rates. This package knows nothing of hardware cost or studies.

`named_code`, `read_code` and `regular_code` each give a `Code`, which `dse.Design(code=...)` takes.
"""

from typing import TYPE_CHECKING

from codes.lazy import lazy_names

if TYPE_CHECKING:
    from codes.catalogue import named_code
    from codes.constructions.regular import regular_code
    from codes.decoders.function.graph import TannerGraph
    from codes.errors import InputError
    from codes.formats.files import read_code
    from codes.matrix import Code

__all__ = ["Code", "InputError", "TannerGraph", "named_code", "read_code", "regular_code"]

__getattr__ = lazy_names(
    __name__,
    {
        "codes.catalogue": "named_code",
        "codes.constructions.regular": "regular_code",
        "codes.decoders.function.graph": "TannerGraph",
        "codes.errors": "InputError",
        "codes.formats.files": "read_code",
        "codes.matrix": "Code",
    },
)


def __dir__() -> list[str]:
    return list(__all__)

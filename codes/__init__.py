"""Codes, channels, decoders and their error rates. This package knows nothing of hardware cost or studies."""

from codes.catalogue import named_code
from codes.constructions.regular import regular_code
from codes.decoders.function.graph import TannerGraph
from codes.errors import InputError
from codes.formats.files import read_code
from codes.matrix import Code

__all__ = ["Code", "InputError", "TannerGraph", "named_code", "read_code", "regular_code"]

"""The two kinds of technology. Each turns a bill of primitives and its coefficients into figures."""

from costmodels.families.asic import ASIC
from costmodels.families.family import Family
from costmodels.families.fpga import FPGA

FAMILIES: dict[str, Family] = {"asic": ASIC, "fpga": FPGA}

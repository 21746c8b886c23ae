"""How costs move with the node and the supply."""

import functools
import math
from typing import NamedTuple

import numpy as np

from codes.arrays import Array
from costmodels.technologies.data_tables import data_table

_SMALLEST_TESTED_NM = 28
_USUAL_SUPPLY = 1.2  # of a library that states neither its supply nor its node
# A gate's current goes with a power of the supply above the threshold, and exponentially below it.
_THRESHOLD_SHARE, _HIGHEST_THRESHOLD = 0.45, 0.54  # of the nominal supply, and in volts
_CURRENT_POWER = 1.6
_SUBTHRESHOLD_VOLTS = 0.039  # for each factor of e: 90 mV a decade
_LEAKAGE_PER_VOLT = 1.5  # in natural logarithms, as the drain lowers the threshold
# Past the ends of its column, a figure goes with this power of the node.
_POWERS_OUTSIDE = {"area": 2, "nand2_um2": 2, "bit_cell_um2": 2, "delay": 1, "energy": 1, "supply_v": 0}


class Process(NamedTuple):
    node_nm: float | None = None
    voltage: float | None = None


class Ratio(NamedTuple):
    """Between two nodes. Whole decoders scale less than their gates do, by a power that is fitted to published ones."""

    tested: float = 1.0
    untested: float = 1.0  # the part that lies below the nodes of those decoders

    def to_the(self, power: Array) -> Array:
        return np.asarray(self.tested**power * self.untested)


class Scale(NamedTuple):
    """Factors on a technology's own prices."""

    logic_area: Ratio = Ratio()
    ram_area: Ratio = Ratio()
    node_delay: Ratio = Ratio()
    capacitance: Ratio = Ratio()
    supply_delay: float = 1.0
    supply: float = 1.0
    supply_v: float = _USUAL_SUPPLY  # itself, and not a factor
    leakage: float = 1.0  # of a gate
    overdrive: float = 1.0  # the supply, over the usual one at that node


@functools.lru_cache(maxsize=256)
def scale(own: Process, wanted: Process) -> Scale:
    """What `wanted` leaves out stays as it is, except that another node brings its own supply."""

    start, end = (own.node_nm, wanted.node_nm) if own.node_nm and wanted.node_nm else (1.0, 1.0)

    def moved(**powers: float) -> Ratio:
        """Of the product of these columns' powers."""
        whole, tested = (
            math.prod(
                (_at(name, max(end, least)) / _at(name, max(start, least))) ** power for name, power in powers.items()
            )
            for least in (0, _SMALLEST_TESTED_NM)
        )
        return Ratio(tested, whole / tested)

    own_supply = own.voltage or (_at("supply_v", own.node_nm) if own.node_nm else _USUAL_SUPPLY)
    nominal = own_supply * math.prod(moved(supply_v=1))
    supply = wanted.voltage or nominal
    return Scale(
        logic_area=moved(area=0.5, nand2_um2=0.5),
        ram_area=moved(bit_cell_um2=1),
        node_delay=moved(delay=1),
        capacitance=moved(energy=1, supply_v=-2),
        supply_delay=_delay(supply, nominal) / _delay(nominal, nominal),
        supply=supply / own_supply,
        supply_v=supply,
        leakage=supply / own_supply * math.exp(_LEAKAGE_PER_VOLT * (supply - nominal)),
        overdrive=supply / nominal,
    )


def _delay(supply: float, nominal: float) -> float:
    threshold = min(_THRESHOLD_SHARE * nominal, _HIGHEST_THRESHOLD)
    drive = np.logaddexp(0, (supply - threshold) / (_CURRENT_POWER * _SUBTHRESHOLD_VOLTS))
    return float(supply / drive**_CURRENT_POWER)


def _at(column: str, node_nm: float) -> float:
    """Between two nodes, on a straight line in logarithms."""
    nodes, values = _table()[column]
    inside = min(max(node_nm, nodes[0]), nodes[-1])
    found = np.exp(np.interp(np.log(inside), np.log(nodes), np.log(values)))
    return float(found * (node_nm / inside) ** _POWERS_OUTSIDE[column])


@functools.cache
def _table() -> dict[str, tuple[list[float], list[float]]]:
    """For each column, the nodes that have a value in it, and those values."""
    rows = data_table("nodes")
    return {
        column: (
            [float(row["node_nm"]) for row in rows if row[column]],
            [float(row[column]) for row in rows if row[column]],
        )
        for column in _POWERS_OUTSIDE
    }

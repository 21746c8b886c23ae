"""The conditions that figures hold under, in words."""

from collections.abc import Sequence

from dse.design.technology_key import technology_of
from dse.display.point import Point, PricedPoint, is_priced
from dse.lists import unique

_MOST = 12  # Of more codes or channels than this, the table's own columns tell.
_STAGES = {"synthesis": "after synthesis", "layout": "after layout"}


def conditions(points: Sequence[Point]) -> list[str]:
    return [*codes_and_channels(points), *technologies(points)]


def codes_and_channels(points: Sequence[Point]) -> list[str]:
    codes = unique(f"Code: {point.code_description}" for point in points)
    channels = unique(f"Channel: {text}" for point in points if (text := point.channel_description))
    return [line for lines in (codes, channels) if len(lines) <= _MOST for line in lines]


def technologies(points: Sequence[Point]) -> list[str]:
    priced = filter(is_priced, points)
    return unique(f"Technology: {point_technology(point)}, {process(point)}; {point.scope}" for point in priced)[:_MOST]


def point_technology(point: Point) -> str:
    return technology_of(point.design).name


def process(point: PricedPoint) -> str:
    """The node and supply, or the FPGA; and the stage."""
    technology = technology_of(point.design)
    if technology.family == "fpga":
        device = point.design.get("device", technology.device)
        words = [f"FPGA {device}" if device else "FPGA"]
    else:
        node_nm = point.design.get("node_nm", technology.node_nm)
        words = [f"{node_nm:g} nm" if node_nm else "node not stated"]
        if node_nm != technology.node_nm and technology.node_nm and not technology.is_typical:
            words[0] += f" (scaled from {technology.node_nm:g})"
        if point.supply_v:
            words.append(f"{point.supply_v:.3g} V")
    return ", ".join([*words, _STAGES.get(point.stage or "", "stage not stated")])

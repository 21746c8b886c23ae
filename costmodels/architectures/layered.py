"""Layered min-sum decoders, after Nguyen-Ly et al. (2017) and Raza et al. (2021).

One datapath serves three styles. `layered` does a step in one clock. `pipelined` has registers after the VNUs,
and stalls a clock between layers that overlap. `full-layers` works on every bit at once.
"""

from dataclasses import dataclass

from codes.channels.channel import Channel
from codes.decoders.soft import switching as activity
from codes.decoders.soft.decoder import SoftDecoder
from codes.decoders.soft.switching import Switching
from codes.errors import InputError
from codes.matrix import Code
from codes.structure.layers import Schedule, layering, schedule
from costmodels.architectures.common import Datapath, control, size_of, stop_test
from costmodels.circuit import FLIP_FLOP, GATE, MUX, NOTHING, REGISTER_DELAY, XOR, Circuit, fan_out, tree
from costmodels.components import check_nodes, memories, permutations, variable_nodes
from costmodels.components.arithmetic import LOADABLE_BIT, index_bits
from costmodels.hardware import Hardware, Timing
from costmodels.parts import Part


def plan_for(code: Code, style: str, rows_per_layer: int, parallelism: int, permutation: str) -> Schedule:
    """Raises InputError if such an architecture does not suit the code."""
    found = layering(code)
    widest = max(map(len, found.layers))
    rows = "base rows" if found.unit > 1 else "checks"
    if style == "full-layers" and not found.full:
        raise InputError(
            f"architecture=full-layers needs layers that each hold every bit, and {code.name} has none:"
            " choose layered or pipelined"
        )
    if rows_per_layer > widest:
        raise InputError(
            f"rows_per_layer={rows_per_layer} is too many: no layer of {code.name} has more than {widest}"
            f" {rows} that share no bit"
        )
    if style == "full-layers" and rows_per_layer != widest:
        raise InputError(f"a full layer of {code.name} is {widest} {rows}: leave out rows_per_layer, or choose layered")
    if found.unit % parallelism:
        divisors = ", ".join(str(each) for each in range(1, found.unit + 1) if found.unit % each == 0)
        raise InputError(f"parallelism={parallelism} must divide the checks of a base row: one of {divisors}")
    if found.unit == 1 and permutation != "mux":
        raise InputError(f"{code.name} is not made of single circulants, so it needs permutation=mux")
    return schedule(code, rows_per_layer, avoid_stalls=style == "pipelined")


@dataclass(frozen=True)
class Layered:
    style: str
    rows_per_layer: int
    parallelism: int
    memory: str
    compressed: bool
    permutation: str
    plan: Schedule  # made once, for the rows as they were given: in the plan's own order they may group otherwise

    def build(self, code: Code, decoder: SoftDecoder, channel: Channel) -> Hardware:
        plan, path, switching = self.plan, Datapath.of(decoder), activity.measure(code, decoder, channel)
        words = len(plan.layers) * plan.unit // self.parallelism
        dc, checks = int(code.row_degrees.max()), self.rows_per_layer * self.parallelism
        lanes = checks * dc
        # Rows of a lower degree leave lanes idle.
        busy = switching.datapath * code.edges / (words * lanes)

        values = self._values(code, plan, path, switching, words)
        reading, writing = (each.toggling(busy) for each in self._permutations(code, plan, path, lanes, words))
        framers = (lanes * path.framer()).toggling(busy)
        check_units = (checks * path.check_unit(dc, self.compressed)).toggling(busy)
        app_units = (lanes * (path.deframer() >> variable_nodes.app_unit(path.q_app))).toggling(busy)
        parts = [
            Part(f"a posteriori memory ({self._values_in(plan)})", values),
            Part(f"{self.permutation} permutations", reading + writing),
            Part("saturation and framing", framers),
            Part("check node units", check_units),
            Part("a posteriori units", app_units),
        ]
        first_half = values >> reading
        if decoder.extrinsic:
            width = check_nodes.compressed_bits(dc, path.width, path.single_min) if self.compressed else dc * path.width
            messages = memories.MEMORIES[self.memory](words, checks * width, switching.messages)
            unpacking = checks * check_nodes.decompressor(dc, path.width) if self.compressed else NOTHING
            unpacking = (unpacking >> lanes * path.deframer()).toggling(busy)
            vnus = (lanes * variable_nodes.vnu(path.q_app)).toggling(busy)
            parts += [Part(f"message memory ({self.memory})", messages), Part("variable node units", unpacking + vnus)]
            first_half = (first_half + (messages >> unpacking)) >> vnus
        second_half = framers >> check_units >> app_units >> writing >> LOADABLE_BIT

        loaded = path.q if self._values_in(plan) == "registers" else 0
        pipelined = self.style == "pipelined"
        if pipelined:
            parts.append(Part("pipeline registers", (lanes * path.q_app * FLIP_FLOP).toggling(busy)))
        stalls = plan.stalls if pipelined else 0  # cycles in which the datapath rests
        parts = [part._replace(circuit=part.circuit.active(words / (words + stalls))) for part in parts]
        parts += [
            *stop_test(code, decoder, None if loaded else lanes),
            *control(code, decoder.max_iterations * words, lanes * path.q_app, loaded),
        ]
        depth = max(first_half.depth, second_half.depth) if pipelined else first_half.depth + second_half.depth
        if decoder.early_stop and loaded and not pipelined:
            # With no cycle to spare, the test follows the last layer, and decides whether the next frame is loaded.
            depth += (tree(XOR, dc) >> tree(GATE, code.m) >> fan_out(code.n * path.q_app)).depth
        size = size_of(code) | path.size | {"lanes": lanes}
        return Hardware(
            self.style, tuple(parts), REGISTER_DELAY + depth, size, Timing(words + stalls, pipelined, stalls)
        )

    def _values_in(self, plan: Schedule) -> str:
        return self.memory if self.parallelism < plan.unit else "registers"

    def _values(self, code: Code, plan: Schedule, path: Datapath, switching: Switching, words: int) -> Circuit:
        """A bank for each base column, of which those in the layer are written."""
        steps, width = plan.unit // self.parallelism, self.parallelism * path.q_app
        if steps == 1:
            bank = (width * LOADABLE_BIT).toggling(switching.app).with_depth(0)
        else:
            bank = memories.MEMORIES[self.memory](steps, width, switching.app) + width * MUX
        return (code.n // plan.unit * bank).active(code.edges * steps / (code.n * words))

    def _permutations(
        self, code: Code, plan: Schedule, path: Datapath, lanes: int, words: int
    ) -> tuple[Circuit, Circuit]:
        """From the banks to the lanes, and back."""
        ports, banks, bits = self.parallelism, code.n // plan.unit, path.q_app
        if self.permutation == "mux":
            # Every edge has its own wire. Within a base row, the rotation takes two values as the steps go by.
            choices = code.edges / plan.unit * (2 if 1 < ports < plan.unit else 1)
            reading = permutations.multiplexers(lanes, bits, choices * ports / lanes)
            return reading, permutations.multiplexers(banks * ports, bits, choices / banks)
        groups = lanes // ports
        if self.permutation == "barrel":
            turning, settings = permutations.barrel_shifter(ports, bits), index_bits(ports)
        else:
            turning, settings = permutations.benes_network(ports, bits), permutations.benes_switches(ports)
        # Values are written back still turned, so one shifter a group is enough. Its settings are a small table.
        table = groups * settings * words / 8 * GATE
        picking = permutations.multiplexers(lanes, bits, plan.links / groups)
        writing = permutations.multiplexers(banks * ports, bits, plan.links / banks)
        return (picking >> groups * turning) + table, writing

"""The blocks that steer a core's datapath, and those that move its frames in and out."""

from costmodels.architectures.layered.core import Core, StopTest
from costmodels.architectures.layered.pipeline import Carried, Cuts, Piece, flip_flops, stage_of
from costmodels.architectures.layered.tables import Tables, layer_fields
from costmodels.blocks import EMPTY, Block, as_block
from costmodels.circuit import FLIP_FLOP, GATE, MUX, NOTHING, RANDOM_DATA, tree
from costmodels.components.arithmetic import HALF_ADDER, adder, address_bits, comparator, equality
from costmodels.components.control import Control, Counter
from costmodels.components.permutations import Multiplexers

TABLE_BIT = GATE * (1 / 8)  # of a small table that is made of logic
COUNTER_RATE = 0.25
PHASE_BITS = 3
UNLOADING_STAGES = 2  # from a bank to `out_word`


def counters(core: Core) -> Block:
    """Unless a layer is done at once, they count as one counter of a frame's steps. `loading` has the rest."""
    limit, steps = core.datapath.decoder.max_iterations, core.layout.all_steps
    if core.does_a_layer_at_once:
        counting = Control(limit - 1) + Counter(steps - 1)
        return counting + Counter(core.stages - 1) if core.stages > 1 else counting
    return as_block(Control(limit * steps).bill())


def addressing(core: Core) -> Block:
    """From a step and a shift to the word that a group meets, and to how far that must turn."""
    layout, bits = core.layout, core.address_bits
    if not bits:
        return EMPTY
    turning = core.turn_bits * HALF_ADDER
    if layout.is_flexible:
        one = adder(bits) >> comparator(bits) + adder(bits) >> bits * MUX + turning + equality(core.turn_bits)
    else:
        one = adder(bits) >> comparator(bits) + bits * HALF_ADDER >> bits * MUX
        tables = bits * len(layout.plans[0].layers) * TABLE_BIT
        one += 2 * tables + (comparator(bits) >> turning) if core.turn_bits else tables
    return as_block(layout.groups * one)


def steering(core: Core) -> Block:
    """What a decoder needs beside its counters if its banks have several words, or its lanes several lengths."""
    layout, ports = core.layout, 1 if core.stages == 1 else 2
    choices = 1 + sum(map(len, layout.links)) / layout.banks
    blocks = addressing(core) + ports * Multiplexers(layout.banks, core.address_bits, choices).bill()
    if layout.is_flexible:
        blocks += 2 * sum(map(len, layout.links)) * GATE + (layout.lanes - 1) * GATE
    return blocks + flip_flops(carried_settings(core), core.cuts_ahead) * FLIP_FLOP


def schedule_tables(core: Core) -> Block:
    """The mode and its word change only between frames."""
    tables = Tables(core)
    roms = tables.modes.rom.active(0) + tables.layers.rom + core.layout.places * tables.shifts.rom
    return roms + (address_bits(tables.modes.words) * (MUX + FLIP_FLOP)).toggling(0)


def port_shifters(core: Core) -> Block:
    """The input shifter and its inverse, with a table of how far each bank rests turned."""
    if core.input_shifter is None:
        return EMPTY
    aiming = core.layout.banks * core.turn_bits * TABLE_BIT
    if core.address_bits:
        aiming >>= core.turn_bits * HALF_ADDER
    back = adder(core.turn_bits) + core.output_shifter if core.output_shifter else EMPTY
    return ((aiming >> core.input_shifter) + back).toggling(RANDOM_DATA).active(_port_share(core))


def own_paths(core: Core) -> Block:
    """The timing paths of the control, which lie beside the one that values take."""
    if not core.layout.is_flexible:
        return addressing(core) + port_shifters(core)
    unturning = adder(core.tag_bits) >> (core.shifter(1) or EMPTY) >> MUX
    return (Tables(core).shifts.rom >> addressing(core)) + unturning


def carried_settings(core: Core) -> list[Carried]:
    """With one code, a stage looks up what it needs by the number of its layer. With several, all goes along."""
    layout, groups = core.layout, core.layout.groups
    carried = [Carried(groups * core.address_bits, Piece.ADDRESS, Piece.WRITE)]
    if not layout.is_flexible:
        is_worked_out = core.address_bits and layout.has_shifters
        return [*carried, Carried(groups * core.turn_bits if is_worked_out else 0, Piece.ADDRESS, Piece.TURN)]
    for name, bits in layer_fields(core).items():
        is_for_reading = name.startswith("first") and core.stop_test is StopTest.TRAILING
        needed = Piece.READ if is_for_reading else Piece.FRAME if name.startswith("framing") else Piece.WRITE
        carried.append(Carried(bits, Piece.LOOK_UP, needed))
    return [
        *carried,
        Carried(groups * core.turn_bits, Piece.ADDRESS, Piece.WRITE),
        Carried(2 * groups * core.turn_bits, Piece.AIM, Piece.TURN),
        Carried(len(layout.merging_groups) * core.turn_bits, Piece.ADDRESS, Piece.MERGE),
    ]


def stall_bits(core: Core) -> int:
    if core.layout.is_flexible:
        return (core.stages - 1).bit_length()
    return max(core.layout.plans[0].timetable(core.stages).waits).bit_length()


def counts_messages(core: Core) -> bool:
    """Whether a counter gives the messages' address. If not, the number of the layer does."""
    return bool(core.stored_bits) and (core.layout.is_flexible or core.layout.steps > 1)


def loading(core: Core, cuts: Cuts) -> Block:
    """All that a core which moves words has, and a core with its whole frame at its pins has not."""
    layout, column_bits = core.layout, address_bits(core.layout.banks)
    counting = _sequencer_bits(core) + column_bits + core.address_bits + PHASE_BITS - round(counters(core).flip_flops)
    tested = {StopTest.NONE: 0, StopTest.AT_ONCE: 2 if core.stages == 1 else 1}.get(core.stop_test, 1)
    if core.stops_after_layers:  # Whether the layer that is judged was the last, and which it was.
        tested += 1 + (address_bits(len(layout.plans[0].layers)) if core.turns_decisions else 0)
    flags = stage_of(Piece.WRITE, cuts) + flip_flops(_carried_by_the_sequencer(core), cuts) + tested
    sequencer = counting * (HALF_ADDER + GATE + FLIP_FLOP) + flags * (GATE + FLIP_FLOP) + layout.banks * GATE
    return as_block(sequencer.toggling(COUNTER_RATE)) + _port(core).toggling(COUNTER_RATE).active(_port_share(core))


def _sequencer_bits(core: Core) -> int:
    layout = core.layout
    entries = Tables(core).layers.words if layout.is_flexible else len(layout.plans[0].layers)
    counts = core.datapath.decoder.max_iterations.bit_length() + address_bits(entries) + core.address_bits
    messages = address_bits(layout.all_steps) if counts_messages(core) else 0
    fresh, ending = int(core.stored_bits > 0), 1
    return counts + stall_bits(core) + messages + fresh + ending


def _carried_by_the_sequencer(core: Core) -> list[Carried]:
    layout, marks = core.layout, 1  # of the iteration's last step
    if layout.steps > 1 and layout.gap_groups:
        marks += 1  # of a layer's first
    if layout.steps > 1 and (core.stops_after_layers or (layout.gap_groups and core.stop_test is StopTest.RUNNING)):
        marks += 1  # and of its last
    return [
        Carried(0 if layout.is_flexible else address_bits(len(layout.plans[0].layers)), Piece.LOOK_UP, Piece.WRITE),
        Carried(core.address_bits, Piece.LOOK_UP, Piece.ADDRESS),
        Carried(address_bits(layout.all_steps) if counts_messages(core) else 0, Piece.LOOK_UP, core.storing_piece),
        Carried(int(core.stored_bits > 0), Piece.LOOK_UP, Piece.SUBTRACT),
        Carried(marks, Piece.LOOK_UP, Piece.WRITE),
    ]


def _port(core: Core) -> Block:
    """A base column is dealt out to the words of its bank, and its signs are gathered from them again."""
    layout, q = core.layout, core.datapath.q_channel
    sizes = layout.lanes_by_steps
    dealing = [Multiplexers(lanes, q, steps).bill() for steps, lanes in sizes.items()]
    gathering = [steps * lanes * GATE for steps, lanes in sizes.items() if layout.steps > 1]
    logic = sum([*dealing, *gathering], NOTHING)
    logic += Multiplexers(layout.lanes, q, len(sizes)).bill()
    words = layout.banks * layout.steps if core.turns_decisions else layout.banks
    logic += Multiplexers(1, layout.lanes + core.tag_bits, words).bill()
    if core.holds_known_bits:
        telling = layout.lanes if core.kept_bits else layout.lanes * layout.banks
        logic += layout.lanes * (q + core.datapath.q_app) * GATE + telling * tree(GATE, core.datapath.q_app)
    leaving, flags = layout.lanes + core.tag_bits + core.address_bits, 4
    unturning: Block = EMPTY
    if core.tag_bits:
        unturning = adder(core.tag_bits) + (core.shifter(1) or EMPTY)
    elif core.input_shifter:
        unturning = as_block(comparator(core.address_bits)) if core.address_bits else EMPTY
        leaving += core.turn_bits if core.output_shifter else 0
    elif core.address_bits and core.loads_turned:
        back = 0 if core.turns_decisions else 1
        unturning, flags = as_block(layout.lanes * (q + back) * MUX + comparator(core.address_bits)), flags + back
    return unturning + logic + (leaving + flags + layout.z) * FLIP_FLOP


def _port_share(core: Core) -> float:
    """Of the cycles of a frame that takes all its iterations."""
    moving = core.layout.banks * core.layout.steps
    return moving / (2 * moving + core.layout.all_steps * core.datapath.decoder.max_iterations)

"""The core of a fully parallel bit-flipping decoder. Under VNSA its word is left turned."""

from collections.abc import Iterator

import numpy as np

from codes.decoders.bitflip.allocation import FLIPS, PASSES
from codes.decoders.bitflip.decoder import BitFlipDecoder
from codes.decoders.bitflip.generators import LFSR_FEEDBACK, Csts, Ivrg, Lfsr, lane_phases
from codes.matrix import Code
from costmodels.components.bit_flipping import energy_lines
from costmodels.netlist import Constant, instance, joined, wires

LFSR_TAPS = Constant([length - i in taps for length, taps in sorted(LFSR_FEEDBACK.items()) for i in range(length)], 1)


def energy_table(momentum: tuple[int, ...], channel_weight: int) -> Constant:
    penalties = [*momentum, *[0] * (2 ** max(1, len(momentum).bit_length()) - len(momentum))]
    return Constant(
        [max(penalties) - penalty + channel_weight * changed for penalty in penalties for changed in (0, 1)]
    )


def core(code: Code, decoder: BitFlipDecoder, max_finder: str) -> Iterator[str]:
    """Unit j has the word's bit v, the received bit y, an energy e, and n for the bit after flipping."""
    types, z, one_hot = decoder.unit_types(code), decoder.ring, max_finder == "leading-zero"
    top, rounds = decoder.top_energy(int(code.column_degrees.max())), len(decoder.momentum)
    lines, checks_of = energy_lines(top, one_hot), np.split(code.rows[code.by_column], code.column_starts[1:-1])
    yield wires(1, "busy", "load")
    yield wires((decoder.max_iterations + 1).bit_length(), "round")
    yield wires(lines, "maximum")
    stop = "satisfied" if decoder.early_stop else "1'b0"
    ports: tuple[str, ...] = "clk", "reset", "start", "1'b1", stop, "busy", "ready", "load", "done", "round"
    yield instance("control", "control", *ports, last=decoder.max_iterations)
    for j in range(code.n):
        yield wires(1, f"v{j}", f"y{j}", f"n{j}", f"f{j}") + f" {wires(rounds.bit_length(), f'age{j}')}" * bool(rounds)
    for i, bits in enumerate(np.split(code.columns, code.row_starts[1:-1])):
        inputs = [f"v{j}" for j in bits] or ["1'b0"]
        yield f"wire c{i}; " + instance("parity_check", f"check{i}", joined(inputs), f"c{i}", dc=len(inputs))
    yield f"wire [{code.m - 1}:0] checks = {joined(f'c{i}' for i in range(code.m))};"
    yield "assign satisfied = ~|checks;"
    yield from _generator(code, decoder)

    for j, kind in enumerate(types.tolist()):
        source = j - j % z + (j - 1) % z
        ports = "clk", "load", f"channel[{j}]", f"n{source}", f"y{source}", f"v{j}", f"y{j}"
        yield instance("bit_registers", f"bit{j}", *ports)
        if rounds:
            yield instance(
                "momentum", f"past{j}", "clk", "load", f"f{source}", f"age{source}", f"age{j}", rounds=rounds
            )
        if kind != PASSES:
            inputs, shape = (
                [f"v{j}", f"y{j}", joined(f"c{i}" for i in checks_of[j])],
                {"dv": len(checks_of[j]), "one_hot": one_hot},
            )
            yield wires(lines, f"e{j}")
            if decoder.is_weighted:
                age, table = f"age{j}" if rounds else "1'b0", energy_table(decoder.momentum, decoder.channel_weight)
                yield instance(
                    "weighted_energy_unit",
                    f"energy{j}",
                    *inputs,
                    age,
                    f"e{j}",
                    **shape,
                    top=top,
                    rounds=rounds,
                    table=table,
                )
            else:
                yield instance("energy_unit", f"energy{j}", *inputs, f"e{j}", **shape, lines=lines)
        if kind == FLIPS:
            # Without early stopping, a decoded word is held.
            granted = " & ".join(
                [f"granted[{j}]"] * bool(decoder.generator) + ["~satisfied"] * (not decoder.early_stop)
            )
            ports = f"v{j}", granted or "1'b1", f"e{j}", "maximum", f"f{j}", f"n{j}"
            yield instance("flip_unit", f"flip{j}", *ports, top=top, one_hot=one_hot)
        else:
            yield f"assign {{f{j}, n{j}}} = {{1'b0, v{j}}};"
    counted = [f"e{j}" for j in np.flatnonzero(types != PASSES)]
    yield instance(
        "leading_zero" if one_hot else "comparator_tree",
        "finder",
        joined(counted),
        "maximum",
        inputs=len(counted),
        top=top,
    )
    yield f"assign word = {joined(f'v{j}' for j in range(code.n))};"


def _generator(code: Code, decoder: BitFlipDecoder) -> Iterator[str]:
    """After a reset it stands where the simulator's first lane starts, and it steps with every cycle of decoding."""
    if not isinstance(generator := decoder.generator, Csts | Ivrg | Lfsr):
        return
    wiring, time, running = generator.wiring(code), int(lane_phases(1)[0]), ("clk", "reset", "busy")
    yield wires(code.n, "granted")
    if isinstance(generator, Csts):
        first = Constant(~np.roll(wiring.sequences[0], time), 1)
        yield instance("csts", "ring", *running, str(first), "granted", length=generator.length, readers=code.n)
    elif isinstance(generator, Ivrg):
        ports = "clk", "round == 0", "checks", f"{{{generator.used}{{1'b1}}}}", "granted"
        places = Constant(wiring.taps.ravel(), 24)
        yield instance("ivrg", "ring", *ports, checks=code.m, readers=code.n, taps=generator.used, places=places)
    else:
        for j, taps in enumerate(wiring.taps.tolist()):
            if not wiring.fitted[j]:
                yield f"assign granted[{j}] = 1'b1;"
                continue
            # Each register's outputs from now on, shortest register first.
            coming = [
                sequence[(tap - time - np.arange(length + 1)) % len(sequence)]
                for length, sequence, tap in zip(sorted(LFSR_FEEDBACK), wiring.sequences[::-1], taps[::-1], strict=True)
            ]
            now = sum(int(each[0]) << k for k, each in enumerate(coming)) < wiring.threshold
            first = Constant([*np.concatenate([each[1:] for each in coming]), now], 1)
            yield instance(
                "lfsr",
                f"lfsr{j}",
                *running,
                f"granted[{j}]",
                threshold=wiring.threshold,
                first=first,
                feedback=LFSR_TAPS,
            )

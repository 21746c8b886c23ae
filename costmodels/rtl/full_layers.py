"""The core of a min-sum decoder that works on a full layer in each clock."""

from typing import NamedTuple

import numpy as np

from codes.decoders.soft.decoder import SoftDecoder
from codes.matrix import Code
from costmodels.architectures.common import Datapath
from costmodels.architectures.layered import Layered
from costmodels.components.arithmetic import index_bits
from costmodels.netlist import Constant, decoder_module, field, instance, joined, wires


class Tables(NamedTuple):
    """Checks work on the codes of magnitudes. A table that is 0 changes nothing."""

    framing: Constant | int
    to_others: Constant
    to_holder: Constant
    deframing: Constant | int
    stored_width: int

    @classmethod
    def of(cls, path: Datapath) -> "Tables":
        rule, limit = path.rule, 2 ** (path.check_q - 1) - 1
        levels, codes = np.unique(rule.frame(np.arange(limit + 1)), return_inverse=True)
        others = rule.shrink(levels)
        holder = np.minimum(levels + int(rule.second_min_offset or 0), limit) if path.single_min else others
        if rule.framing is None:
            return cls(0, Constant(others), Constant(holder), 0, path.width)
        sent = np.unique([*others, *holder])
        width = max(2, 1 + index_bits(len(sent)))

        def table(values: np.ndarray, bits: int) -> Constant:
            # A spare entry past the end keeps a table of zeros from reading as none.
            return Constant([*np.pad(values, (0, 2 ** (bits - 1) - len(values)), "edge"), 1])

        to_others, to_holder = (table(np.searchsorted(sent, each), path.width) for each in (others, holder))
        return cls(table(codes, path.check_q), to_others, to_holder, table(sent, width), width)


def check_processor(dc: int, layers: int, decoder: SoftDecoder, compressed: bool) -> str:
    """The module for one check of each layer: from its bits' values to their new ones."""
    path = Datapath.of(decoder)
    tables, bits, width, index = Tables.of(path), path.q_app, path.width, index_bits(dc)
    kept, packed = tables.stored_width, compressed or path.single_min

    def deframed(name: str, message: str) -> list[str]:
        return [
            wires(path.check_q, name),
            instance("deframer", f"{name}_deframer", message, name, q=path.check_q, width=kept, table=tables.deframing),
        ]

    def widened(name: str) -> str:
        return joined([name, *[f"{name}[{path.check_q - 1}]"] * (bits - path.check_q)])

    def corrected(name: str, source: str, table: Constant) -> list[str]:
        ports = {"in": width - 1, "out": kept - 1, "table": table}
        return [wires(kept - 1, name), instance("table", f"{name}_table", source, name, **ports)]

    body = [wires(dc * width, "framed"), wires(dc * kept, "messages", "old")]
    if packed:
        body += [
            wires(dc, "signs"),
            wires(width - 1, "least"),
            wires(index, "index"),
            wires(1 if path.single_min else width - 1, "second"),
        ]
        finder = "check_single_minimum" if path.single_min else "check_two_minima"
        body += [instance(finder, "finder", "framed", "signs", "least", "second", "index", dc=dc, width=width)]
        body += corrected("to_others", "least", tables.to_others)
        body += corrected("other", "least" if path.single_min else "second", tables.to_holder)
        body += [f"wire [{kept - 2}:0] to_holder = {'second ? other : to_others' if path.single_min else 'other'};"]
        body += [
            instance(
                "decompressor", "spread", "signs", "to_others", "to_holder", "index", "messages", dc=dc, width=kept
            )
        ]
    else:
        body += [wires(dc * width, "found"), instance("check_trees", "finder", "framed", "found", dc=dc, width=width)]
        for k in range(dc):
            body += corrected(f"magnitude{k}", f"found[{k * width} +: {width - 1}]", tables.to_others)
            body += [f"assign {field('messages', k, kept)} = {{found[{k * width + width - 1}], magnitude{k}}};"]
    if decoder.extrinsic and compressed:
        body += [wires(dc, "old_signs"), wires(kept - 1, "old_others", "old_holder"), wires(index, "old_index")]
        new, old = "{signs, to_others, to_holder, index}", "{old_signs, old_others, old_holder, old_index}"
        body += [
            instance("registers", "memory", "clk", "layer", new, old, words=layers, width=dc + 2 * kept - 2 + index)
        ]
        body += [instance("decompressor", "unpack", *old.strip("{}").split(", "), "old", dc=dc, width=kept)]
    elif decoder.extrinsic:
        body += [instance("registers", "memory", "clk", "layer", "messages", "old", words=layers, width=dc * kept)]
    for k in range(dc):
        value = field("values", k, bits)
        if decoder.extrinsic:
            body += [*deframed(f"stored{k}", field("old", k, kept)), wires(bits, f"value{k}")]
            body += [
                instance(
                    "vnu",
                    f"vnu{k}",
                    value,
                    f"fresh ? {bits}'b0 : {widened(f'stored{k}')}",
                    value := f"value{k}",
                    q_app=bits,
                )
            ]
        shape = {"q_app": bits, "q": path.check_q, "width": width, "table": tables.framing}
        body += [instance("framer", f"framer{k}", value, field("framed", k, width), **shape)]
        body += deframed(f"message{k}", field("messages", k, kept))
        body += [instance("app_unit", f"app{k}", value, widened(f"message{k}"), field("updated", k, bits), q_app=bits)]
    bus = f"[{dc * bits - 1}:0]"
    ports = (
        f"input clk, fresh, input [{max(1, index_bits(layers)) - 1}:0] layer, input {bus} values, output {bus} updated"
    )
    return f"module ldpc_check_processor ({ports});\n    " + "\n    ".join(body) + "\nendmodule\n"


def core(code: Code, decoder: SoftDecoder, architecture: Layered) -> str:
    """Each bank holds a base column. A group of lanes takes one edge of each check of a base row."""
    path, plan, dc = Datapath.of(decoder), architecture.plan, int(code.row_degrees.max())
    z, bits, layers = plan.unit, path.q_app, len(plan.layers)
    # The code's rows are already in the order of the layers.
    banks, shifts = np.divmod(code.columns.astype(int).reshape(layers, -1, z, dc)[:, :, 0].reshape(layers, -1), z)
    groups = np.argsort(banks, axis=1)
    turned = np.take_along_axis(shifts, groups, axis=1)  # by layer and bank
    is_barrel = architecture.permutation == "barrel"
    # Behind barrel shifters values are written back still turned, so they rest as the last layer leaves them.
    rest = turned[-1] * is_barrel

    def rotated(bus: str, amount: int) -> str:
        cut = amount % z * bits
        return f"{{{bus}[{cut - 1}:0], {bus}[{z * bits - 1}:{cut}]}}" if cut else bus

    def by_layer(name: str, width: int, choices: list[str]) -> list[str]:
        first = f"wire [{width - 1}:0] {name} = "
        others = [f"layer == {i} ? {each} : " for i, each in enumerate(choices) if each != choices[-1]]
        return [first + "".join(others) + choices[-1] + ";"]

    body = [wires(1, "busy", "load", "last_layer"), wires(decoder.max_iterations.bit_length(), "iteration")]
    body += [wires(max(1, index_bits(layers)), "layer")]
    stop = "satisfied" if decoder.early_stop else "1'b0"
    ports = "clk", "reset", "start", "last_layer", stop, "busy", "ready", "load", "done", "iteration"
    body += [instance("control", "control", *ports, last=decoder.max_iterations - 1)]
    body += [
        instance(
            "counter",
            "layers",
            "clk",
            "load",
            "1'b1",
            "layer",
            "last_layer",
            limit=layers - 1,
            bits=max(1, index_bits(layers)),
        )
    ]
    body += [f"reg [{z * bits - 1}:0] bank{b}; {wires(z * bits, f'in{b}', f'out{b}')}" for b in range(code.n // z)]
    for g in range(code.n // z):
        reads = [(f"bank{b}", turned[i, b], turned[i - 1, b]) for i, b in enumerate(banks[:, g])]
        body += by_layer(f"picked{g}", z * bits, [rotated(bank, 0 if is_barrel else to) for bank, to, _ in reads])
        if is_barrel:
            body += by_layer(f"amount{g}", index_bits(z), [str((to - last) % z) for _, to, last in reads])
            body += [instance("barrel", f"shifter{g}", f"amount{g}", f"picked{g}", f"in{g}", ports=z, width=bits)]
        else:
            body += [f"assign in{g} = picked{g};"]
    for row in range(code.m // layers // z):
        for i in range(z):
            values, updated = (
                joined(field(f"{bus}{row * dc + k}", i, bits) for k in range(dc)) for bus in ("in", "out")
            )
            body += [
                instance("check_processor", f"check{row * z + i}", "clk", "iteration == 0", "layer", values, updated)
            ]
    signs = []
    for b in range(code.n // z):
        writes = [rotated(f"out{groups[i, b]}", 0 if is_barrel else -turned[i, b]) for i in range(layers)]
        body += by_layer(f"next{b}", z * bits, writes)
        places = [b * z + (i + rest[b]) % z for i in range(z)]
        loaded = joined(
            f"{{{{{bits - path.q}{{channel[{j * path.q + path.q - 1}]}}}}, {field('channel', j, path.q)}}}"
            for j in places
        )
        body += [f"always @(posedge clk) bank{b} <= load ? {loaded} : next{b};"]
        signs += [f"out{groups[-1, b]}[{(i - turned[-1, b]) % z * bits + bits - 1}]" for i in range(z)]
    body += [f"assign word = {joined(signs)};"]
    parities = ("^" + joined(f"word[{j}]" for j in row) for row in code.columns.reshape(-1, dc))
    # Without early stopping nothing needs the checks, and the flag stays low.
    body += [f"assign satisfied = ~|{joined(parities)};" if decoder.early_stop else "assign satisfied = 1'b0;"]
    return (
        check_processor(dc, layers, decoder, architecture.compressed)
        + "\n"
        + decoder_module("ldpc_core", code.n, path.q, body)
    )

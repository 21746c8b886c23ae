"""A small plug-in as a user would write it: majority-logic bit flipping."""

from pathlib import Path

SOURCE = """
import numpy as np

import dse
from costmodels import GATE, XOR, BlockDiagram, Register, tree

MARGIN = 0


def decode(graph, received, max_iterations, votes):
    words, iterations = received, np.zeros(len(received), int)
    for _ in range(max_iterations):
        checks = np.add.reduceat(words[:, graph.columns], graph.row_starts[:-1], axis=1) % 2
        iterations += checks.any(axis=1)
        against = np.add.reduceat(checks[:, graph.rows[graph.by_column]], graph.column_starts[:-1], axis=1)
        words = words ^ (against >= votes + MARGIN)
    return words, iterations


def blocks(graph, spare):
    logic = graph.m * tree(XOR, 5) >> graph.n * GATE
    return BlockDiagram({"registers": Register(graph.n + spare), "logic": logic}, path=logic)


KEYS = [
    dse.Key("votes", "unsatisfied checks that flip a bit", dse.Number(1, 9, whole=True), 2),
    dse.Key("spare", "registers more", dse.Number(0, 99, whole=True), 0),
]
dse.register(dse.DecoderPlugin("majority", decode, soft=False, keys=KEYS, blocks=blocks, max_iterations=8))
"""


def write(*changes, path="mine.py"):
    """With each (old, new) replaced."""
    text = SOURCE
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    Path(path).write_text(text)

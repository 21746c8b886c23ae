"""Calls a plug-in's decoding function, and checks what it gives back."""

from dataclasses import dataclass

import numpy as np

from codes.arrays import Array
from codes.channels.quantiser import Quantiser
from codes.decoders.function.graph import graph_of
from codes.identity import identity
from codes.matrix import Code
from codes.user_function import Arguments, UserFunction


@dataclass(frozen=True)
class DecodingFunction:
    function: UserFunction
    arguments: Arguments  # the design keys that it takes, but for the two below
    quantiser: Quantiser
    max_iterations: int
    early_stop: bool
    fewest_iterations: int = 0  # that its hardware can stop after

    @property
    def identity(self) -> str:
        return identity(
            "FunctionDecoder",
            function=self.function,
            arguments=self.arguments,
            quantiser=tuple(self.quantiser),
            max_iterations=self.max_iterations,
            early_stop=self.early_stop,
            fewest_iterations=self.fewest_iterations,
        )

    def decode(self, code: Code, received: Array, seed: tuple[int, int]) -> tuple[Array, Array]:
        """The words, and the iterations that each took."""
        kind = np.int8 if self.quantiser.is_hard else np.float32 if self.quantiser.bits is None else np.int32
        answer = self.function.call(
            **dict(self.arguments),
            graph=graph_of(code),
            received=np.array(received, kind, order="C"),
            max_iterations=self.max_iterations,
            early_stop=self.early_stop,
            random=np.random.default_rng(seed),
        )
        words, iterations = self.function.two_arrays(answer, "words, iterations")
        self._check(words, "words", received.shape, 1)
        self._check(iterations, "iterations", (len(received),), self.max_iterations)
        if not self.early_stop:
            iterations = np.full(len(received), self.max_iterations)
        at_once = iterations == 0
        if (words[at_once] != (received[at_once] if self.quantiser.is_hard else received[at_once] < 0)).any():
            raise self.function.fault("it changed a word in 0 iterations: it must count those that each frame takes")
        return words.astype(bool), np.maximum(iterations.astype(np.int32), self.fewest_iterations)

    def _check(self, values: Array, name: str, shape: tuple[int, ...], most: int) -> None:
        if values.shape != shape:
            raise self.function.fault(f"it gave {name} of shape {values.shape}, where these frames need {shape}")
        if len(wrong := values[~((values >= 0) & (values <= most) & (values == np.floor(values)))]):
            raise self.function.fault(f"its {name} must be whole numbers from 0 to {most}, and it gave {wrong[0]}")

"""A plug-in's decoder as the estimators take it."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from codes.arrays import Array
from codes.channels.channel import Channel
from codes.decoders.decoder import Simulator, Step, batches, check_hard_decisions
from codes.decoders.function.description import DecodingFunction
from codes.decoders.function.simulator import FunctionSimulator
from codes.errors import InputError
from codes.matrix import Code
from codes.structure.shared_blocks import turns


class FunctionDecoder(DecodingFunction):
    default_max_frames = 200_000
    rare_event_obstacle = "needs a built-in decoder"

    @property
    def is_repeatable(self) -> bool:
        return "random" not in self.function.parameters

    def check(self, code: Code) -> None:
        if self.quantiser.is_hard:
            check_hard_decisions(code, self.function.plugin)
        if turns(code).any():
            raise InputError(
                f"with parallelism={code.at_once}, checks of {code.name} that share a bit are worked on at once, which"
                " a plug-in's function does not do: give parallelism=1"
            )
        # Sums over an empty range of edges are where NumPy code goes wrong without a word.
        for what, other, degrees in (("bit", "check", code.column_degrees), ("check", "bit", code.row_degrees)):
            if not degrees.all():
                raise InputError(
                    f"{what} {np.argmin(degrees) + 1} of {code.name} has no {other}, and a plug-in's decoder takes no"
                    " such matrix"
                )

    def giving_up_at(self, limit: int) -> "FunctionDecoder":
        return self

    def chunk_frames(self, code: Code) -> tuple[int, int]:
        frames = max(8, min(1024, 2**19 // code.edges))
        return frames, 4 * frames

    def simulator(self, code: Code, channel: Channel) -> Simulator:
        return FunctionSimulator(code, self, channel)

    def steps(self, code: Code, received: Array, every: bool) -> Iterator[Step]:
        for numbers in batches(code, len(received), one_by_one=not self.is_repeatable):
            seed = 0, int(numbers[0])
            words, iterations = self.decode(code, received[numbers], seed)
            if every:  # The function shows only its last word, so the earlier ones come from runs with lower limits.
                for limit in range(1, iterations.max()):
                    going = numbers[iterations > limit]
                    earlier, _ = replace(self, max_iterations=limit).decode(code, received[going], seed)
                    yield Step(limit, going, earlier, {}, {}, {})
            for count in np.unique(iterations).tolist():
                yield Step(count, numbers[iterations == count], words[iterations == count], {}, {}, {})

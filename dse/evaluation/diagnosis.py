"""Adds the warning for a decoder that its settings have crippled, where its family can find that out."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from codes.cache import Entry, source_version
from dse.evaluation.result_list import Results
from dse.evaluation.targets import Rates, as_simulated, clean_channel

Remember = Callable[[str, str, Callable[[], str]], str]  # given a kind, a key and the work, the work's answer


def diagnosed(points: Iterable[Rates], remember: Remember = lambda kind, key, work: work()) -> Results[Rates]:
    checked = Results[Rates]()
    for point in points:
        setup, warning = point.design.setup, ""
        # Where a target was not reached, the trial starts from a clean channel.
        channel = as_simulated(point).setup.channel or clean_channel(point.design)
        if trial := point.design.family.diagnosis(setup.code, setup.decoder, channel):
            warning = remember(
                "diagnosis", f"{setup.code.fingerprint} {setup.decoder.identity} {channel.identity}", trial
            )
        checked.append(replace(point, warnings=[warning, *point.warnings]) if warning else point)
    return checked


def in_the_cache(kind: str, key: str, work: Callable[[], str]) -> str:
    entry = Entry(kind, f"{source_version()} {key}")
    if (answer := entry.recall(lambda data: str(data["answer"]))) is None:
        entry.remember({"answer": (answer := work())})
    return answer

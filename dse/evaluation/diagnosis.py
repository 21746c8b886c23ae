"""The warning for a fixed-point decoder that its settings have crippled."""

import functools
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from codes.channels.channel import AWGN, BSC, Channel
from codes.decoders.soft.cures import MARGIN_DB, diagnose
from codes.decoders.soft.decoder import MinSum, SoftDecoder
from codes.matrix import Code
from dse.evaluation.labels import key_text
from dse.evaluation.results import Results
from dse.evaluation.targets import Rates, as_simulated
from dse.storage.store import Store

_CLEAN: dict[str, Channel] = {"awgn": AWGN(6.0), "bsc": BSC(0.001)}  # to start from, where a target was not reached


def diagnosed(points: Iterable[Rates], store: Store | None = None) -> Results[Rates]:
    """The points, with that warning where it is due. A store remembers each finding."""
    checked = Results[Rates]()
    for point in points:
        setup, warning = point.design.setup, ""
        if isinstance(setup.decoder, SoftDecoder) and setup.decoder.q is not None:
            channel = as_simulated(point).setup.channel or _CLEAN[point.design["channel"]]
            work = functools.partial(_warning, setup.code, setup.decoder, channel)
            key = f"{setup.code.fingerprint} {setup.decoder.identity} {channel.identity}"
            warning = work() if store is None else store.remembered("diagnosis", key, work)
        checked.append(replace(point, warnings=[warning, *point.warnings]) if warning else point)
    return checked


def _warning(code: Code, decoder: SoftDecoder, channel: Channel) -> str:
    if (found := diagnose(code, decoder, channel)) is None:
        return ""
    own, [(key, value)] = _settings(decoder), vars(found.channel).items()
    cures = [
        f"{_words({name: each for name, each in _settings(cure).items() if each != own[name]})} ({errors} failed)"
        for cure, errors in found.cures
    ]
    return (
        f"{_words(own)} costs this {decoder.q}-bit decoder more than {MARGIN_DB} dB: in a short run at {key}={value:g},"
        f" {found.errors} of {found.frames} frames failed. Try {' or '.join(cures)}"
    )


def _settings(decoder: SoftDecoder) -> dict[str, Any]:
    rule = decoder.rule
    assert isinstance(rule, MinSum)
    rounding = "nearest" if rule.round_to_nearest else "down"
    settings = {"gain": decoder.gain or "llr", "scale": rule.scale, "offset": rule.offset, "rounding": rounding}
    return settings if rule.second_min_offset is None else settings | {"second_min_offset": rule.second_min_offset}


def _words(settings: dict[str, Any]) -> str:
    return " ".join(f"{name}={key_text(value)}" for name, value in settings.items())

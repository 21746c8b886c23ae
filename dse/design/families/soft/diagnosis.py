"""The warning for a fixed-point decoder that its settings have crippled."""

from typing import Any

from codes.channels.channel import Channel
from codes.decoders.soft.cures import MARGIN_DB, diagnose
from codes.decoders.soft.decoder import SoftDecoder
from codes.decoders.soft.description import MinSum
from codes.matrix import Code
from dse.design.values import key_text


def warning(code: Code, decoder: SoftDecoder, channel: Channel) -> str:
    if (found := diagnose(code, decoder, channel)) is None:
        return ""
    own, key, value = _settings(decoder), found.channel.axis.key, found.channel.setting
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

"""Keys that a design accepts, but that change nothing beside its other keys."""

from collections.abc import Iterator

from dse.design import technology_key
from dse.design.interfaces import ChannelFamily
from dse.design.keys import Keys
from dse.design.registry import REGISTRY
from dse.design.table import applying, architecture_family, decoder_family


def idle_key_warnings(keys: Keys, stated: Keys) -> list[str]:
    """None is for a key at its default, since a design file that was written out holds them all."""
    return [
        f"{name} does nothing here: {reason}"
        for name, reason in idle_keys(keys)
        if name in stated and stated[name] != applying(keys)[name].default_for(keys)
    ]


def idle_keys(keys: Keys) -> Iterator[tuple[str, str]]:
    decoder, architecture = decoder_family(keys), architecture_family(keys)
    yield from decoder.idle_keys(keys)
    yield from technology_key.idle_keys(keys)
    for channel in REGISTRY.all(ChannelFamily):
        yield from channel.idle_keys(keys)
    if architecture:
        yield from architecture.idle_keys(keys)
    if decoder.why_no_cost(keys):
        own = [key.name for key in architecture.keys] if architecture else []
        for name in ("node_nm", "voltage", "stage", "device", "clock", *own, "pipeline_stages", "cores", "io_width"):
            yield name, "this decoder is not hardware"

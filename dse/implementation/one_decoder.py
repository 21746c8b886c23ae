"""Verilog and decoded frames are for one fixed decoder, even where a design's decoder follows its channel."""

from codes.errors import InputError
from dse.design.channels import ASSUMED_CHANNEL, CHANNEL_KEYS, has_target
from dse.design.design import Design


def check_one_decoder(design: Design) -> None:
    if has_target(design) and design.family.tuned_to_the_channel(design):
        raise InputError(
            f"this decoder's wiring follows the channel: give the {' or '.join(CHANNEL_KEYS)} that evaluate finds"
        )


def decoder_warnings(design: Design) -> list[str]:
    warnings = [*design.warnings, *design.setup.notes]
    if design.setup.channel is None and design.family.tuned_to_the_channel(design):
        assumed = ASSUMED_CHANNEL.axis.text(ASSUMED_CHANNEL.setting)
        warnings.append(f"no channel is given, so this decoder is wired for {assumed}. Give your own operating point")
    return warnings

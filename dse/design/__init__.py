"""Design keys: checked once, then turned into a code, a channel, a decoder and its hardware."""

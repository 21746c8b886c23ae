"""The built-in families of decoders: their keys, defaults, search recipes and architectures."""

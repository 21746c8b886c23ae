"""The text that stored counts are filed under.

Users keep their stores from release to release, so an identity never changes, whatever its class and fields come to
be called. A new field joins an identity only where it differs from what decoders did before it was there.
"""


def identity(kind: str, /, **values: object) -> str:
    """Each value is a plain number, flag, tuple or None, or has an `identity` of its own."""
    texts = (f"{name}={getattr(value, 'identity', None) or repr(value)}" for name, value in values.items())
    return f"{kind}({', '.join(texts)})"

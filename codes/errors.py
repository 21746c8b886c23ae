"""The one exception that means "the user can fix this"."""

import difflib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager


class InputError(ValueError):
    """Bad input, which the user can mend: a key, a value, a file or a plug-in. It is a kind of ValueError.

    Its message is one line that names what is wrong, where, and what is allowed.

    >>> from codes import InputError, named_code
    >>> try:
    ...     named_code("taner-155")
    ... except InputError as error:
    ...     print(error)
    no code is called taner-155. The nearest is tanner-155
    """


class ClusterError(InputError):
    """The workers cannot be used, which is no fault of any design."""


class PluginError(InputError):
    """A plug-in's own code is at fault."""


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put a file, line or key in front of any InputError raised inside."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}" if place else str(error)) from None


def nearest(word: str, choices: Iterable[str]) -> str:
    """The choice that is spelt most like the word; of those that begin with it as a word of their own, if any do."""
    every = list(choices)
    begun = [each for each in every if each.startswith(f"{word.lower()}_")]
    return difflib.get_close_matches(word.lower(), begun or every, n=1, cutoff=0)[0]


def shown(value: object, limit: int = 60) -> str:
    """A user's value, short and on one line, for quoting in a message."""
    text = str(value)
    text = text if len(text) <= limit else text[:limit] + "..."
    return text if text.isprintable() and text else repr(text)


def word_list(items: Sequence[str], conjunction: str = "and") -> str:
    """A list for a message: a, b and c."""
    *earlier, last = items
    return f"{', '.join(earlier)} {conjunction} {last}" if earlier else last

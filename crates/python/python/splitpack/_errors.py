"""What can go wrong, besides `ValueError` and `TypeError` for bad input."""

import inspect
import os
import warnings
from collections.abc import Iterable

_PACKAGE_FOLDER = os.path.dirname(__file__) + os.sep


class NoPacking(ValueError):
    """It is proven that no packing exists. The message says why."""

    certificate: str | None = None
    """The answer as a packing file, which `verify` checks."""


class Undecided(TimeoutError):
    """The time ran out with neither a packing nor a proof that there is none."""


class Note(UserWarning):
    """Something was guessed or left out in reading, or looks like a mistake."""


def warn(notes: Iterable[str]) -> None:
    """Each warning points at the line that called into this package."""
    for note in notes:
        frame, level = inspect.currentframe(), 1
        while frame is not None and frame.f_code.co_filename.startswith(_PACKAGE_FOLDER):
            frame, level = frame.f_back, level + 1
        warnings.warn(note, Note, stacklevel=level)

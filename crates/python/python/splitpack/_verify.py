"""Checking a packing."""

import os
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ._errors import warn
from ._items import ItemsLike
from ._options import FilePath, VerifyOptions, check_names
from ._request import Request
from ._result import Result, Results
from ._source import Source

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Verdict:
    """What `verify` found. It is true if there is no fault, and prints a line for each claim."""

    num_faults: int
    text: str = field(repr=False)

    def __bool__(self) -> bool:
        return self.num_faults == 0

    def __str__(self) -> str:
        return self.text


def verify(
    items: ItemsLike,
    packing: Result | Results | FilePath,
    *,
    each_row: bool = False,
    **options: "Unpack[VerifyOptions]",
) -> Verdict:
    """Checks a packing and its lower bound against the items, in exact arithmetic.

    Args:
        items: As for `pack`, or as for `pack_rows`.
        packing: A result, the text of its `to_json()`, or a file with that.
        each_row: The text or file has a packing for each row of `items`. `Results` need not say so.
        **options: The bins, rules and reading options of `pack`. Those left out are as the packing says.

    Raises:
        ValueError: The items or the packing cannot be read. A false claim is no error, but a fault in the verdict.
    """
    check_names("verify", options, VerifyOptions.__annotations__)
    has_rows = each_row or isinstance(packing, Results)
    request = Request.of_rows(items, options) if has_rows else Request.of_items(items, options)
    with request.rewording():
        native = request.native()
        text, num_faults = native.verify(_source_of_packing(packing).native(), has_rows)
    warn(note for note in request.notes_of(native) if note not in request.said)
    return Verdict(num_faults, text)


def _source_of_packing(packing: object) -> Source:
    if isinstance(packing, (Result, Results)):
        return Source("packing", packing.to_json().encode())
    if isinstance(packing, str) and packing.lstrip().startswith("{"):
        return Source("packing", packing.encode())
    if isinstance(packing, (str, os.PathLike)):
        return Source.of_file(packing)
    raise TypeError(f"packing: expected a result, JSON text or a file name, and got {type(packing).__name__}")

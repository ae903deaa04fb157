"""Checking a packing."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ._errors import warn
from ._items import ItemsLike
from ._options import FilePath, VerifyOptions, check_names, with_keywords
from ._request import Request
from ._result import Result, Results
from ._source import packing_file

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Verdict:
    """What `verify` found. It prints a line for each claim.

    It is true if there is no fault. With `strict=True`, every claim must also have been rechecked.
    """

    num_faults: int
    text: str = field(repr=False)
    #: The claims that have no certificate, such as a bound from an exhaustive search.
    not_rechecked: tuple[str, ...] = ()
    strict: bool = False

    def __bool__(self) -> bool:
        return self.num_faults == 0 and not (self.strict and self.not_rechecked)

    def __str__(self) -> str:
        return self.text


@with_keywords(VerifyOptions.__annotations__)
def verify(
    items: ItemsLike,
    packing: Result | Results | FilePath,
    *,
    each_row: bool = False,
    strict: bool = False,
    **options: "Unpack[VerifyOptions]",
) -> Verdict:
    """Checks a packing and its lower bound against the items, in exact arithmetic.

    Args:
        items: As for `pack`, or as for `pack_rows`.
        packing: A result, the text of its `to_json()`, or a file with that.
        each_row: The text or file has a packing for each row of `items`. `Results` need not say so.
        strict: Take the bins and the rules from `options` and `items` alone, and accept no claim without a certificate.
        **options: The bins, rules and reading options of `pack`. Unless `strict` is set, those left out are as the
            packing says. With `from_`, the moves of a repacking are recounted from that old map.

    Raises:
        ValueError: The items or the packing cannot be read. A false claim is no error, but a fault in the verdict.
    """
    check_names("verify", options, VerifyOptions.__annotations__)
    has_rows = each_row or isinstance(packing, Results)
    request = Request.of_rows(items, options) if has_rows else Request.of_items(items, options)
    native = request.native()
    text, num_faults, not_rechecked = native.verify(*packing_file(packing, "packing", "packing"), has_rows, strict)
    warn(note for note in native.remarks() if note not in request.said)
    return Verdict(num_faults, text, tuple(not_rechecked), strict)

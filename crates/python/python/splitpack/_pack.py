"""Solving."""

import contextlib
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from . import _native
from ._errors import NoPacking, Undecided, warn
from ._items import ItemsLike
from ._numbers import Exact
from ._options import FilePath, PackOptions, check_names, with_keywords
from ._request import Request
from ._result import Batch, Result, Results

if TYPE_CHECKING:
    from typing_extensions import Unpack

# How long Ctrl-C may go unnoticed.
_POLL_MILLISECONDS = 20
# How long it then waits for the search to end, which is enough unless the instance is very large.
_GRACE_SECONDS = 0.1


@dataclass(frozen=True)
class Progress:
    """A better packing or bound. The values are bins, or capacities, costs, fills or amounts moved, as was asked."""

    best: Exact
    lower_bound: Exact
    #: For `pack_rows`.
    row: int


@with_keywords(PackOptions.__annotations__)
def pack(
    items: ItemsLike,
    *,
    progress: Callable[[Progress], object] | None = None,
    **options: "Unpack[PackOptions]",
) -> Result:
    """Packs the items into the fewest bins, or answers one of the other questions below.

    A number is an `int`, `float`, `Decimal` or `Fraction`, or text such as "64KiB". A float is read as the decimal that
    Python prints for it, and a `timedelta` counts in seconds. The options are the flags of `splitpack pack`, with `_`
    for `-`.

    Args:
        items: Sizes in a list or a NumPy array; sizes by name in a dict or a pandas Series; records in a list or in
            a table of pandas, polars or pyarrow, with `size` and perhaps `name`, `count`, `grain`, `max_pieces`,
            `min_piece`, `splittable`, `allowed` and `apart`; what `read` returns; or a file name.
        progress: Called on this thread with each better packing or bound of a search, so perhaps never.
        capacity: What a bin holds. The default is 1.
        k: The most parts in a bin, or "unlimited". `None` means the default, 2, although a result has `None` for
            "unlimited".
        bins: Find the least capacity for this many bins. With `capacity`, find any packing in so many.
        fractional: With `bins`, allow a fractional capacity and parts for whole sizes.
        stock: Find the cheapest bins from these capacities, or records of `capacity` and perhaps `name`, `k`, `count`
            and `cost`. It takes the same forms as the items do. Without a `count` there is one bin of each type.
        stock_count: The count for types that give none. "unlimited" makes the stock a price list.
        match_column: A field of both the items and the stock. An item may use only the types with its own value.
        least_material: Take each bin's capacity as its cost.
        even: With a stock, use any of its bins, and make the fill of the fullest as low as it can be.
        leave_out: With `bins` and a capacity, or with a stock, pack what fits and leave out the least value.
        value_column: The field that holds the items' values. The default is their sizes.
        from_: Start from this packing, and move as little as possible. It is an earlier result, the text of its
            `to_json()`, or a file with that. Its bins, rules and stock are the defaults. With `bins`, use no more.
        keep_addresses: With `from_`, count data as moved if its offset changes too, and give a script.
        from_column: Start from the bins in this field: names of types that have one bin, or numbers. Empty is new.
        whole: Cut no item and drop none. It means `max_pieces=1` and `keep_empty`, and `k` defaults to "unlimited".
        grain: Cut only at multiples of this. Sizes are rounded up to one.
        max_pieces: Put each item into at most this many parts, or "unlimited".
        min_piece: Make no part smaller than this, unless it is the whole item.
        overhead: Each part takes this much more of its bin, such as a header or a set-up time.
        kerf: This much is lost between neighbouring parts of a bin, such as the width of a saw.
        trim: This much is lost once in each bin, before its first part.
        max_fill: Fill no bin above this share of its capacity, such as 0.8 or "80%".
        align: Start each part at an address that is a multiple of this. An item's own `align` wins, and a type of bin
            may have an `origin`.
        offsets: Store where each part lies in the JSON. An alignment implies it.
        apart_column: The field of labels, if it is not `apart`. Items with a label in common share no bin.
        resource: What a bin has beside room, such as `{"cpu": 4}`. Each item's field of that name says what it uses.
            With a stock that has such fields, give just the names.
        keep_empty: Give each item of size 0 a slot.
        algorithm: "auto", "exact", "next-fit", "best-fit", "seven-fifths", "five-fourths", "seven-sixths",
            "tight-fit", "absolute" or "window".
        time_limit: Seconds until the best packing so far is returned. The default is 10 for "auto", and none otherwise.
        gap: Stop within this share of the lower bound, such as 0.001.
        fewest_cuts: Once the bins are settled, use the rest of the time on the cuts.
        certify: Use the rest of the time on certificates, and claim no bound that `verify` cannot recheck.
        epsilon: What "absolute" may add to its ratio of 7/5.
        repeatable: Give the same packing on any machine and for any order of the items. The time limit counts work.
        seed: Seeds the local search.
        threads: The default is all cores.
        **options: Also those of `read`, for a file or records, and `stock_column` and `stock_sheet` for the stock.

    Raises:
        NoPacking: It is proven that there is none.
        Undecided: The time ran out with neither a packing nor such a proof.
        Interrupted: A `KeyboardInterrupt` that holds the best result so far.
        ValueError, TypeError: The input is bad.
    """
    check_names("pack", options, PackOptions.__annotations__)
    return _Solve(Request.of_items(items, options), progress, has_rows=False).run().result(0)


@with_keywords(PackOptions.__annotations__)
def pack_rows(
    rows: Iterable[object] | FilePath,
    *,
    progress: Callable[[Progress], object] | None = None,
    **options: "Unpack[PackOptions]",
) -> Results:
    """Packs each row by itself, several side by side. The options are those of `pack`, and the time limit is for each.

    Args:
        rows: A list or dict of what `pack` takes, an array of two dimensions, or a table or file with an instance
            in each row.
        progress: As for `pack`.
    """
    check_names("pack_rows", options, PackOptions.__annotations__)
    return Results(_Solve(Request.of_rows(rows, options), progress, has_rows=True).run())


class Interrupted(KeyboardInterrupt):
    """Ctrl-C came during a solve."""

    def __init__(self, solve: "_Solve") -> None:
        super().__init__("the best result so far is this exception's `result`")
        self._solve = solve

    @cached_property
    def result(self) -> Result | Results | None:
        """What the call would have returned if its time had run out, or `None` if there is no packing yet."""
        with contextlib.suppress(NoPacking, Undecided):
            batch = self._solve.finish()
            return Results(batch) if self._solve.has_rows else batch.result(0)
        return None

    def __reduce__(self) -> tuple[type[KeyboardInterrupt], tuple[()]]:
        """A search cannot follow its exception into another process."""
        return KeyboardInterrupt, ()


class _Solve:
    """A search on the package's own threads, while this one waits without the GIL."""

    def __init__(self, request: Request, listener: Callable[[Progress], object] | None, has_rows: bool) -> None:
        if listener is not None and not callable(listener):
            raise TypeError(f"progress: expected a function, and got {type(listener).__name__}")
        self.has_rows = has_rows
        self._request, self._listener = request, listener
        self._native = request.native()
        self._job = _native.Job(self._native, listener is not None)

    def run(self) -> Batch:
        try:
            batch = self.finish()
        except BaseException as error:
            self._halt()
            if isinstance(error, KeyboardInterrupt):
                raise Interrupted(self) from None
            raise
        warn(note for note in batch.notes if note not in self._request.said)
        return batch

    def finish(self) -> Batch:
        while (answers := self._wait()) is None:
            pass
        return Batch(self._request, answers, tuple(self._native.remarks()))

    def _halt(self) -> None:
        self._job.halt()
        self._listener = None
        deadline = time.monotonic() + _GRACE_SECONDS
        with contextlib.suppress(ValueError, RuntimeError):
            while time.monotonic() < deadline and self._wait() is None:
                pass

    def _wait(self) -> _native.Answers | None:
        news = self._job.next(_POLL_MILLISECONDS)
        if not isinstance(news, tuple):
            return news
        if self._listener is not None:
            row, best, lower_bound = news
            self._listener(Progress(best, lower_bound, row))
        return None

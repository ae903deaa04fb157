"""Packings, with their bounds."""

import importlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Any, Literal, overload

from . import _native
from ._errors import NoPacking, Undecided
from ._labels import Labels
from ._numbers import Exact
from ._request import Request
from ._tables import Columns, MapTable, for_pandas, for_polars

_MAP_COLUMNS = ("bin", "count", "item", "name", "size", "offset_in_bin", "offset_in_item", "type")


@dataclass(frozen=True, slots=True)
class Part:
    """A part of an item. In a run of equal bins, each takes the next `size` of the item."""

    #: The item's position in the input, from 0.
    item: int
    name: str | None
    size: Exact
    offset_in_bin: Exact
    offset_in_item: Exact


@dataclass(frozen=True, slots=True)
class Bin:
    """`count` equal bins in a row, of which the first has the number `index`."""

    index: int
    count: int
    #: Its name in the stock, if there is one.
    type: str | None
    parts: tuple[Part, ...]


@dataclass(frozen=True, slots=True)
class Move:
    """Some of an item that goes from one bin to another, that is new, or that is freed."""

    #: The item's position in the input. The items that are gone are numbered after the last.
    item: int
    name: str | None
    size: Exact
    #: The bin that it leaves, or `None` if it is new.
    from_: int | None
    #: The bin that it enters, or `None` if it is freed.
    to: int | None


class Batch:
    """The answers to one request. It is pickled as the request and its packings, which are then checked again."""

    def __init__(self, request: Request, answers: _native.Answers, notes: tuple[str, ...]) -> None:
        self.request, self.answers, self.notes = request, answers, notes
        self.failures = answers.failures()

    def __reduce__(self) -> tuple[Callable[..., "Batch"], tuple[object, ...]]:
        packings = self.answers.write_all([], {"format": "json"})
        return _restore, (self.request, packings, self.notes, self.failures)

    def error(self, row: int, prefix: str = "") -> NoPacking | Undecided | None:
        if (failure := self.failures[row]) is None:
            return None
        reason, is_proven = failure
        if not is_proven:
            return Undecided(prefix + reason)
        error = NoPacking(prefix + reason)
        error.certificate = self.answers.refutation(row)
        return error

    def result(self, row: int, prefix: str = "") -> "Result":
        if error := self.error(row, prefix):
            raise error
        return Result(**self.answers.summary(row), notes=self.notes, _batch=self, _row=row)

    def add_map(self, table: MapTable, row: int) -> None:
        """Adds the map of a row, with the items under the labels that the caller gave them."""
        source = row if len(self.request.sources) > 1 else 0
        labels, names = self.request.sources[source].labels, self.answers.names(row)
        if labels.index is None or any(names):
            table.add(self.answers, row, labels.restore(names))
        elif counts := self.answers.counts(row):
            copies = [label for label, count in zip(labels.index, counts, strict=True) for _ in range(count)]
            table.add(self.answers, row, copies)
        else:
            table.add(self.answers, row, labels.index)


def _restore(request: Request, packings: str, notes: tuple[str, ...], failures: list[tuple[str, bool] | None]) -> Batch:
    return Batch(request, request.native().restore(packings.encode(), failures), notes)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Result:
    """A checked packing. It prints as a summary, and shows its picture in a notebook."""

    num_bins: int
    #: No packing has fewer bins.
    lower_bound: int
    #: It is proven that the value that was asked for is the least: the bins, the capacity, the cost and so on.
    optimal: bool
    #: Why the bound on that value holds, as the kind of its proof. Only "search" cannot be rechecked.
    proof: str
    #: With `bins=` this is the answer, and with a stock the largest.
    capacity: Exact
    #: With `bins=`, no smaller capacity is enough.
    capacity_lower_bound: Exact | None
    #: With a stock, that of the bins used.
    cost: Exact | None
    cost_lower_bound: Exact | None
    #: With `even=True`, the share of the fullest bin that is used. There is no cost then.
    fill: Exact | None
    fill_lower_bound: Exact | None
    #: With `from_=`, how much changes its bin. What is new or freed does not count.
    moved: Exact | None
    moved_lower_bound: Exact | None
    #: With `keep_addresses=True`, the most scratch memory that the script needs at once.
    scratch: Exact | None
    #: With `leave_out=True`, the value of the items that are in no bin, and their positions in the input.
    left_out: Exact | None
    left_out_lower_bound: Exact | None
    unpacked: list[int]
    #: `None` if it is unlimited. As an option `k=None` means the default, 2, so pass on `result.k or "unlimited"`.
    k: int | None
    algorithm: str
    #: What was guessed or left out in reading.
    notes: tuple[str, ...]
    _has_types: bool
    _batch: Batch
    _row: int

    @property
    def cuts(self) -> int:
        """The parts, less the items that have one."""
        return self._cuts_and_bound[0]

    @property
    def cuts_lower_bound(self) -> int:
        """No packing in as few bins has fewer cuts."""
        return self._cuts_and_bound[1]

    @cached_property
    def _cuts_and_bound(self) -> tuple[int, int]:
        return self._batch.answers.cuts(self._row)

    @cached_property
    def bins(self) -> tuple[Bin, ...]:
        """Equal bins in a row come once, with their `count`."""
        runs = groupby(self._batch.answers.map(self._row), key=lambda row: (row[0], row[1], row[7]))
        return tuple(Bin(*run, tuple(Part(*row[2:7]) for row in rows)) for run, rows in runs)

    @property
    def assignment(self) -> list[int | None]:
        """The bin of each item, in the order of the input, or `None` for an item that is in no bin.

        Raises:
            ValueError: An item is cut, and so is in several bins.
        """
        if self.cuts:
            raise ValueError("an item is cut, so it has no one bin; pass whole=True, or use to_pandas()")
        answers, table = self._batch.answers, MapTable(has_types=False)
        names = answers.names(self._row)
        table.add(answers, self._row, names)
        assignment: list[int | None] = [None] * len(names)
        for item, number in zip(table.items, table.bins, strict=True):
            assignment[item] = number
        return assignment

    @cached_property
    def moves(self) -> tuple[Move, ...]:
        """With `from_=`, what to do: the moves between bins, and what is freed and new, in a safe order."""
        return tuple(Move(*move) for move in self._batch.answers.moves(self._row))

    def moves_to_csv(self) -> str:
        """Those moves, with the columns `item`, `name`, `size`, `from` and `to`."""
        return self._write(format="moves")

    def script_to_csv(self) -> str:
        """With `keep_addresses=True`, the steps from the old map to the new one. Each writes only to free memory."""
        return self._write(format="script")

    def to_records(self) -> list[dict[str, Exact | str | None]]:
        """The memory map, exact and compact: a dict for each part, whose keys are the CSV file's columns.

        A record with a `count` above 1 stands for so many equal bins in a row, from `bin` on, each with a part of this
        `size`. So its share of the item is `count * size`. For sums over a table, use `to_pandas` or `to_polars`.
        """
        columns = _MAP_COLUMNS if self._has_types else _MAP_COLUMNS[:-1]
        return [dict(zip(columns, row, strict=False)) for row in self._batch.answers.map(self._row)]

    def to_pandas(self) -> Any:
        """The memory map as a pandas DataFrame, with a row for each part in each bin.

        The columns are those of `to_records`, less `count`. Sizes and offsets are integers if all are whole, and else
        floats. `name` holds the labels of the input as they were given.
        """
        return importlib.import_module("pandas").DataFrame(for_pandas(self._columns()))

    def to_polars(self) -> Any:
        """The same as `to_pandas`, as a polars DataFrame."""
        return importlib.import_module("polars").DataFrame(for_polars(self._columns()))

    def _columns(self) -> Columns:
        table = MapTable(has_types=self._has_types)
        self._batch.add_map(table, self._row)
        return table.columns()

    def to_json(self) -> str:
        """The packing file, which `verify` checks."""
        return self._write(format="json")

    def to_csv(
        self, *, by_item: bool = False, by_pattern: bool = False, hex: bool = False, bin: int | None = None
    ) -> str:
        """The memory map.

        `by_item` orders it by item, `by_pattern` lists once the bins that are filled alike, and `hex` gives offsets in
        hexadecimal. `bin` lists only the bin with that number.
        """
        return self._write(format="csv", by_item=by_item, by_pattern=by_pattern, hex=hex, bin=bin)

    def to_text(
        self, *, by_item: bool = False, by_pattern: bool = False, hex: bool = False, bin: int | None = None
    ) -> str:
        """The summary and the bins, as the command prints them."""
        return self._write(format="text", by_item=by_item, by_pattern=by_pattern, hex=hex, bin=bin)

    def to_names(self, *, bin: int | None = None) -> str:
        """The name of each item, one a line. With `bin`, only those in the bin with that number."""
        return self._write(format="names", bin=bin)

    def to_html(self) -> str:
        """A page to print and work from: what to buy, and each way to fill a bin once."""
        return self._write(format="html")

    def to_c(self, *, prefix: str = "splitpack") -> str:
        """A header for C99 and C++, whose identifiers start with `prefix`. All sizes and offsets must be whole."""
        return self._write(format="c", prefix=prefix)

    def to_svg(self, *, view: Literal["bins", "graph"] = "bins", hex: bool = False) -> str:
        """A picture of the bins, or of the forest that links them to the items. A large one is cut short."""
        if view not in ("bins", "graph"):
            raise ValueError(f"view: expected 'bins' or 'graph', and got {view!r}")
        return self._write(format=view, hex=hex)

    def __repr__(self) -> str:
        return self._write(format="text", summary=True).rstrip()

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def _write(self, **style: str | int | None) -> str:
        if isinstance(number := style.get("bin"), int) and not 0 <= number < 2**64:
            raise ValueError(f"bin: expected a number from 0, and got {number}")
        return self._batch.answers.write(self._row, style)


class Results(Sequence[Result]):
    """A result for each row. Asking for a row that has no packing raises its error."""

    def __init__(self, batch: Batch) -> None:
        self._batch = batch
        self._results: dict[int, Result] = {}

    @cached_property
    def labels(self) -> tuple[str | None, ...]:
        """The name of each row, if it has one."""
        given, found = self._batch.request.labels, self._batch.answers.labels()
        if self._batch.request.is_numbered and any(found):
            return tuple(found)
        # A row of totals may have been left out.
        return tuple(map(str, given)) if given is not None and len(given) == len(found) else tuple(found)

    @property
    def errors(self) -> dict[int, NoPacking | Undecided]:
        """The rows without a packing, and why."""
        return {row: error for row in range(len(self)) if (error := self._batch.error(row))}

    @property
    def notes(self) -> tuple[str, ...]:
        """What was guessed or left out in reading."""
        return self._batch.notes

    def to_json(self) -> str:
        """A packing a line, in row order."""
        return self._write("json")

    def to_csv(self) -> str:
        """The memory maps, with a first column `row`, and a last column `label` if the rows have labels."""
        return self._write("csv")

    def to_pandas(self) -> Any:
        """The maps of all rows that have a packing, as for one result, with the columns `row` and `label` of CSV."""
        return importlib.import_module("pandas").DataFrame(for_pandas(self._columns()))

    def to_polars(self) -> Any:
        """The same as `to_pandas`, as a polars DataFrame."""
        return importlib.import_module("polars").DataFrame(for_polars(self._columns()))

    def _columns(self) -> Columns:
        packed = [row for row in range(len(self)) if self._batch.failures[row] is None]
        table = MapTable(has_types=any(self[row]._has_types for row in packed))
        rows: list[int] = []
        for row in packed:
            self._batch.add_map(table, row)
            rows += [row] * (len(table) - len(rows))
        columns: Columns = {"row": list(rows), **table.columns()}
        if any(self.labels):
            labels = Labels.of_names(self._batch.request.labels or ()).restore(self.labels)
            columns["label"] = [labels[row] for row in rows]
        return columns

    def __len__(self) -> int:
        return len(self._batch.failures)

    @overload
    def __getitem__(self, index: int) -> Result: ...
    @overload
    def __getitem__(self, index: slice) -> list[Result]: ...
    def __getitem__(self, index: int | slice) -> Result | list[Result]:
        if isinstance(index, slice):
            return [self[row] for row in range(len(self))[index]]
        if isinstance(index, str):
            raise TypeError(f"rows go by number; for a label, use results[results.labels.index({index!r})]")
        row = range(len(self))[index]
        if row not in self._results:
            self._results[row] = self._batch.result(row, f"row {row}: ")
        return self._results[row]

    def __repr__(self) -> str:
        return self._write("text").rstrip()

    def _write(self, format: str) -> str:
        return self._batch.answers.write_all(list(self.labels), {"format": format})

"""Items and options, ready for the compiled half."""

import datetime
import os
import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from . import _native
from ._items import Items, is_a, is_missing, is_numbered, labels_of, rows_of, source_of, source_of_stock
from ._numbers import spell
from ._options import values_of
from ._source import Source


@dataclass
class Request:
    """It holds copies, so that a result can be pickled, and does not change with the caller's list."""

    name: str
    sources: list[Source]
    stock: Source | None
    options: dict[str, str | bool]
    #: The names of the rows, unless the reader finds them.
    labels: list[str | None] | None = None
    #: Whether `labels` are only row numbers, which give way to a column of names.
    is_numbered: bool = False
    #: Notes that `read` has given already.
    said: tuple[str, ...] = ()

    @classmethod
    def of_items(cls, items: object, options: Mapping[str, object]) -> "Request":
        source = source_of(items, "items")
        if isinstance(items, Items):
            request = cls._with_options(source.name, [source], {**items._options, **options})
            request.said = items.notes
            return request
        # The reader has a note for a count that it finds by itself.
        defaults = {"count_column": "count"} if source.has_key("count") and source.has_key("size") else {}
        return cls._with_options(source.name, [source], {**defaults, **options})

    @classmethod
    def of_rows(cls, rows: Any, options: Mapping[str, object]) -> "Request":
        if isinstance(rows, (str, os.PathLike)):
            source = Source.of_file(rows)
            return cls._with_options(source.name, [source], {**options, "each_row": True})
        if is_a(rows, "pandas", "DataFrame"):
            return cls._of_frame(rows, options)
        if not hasattr(rows, "__iter__"):
            raise TypeError(
                f"rows: expected a list, dict, array, DataFrame or file name, and got {type(rows).__name__}"
            )
        labels: list[str | None] | None = None
        if isinstance(rows, Mapping) or is_a(rows, "pandas", "Series"):
            labels, rows = [str(label) for label, _ in rows.items()], [row for _, row in rows.items()]
        sources = [_source_of_row(row, f"row {index}") for index, row in enumerate(rows)]
        request = cls._with_options("rows", sources, options)
        request.labels = labels
        return request

    @classmethod
    def _of_frame(cls, frame: Any, options: Mapping[str, object]) -> "Request":
        """As a table, since a column such as `layer` is no item."""
        headings = tuple(map(str, frame.columns))
        rows = (
            tuple(_cell_of_row(cell, index, heading) for heading, cell in zip(headings, row, strict=True))
            for index, row in enumerate(rows_of(frame))
        )
        source = Source("rows", "rows", (headings, *rows), "row")
        request = cls._with_options("rows", [source], {**options, "each_row": True, "header": True})
        if labels := labels_of(frame):
            request.labels, request.is_numbered = list(labels), is_numbered(frame)
        return request

    @classmethod
    def _with_options(cls, name: str, sources: list[Source], options: Mapping[str, object]) -> "Request":
        if options.get("stock") is None:
            return cls(name, sources, None, values_of(options))
        return cls(name, sources, source_of_stock(options["stock"]), values_of({**options, "stock": "stock"}))

    def native(self) -> _native.Request:
        stock = None if self.stock is None else self.stock.native()
        return _native.Request(self.name, [source.native() for source in self.sources], stock, self.options)


def _cell_of_row(value: object, row: int, heading: str) -> str:
    place = f"rows: row {row}, column {heading!r}"
    if is_missing(value):
        raise ValueError(f"{place}: the value is missing")
    if isinstance(value, datetime.date) or is_a(value, "numpy", "datetime64"):
        return str(sys.modules["pandas"].Timestamp(value)).removesuffix(" 00:00:00")
    return spell(value, place)


def _source_of_row(row: object, name: str) -> Source:
    if isinstance(row, (str, Items)) or not isinstance(row, Iterable):
        raise TypeError(f"{name}: expected a list, dict or array of items, and got {type(row).__name__}")
    return source_of(row, name)

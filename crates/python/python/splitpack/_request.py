"""Items and options, ready for the compiled half."""

import datetime
import os
import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from . import _native
from ._frames import Table, is_a, is_missing
from ._items import Items, source_of, source_of_stock
from ._labels import Labels, kept
from ._numbers import spell
from ._options import ReadOptions, values_of
from ._source import Source, packing_file


@dataclass
class Request:
    """It holds copies, so that a result can be pickled, and does not change with the caller's list."""

    name: str
    sources: list[Source]
    stock: Source | None
    options: dict[str, str]
    #: What messages call the packing to start from, and its file.
    old_map: tuple[str, bytes] | None = None
    #: The names of the rows, unless the reader finds them.
    labels: Sequence[object] | None = None
    #: Whether `labels` are only row numbers, which give way to a column of names.
    is_numbered: bool = False
    #: Notes that `read` has given already.
    said: tuple[str, ...] = ()

    @classmethod
    def of_items(cls, items: object, options: Mapping[str, object]) -> "Request":
        source = source_of(items, "items", may_be_array=_may_be_array(options), column=options.get("column"))
        if isinstance(items, Items):
            request = cls._with_options(source.name, [source], {**items._options, **options})
            request.said = items.notes
            return request
        # The reader has a note for a count that it finds by itself.
        defaults = {"count_column": "count"} if source.has_key("count") and source.has_key("size") else {}
        return cls._with_options(source.name, [source], {**defaults, **options})

    @classmethod
    def of_rows(cls, rows: Any, options: Mapping[str, object]) -> "Request":
        if options.get("from_", options.get("from")) is not None:
            raise ValueError("from_ is the old map of one instance; call pack() for each row")
        if isinstance(rows, (str, os.PathLike)):
            source = Source.of_file(rows)
            return cls._with_options(source.name, [source], {**options, "each_row": True})
        if table := Table.of(rows):
            return cls._of_table(table, options)
        if not hasattr(rows, "__iter__"):
            raise TypeError(
                f"rows: expected a list, dict, array, DataFrame or file name, and got {type(rows).__name__}"
            )
        labels = None
        if isinstance(rows, Mapping) or is_a(rows, "pandas", "Series"):
            labels, rows = kept(label for label, _ in rows.items()), [row for _, row in rows.items()]
        sources = [_source_of_row(row, f"row {index}", options) for index, row in enumerate(rows)]
        request = cls._with_options("rows", sources, options)
        request.labels = labels
        return request

    @classmethod
    def _of_table(cls, table: Table, options: Mapping[str, object]) -> "Request":
        """As a table, since a column such as `layer` is no item."""
        headings = tuple(map(str, table.headings))
        rows = [
            tuple(_cell_of_row(cell, number, heading) for heading, cell in zip(headings, row, strict=True))
            for number, row in enumerate(table.rows())
        ]
        index, names = table.index, Labels.of_names(table.headings)
        if index is None or index.is_numbered:
            source = Source("rows", "rows", (headings, *rows), "row", labels=names)
        else:
            rows = [(*row, str(label)) for row, label in zip(rows, index.labels, strict=True)]
            source = Source("rows", "indexed rows", ((*headings, ""), *rows), "row", labels=names)
        request = cls._with_options("rows", [source], {**options, "each_row": True, "header": True})
        if index is not None and not index.is_default:
            request.labels, request.is_numbered = kept(index.labels), index.is_numbered
        return request

    @classmethod
    def _with_options(cls, name: str, sources: list[Source], options: Mapping[str, object]) -> "Request":
        options = dict(options)
        # The flag's own name is a word of Python, but it can still be passed in a dict.
        old = options.pop("from_", options.pop("from", None))
        old_map = None if old is None else packing_file(old, "from_", "the old map")
        if options.get("stock") is None:
            return cls(name, sources, None, values_of(options), old_map)
        return cls(name, sources, source_of_stock(options["stock"]), values_of({**options, "stock": "stock"}), old_map)

    def native(self) -> _native.Request:
        stock = None if self.stock is None else self.stock.native()
        return _native.Request(
            self.name, [source.native() for source in self.sources], stock, self.old_map, self.options
        )


def _cell_of_row(value: object, row: int, heading: str) -> str:
    place = f"rows: row {row}, column {heading!r}"
    if is_missing(value):
        raise ValueError(f"{place}: the value is missing")
    if is_a(value, "numpy", "datetime64"):
        value = sys.modules["pandas"].Timestamp(value)
    if isinstance(value, datetime.date):
        return str(value).removesuffix(" 00:00:00")
    return spell(value, place)


def _source_of_row(row: object, name: str, options: Mapping[str, object]) -> Source:
    if isinstance(row, (str, Items)) or not isinstance(row, Iterable):
        raise TypeError(f"{name}: expected a list, dict or array of items, and got {type(row).__name__}")
    return source_of(row, name, may_be_array=_may_be_array(options), column=options.get("column"))


def _may_be_array(options: Mapping[str, object]) -> bool:
    """An array of machine numbers goes past the reader, and so past its options."""
    return all(options.get(name) is None for name in (ReadOptions.__annotations__.keys() | {"match_column"}) - {"kilo"})

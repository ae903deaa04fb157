"""Lists, dicts, arrays and tables as sources. NumPy is never imported."""

import array
import dataclasses
import json
import math
import os
import uuid
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

from ._frames import Index, Table, is_a, is_float, is_missing, values_of_column
from ._labels import Labels
from ._numbers import Exact, is_integer, is_time, nanoseconds_in, spell
from ._options import FilePath, is_bool
from ._source import Record, Source, TypeCode


@dataclass(frozen=True, eq=False)
class Items:
    """What `read` found in a file. `pack` and `verify` take it, with any rules, capacity or stock that the file has."""

    sizes: tuple[Exact, ...] = field(repr=False)
    names: tuple[str | None, ...] = field(repr=False)
    #: How the file was read, in one line.
    reading: str
    #: What was guessed or left out.
    notes: tuple[str, ...] = field(repr=False)
    _source: Source = field(repr=False)
    _options: Mapping[str, object] = field(repr=False)

    def __len__(self) -> int:
        return len(self.sizes)


ItemsLike: TypeAlias = Iterable[object] | Items | FilePath


def source_of(
    items: object, name: str, entry: str = "item", may_be_array: bool = True, column: object = None
) -> Source:
    """`name` and `entry` are what messages call the whole and each of its elements. `column` is that option."""
    if isinstance(items, Items):
        return items._source
    if isinstance(items, (str, os.PathLike)):
        return Source.of_file(items)
    values, labels = _elements(items, name)
    if may_be_array and (packed := _machine_numbers(values)):
        return Source(name, *packed, entry, labels=labels)
    span_key = _key_of_spans(values[0], column) if len(values) else None
    entries = [_entry(value, f"{name}: {entry} {index}", span_key) for index, value in enumerate(values)]
    is_from_table = labels.is_of_table
    sizes = tuple(size for size in entries if isinstance(size, str))
    if len(sizes) == len(entries):
        return Source(name, "sizes", sizes, entry, is_from_table, labels)
    records = tuple((("size", value),) if isinstance(value, str) else value for value in entries)
    return Source(name, "records", records, entry, is_from_table, labels)


def source_of_stock(stock: object) -> Source:
    if isinstance(stock, Mapping) and "capacity" in stock:
        raise ValueError("stock: expected a record for each type of bin, and got one by itself; put it in a list")
    return source_of(stock, "stock", "type", may_be_array=False)


def _elements(items: Any, name: str) -> tuple[Any, Labels]:
    """An array or a list, of sizes or of records, and what the caller knows them by."""
    if table := Table.of(items):
        return _records_of(table, name), Labels.of_table(table)
    if is_a(items, "pandas", "Series"):
        index, values = Index.of(items), values_of_column(items)
        named = values if index.is_default else list(map(_named, index.labels, values))
        return named, Labels.of_table(Table([], [], index))
    if isinstance(items, Mapping):
        if any(isinstance(value, list) for value in items.values()):
            raise TypeError(f"{name}: the dict holds lists; make a DataFrame of columns, or pass rows to pack_rows()")
        return [_named(key, value) for key, value in items.items()], Labels.of_names(items)
    if (values := values_of_column(items)) is not None:
        return values, Labels()
    if isinstance(items, (bytes, bytearray)) or not isinstance(items, Iterable):
        raise TypeError(f"{name}: expected a list, dict, array, Series or file name, and got {type(items).__name__}")
    return (_elements_of_array(items, name) if is_a(items, "numpy", "ndarray") else list(items)), Labels()


def _records_of(table: Table, name: str) -> list[Mapping[object, object]]:
    if len(set(table.headings)) < len(table.headings):
        raise ValueError(f"{name}: two columns have the same name")
    records: list[Mapping[object, object]] = [dict(zip(table.headings, row, strict=True)) for row in table.rows()]
    if table.index is None or table.index.is_numbered:
        return records
    return list(map(_named, table.index.labels, records))


def _elements_of_array(items: Any, name: str) -> Any:
    if items.ndim != 1:
        raise ValueError(f"{name}: the array has {items.ndim} dimensions; pack_rows() packs each row by itself")
    if items.dtype.names:
        return [dict(zip(items.dtype.names, row, strict=True)) for row in items]
    # The bytes of a masked array would have a filler for each missing size.
    return list(items) if hasattr(items, "mask") else items


def _machine_numbers(values: Any) -> tuple[TypeCode, bytes] | None:
    typecode = _typecode_of(values)
    if typecode is None:
        return None
    if not isinstance(values, list):
        return typecode, values.astype(typecode, copy=False).tobytes()
    try:
        return typecode, array.array(typecode, values).tobytes()
    except OverflowError:
        return None


def _typecode_of(values: Any) -> TypeCode | None:
    if isinstance(values, list):
        kinds = set(map(type, values))
        return "q" if kinds == {int} else "d" if kinds == {float} else None
    kind, width = values.dtype.kind, values.dtype.itemsize
    if kind == "i" or (kind == "u" and values.max(initial=0) < 2**63):
        return "q"
    return "f" if (kind, width) == ("f", 4) else "d" if (kind, width) == ("f", 8) else None


def _named(label: object, value: object) -> Mapping[object, object]:
    record = _as_record(value)
    if record is None:
        return {"name": str(label), "size": value}
    # Last, so that the columns keep their numbers. Without a heading it names nothing, but may still say `Total`.
    has_name = any(str(key).lower() == "name" for key in record)
    return {**record, "" if has_name else "name": str(label)}


def _as_record(value: Any) -> Mapping[object, object] | None:
    if isinstance(value, Mapping):
        return value
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        return {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
    if isinstance(value, tuple) and hasattr(value, "_fields"):
        return dict(zip(value._fields, value, strict=True))
    return None


def _key_of_spans(first: object, column: object) -> object:
    """The field whose spans of time are the sizes: the one asked for, or the first if no other field could be."""
    fields = _as_record(first) or {}
    if column is not None:
        asked = (key for number, key in enumerate(fields, 1) if str(column) in (str(key), str(number)))
        return next((key for key in asked if nanoseconds_in(fields[key]) is not None), None)

    def could_be_size(key: object, value: object) -> bool:
        is_amount = is_integer(value) or (
            isinstance(value, (float, Decimal, Fraction, str)) and str(value)[:1].isdigit()
        )
        return (is_amount or is_float(value)) and str(key).lower() not in ("name", "id", "count")

    if any(could_be_size(key, value) for key, value in fields.items()):
        return None
    return next((key for key, value in fields.items() if key != "name" and nanoseconds_in(value) is not None), None)


def _entry(value: object, place: str, span_key: object) -> str | Record:
    record = _as_record(value)
    if record is None and isinstance(value, (list, tuple)):
        if len(value) != 2 or not isinstance(value[0], (str, os.PathLike, uuid.UUID)):
            raise TypeError(f"{place}: expected a size, a record or (name, size); pack_rows() takes a list of lists")
        record = {"name": value[0], "size": value[1]}
    if record is None:
        return spell(value, place) or (("size", ""),)
    return tuple(
        (str(key), _cell("size" if key == span_key else str(key), cell, place)) for key, cell in record.items()
    )


def _cell(key: str, value: object, place: str) -> str:
    """Other fields than the size may hold anything. The reader refuses what does not suit a field's role."""
    if key == "size":
        return spell(value, place)
    if key != "name" and (isinstance(value, (list, tuple, set, frozenset)) or is_a(value, "numpy", "ndarray")):
        return _names(value)
    if is_missing(value):
        return ""
    if is_bool(value):
        return "yes" if value else "no"
    if is_float(value) and value == math.inf and key in ("k", "count", "max_pieces"):
        return "unlimited"
    if is_time(value) and key not in ("capacity", "grain", "min_piece"):
        # The brackets keep a time such as 0:01:30 from being read as a size.
        return str(value) if key == "name" else f"<{value}>"
    try:
        return spell(value, place)
    except TypeError:
        return str(value)


def _names(values: Any) -> str:
    """A collection as a JSON list, which is how the reader takes the types that an item is allowed in."""
    names = [str(value) for value in values] if getattr(values, "ndim", 1) else [str(values)]
    return json.dumps(sorted(names) if isinstance(values, (set, frozenset)) else names)

"""Lists, dicts, arrays and pandas objects as sources. NumPy and pandas are never imported."""

import array
import dataclasses
import math
import os
import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias, TypeGuard

from ._numbers import Exact, spell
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


def source_of(items: object, name: str, entry: str = "item", may_be_array: bool = True) -> Source:
    """`name` and `entry` are what messages call the whole and each of its elements."""
    if isinstance(items, Items):
        return items._source
    if isinstance(items, (str, os.PathLike)):
        return Source.of_file(items)
    if isinstance(items, (bytes, bytearray)) or not isinstance(items, Iterable):
        raise TypeError(f"{name}: expected a list, dict, array, Series or file name, and got {type(items).__name__}")
    values = _elements(items, name)
    if may_be_array and (packed := _machine_numbers(values)):
        return Source(name, *packed, entry)
    entries = [_entry(value, f"{name}: {entry} {index}") for index, value in enumerate(values)]
    is_from_table = is_a(items, "pandas", "DataFrame") or is_a(items, "pandas", "Series")
    sizes = tuple(size for size in entries if isinstance(size, str))
    if len(sizes) == len(entries):
        return Source(name, "sizes", sizes, entry, is_from_table)
    records = tuple((("size", value),) if isinstance(value, str) else value for value in entries)
    return Source(name, "records", records, entry, is_from_table)


def source_of_stock(stock: object) -> Source:
    if isinstance(stock, Mapping) and "capacity" in stock:
        raise ValueError("stock: expected a record for each type of bin, and got one by itself; put it in a list")
    return source_of(stock, "stock", "type", may_be_array=False)


def is_missing(value: object) -> bool:
    """`None`, NaN of any width, or pandas' NA."""
    return value is None or is_a(value, "pandas._libs.missing", "NAType") or (_is_float(value) and math.isnan(value))


def _is_float(value: object) -> TypeGuard[float]:
    return isinstance(value, float) or is_a(value, "numpy", "floating")


def is_a(value: object, module: str, kind: str) -> bool:
    """If the module has not been imported, nothing is of its types."""
    return isinstance(value, getattr(sys.modules.get(module), kind, ()))


def labels_of(table: Any) -> list[str] | None:
    """The index of a Series or DataFrame, unless that is the default one."""
    if is_numbered(table) and table.index.equals(sys.modules["pandas"].RangeIndex(len(table))):
        return None
    return [str(label) for label in table.index]


def is_numbered(table: Any) -> bool:
    """Whether the index may be no more than the row numbers that filtering or sorting has left."""
    return table.index.dtype.kind in "iu" and table.index.name is None


def rows_of(frame: Any) -> Iterable[tuple[object, ...]]:
    """Each cell keeps the type of its column."""
    return zip(*(_values_of(column) for _, column in frame.items()), strict=True)


def _elements(items: Any, name: str) -> Any:
    """An array or a list, of sizes or of records."""
    if is_a(items, "pandas", "DataFrame"):
        if not items.columns.is_unique:
            raise ValueError(f"{name}: two columns have the same name")
        records = [dict(zip(items.columns, row, strict=True)) for row in rows_of(items)]
        labels = None if is_numbered(items) else labels_of(items)
        return records if labels is None else list(map(_named, labels, records))
    if is_a(items, "pandas", "Series"):
        labels = labels_of(items)
        return _values_of(items) if labels is None else list(map(_named, labels, _values_of(items)))
    if isinstance(items, Mapping):
        if any(isinstance(value, list) for value in items.values()):
            raise TypeError(f"{name}: the dict holds lists; make a DataFrame of columns, or pass rows to pack_rows()")
        return [_named(str(key), value) for key, value in items.items()]
    if not is_a(items, "numpy", "ndarray"):
        return list(items)
    if items.ndim != 1:
        raise ValueError(f"{name}: the array has {items.ndim} dimensions; pack_rows() packs each row by itself")
    if items.dtype.names:
        return [dict(zip(items.dtype.names, row, strict=True)) for row in items]
    # The bytes of a masked array would have a filler for each missing size.
    return list(items) if hasattr(items, "mask") else items


def _values_of(series: Any) -> Any:
    """With a missing value among them, `to_numpy` would round pandas' own integers to floats."""
    return series.to_numpy() if is_a(series.dtype, "numpy", "dtype") else list(series.array)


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


def _named(name: str, value: object) -> Mapping[object, object]:
    record = _as_record(value)
    if record is None:
        return {"name": name, "size": value}
    # Last, so that the columns keep their numbers.
    return record if any(str(key).lower() == "name" for key in record) else {**record, "name": name}


def _as_record(value: Any) -> Mapping[object, object] | None:
    if isinstance(value, Mapping):
        return value
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        return {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
    if isinstance(value, tuple) and hasattr(value, "_fields"):
        return dict(zip(value._fields, value, strict=True))
    return None


def _entry(value: object, place: str) -> str | Record:
    record = _as_record(value)
    if record is None and isinstance(value, (list, tuple)):
        if len(value) != 2 or not isinstance(value[0], str):
            raise TypeError(f"{place}: expected a size, a record or (name, size); pack_rows() takes a list of lists")
        record = {"name": value[0], "size": value[1]}
    if record is None:
        return spell(value, place) or (("size", ""),)
    return tuple((str(key), _cell(str(key), cell, place)) for key, cell in record.items())


def _cell(key: str, value: object, place: str) -> str:
    """Other fields than the size may hold anything. The reader refuses what does not suit a field's role."""
    if key == "size":
        return spell(value, place)
    if is_missing(value):
        return ""
    if is_bool(value):
        return "yes" if value else "no"
    if _is_float(value) and value == math.inf and key in ("k", "count", "max_pieces"):
        return "unlimited"
    try:
        return spell(value, place)
    except TypeError:
        return f"<{value}>" if key != "name" else str(value)

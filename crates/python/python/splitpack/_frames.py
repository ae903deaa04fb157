"""Tables and columns of pandas, polars and pyarrow, in one form. None of those packages is ever imported here."""

import math
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, TypeGuard

from ._numbers import narrow_float

_FLOAT_CODES = {"Float32": "f", "float32": "f", "float": "f", "Float16": "e", "float16": "e", "halffloat": "e"}


def is_a(value: object, module: str, kind: str) -> bool:
    """If the module has not been imported, nothing is of its types."""
    return isinstance(value, getattr(sys.modules.get(module), kind, ()))


def is_float(value: object) -> TypeGuard[float]:
    return isinstance(value, float) or is_a(value, "numpy", "floating")


def is_missing(value: object) -> bool:
    """`None`, NaN of any width, or pandas' NA."""
    return value is None or is_a(value, "pandas._libs.missing", "NAType") or (is_float(value) and math.isnan(value))


@dataclass(frozen=True)
class Index:
    """The labels of the rows of a pandas object."""

    labels: Sequence[object]
    #: Whether they may be no more than the row numbers that filtering or sorting has left.
    is_numbered: bool

    @classmethod
    def of(cls, table: Any) -> "Index":
        index = table.index
        is_numbered = index.dtype.kind in "iu" and index.name is None
        is_default = is_numbered and index.equals(sys.modules["pandas"].RangeIndex(len(table)))
        return cls(range(len(table)) if is_default else index.tolist(), is_numbered)

    @property
    def is_default(self) -> bool:
        return isinstance(self.labels, range)


@dataclass(frozen=True)
class Table:
    """A DataFrame of pandas or polars, or a Table or RecordBatch of pyarrow."""

    headings: Sequence[object]
    columns: Sequence[Any]
    #: Only pandas has one.
    index: Index | None = None

    @classmethod
    def of(cls, value: Any) -> "Table | None":
        if is_a(value, "pandas", "DataFrame"):
            return cls(
                value.columns.tolist(), [values_of_column(column) for _, column in value.items()], Index.of(value)
            )
        if is_a(value, "polars", "DataFrame"):
            return cls(value.columns, [values_of_column(column) for column in value.get_columns()])
        if is_a(value, "pyarrow", "Table") or is_a(value, "pyarrow", "RecordBatch"):
            return cls(value.schema.names, [values_of_column(column) for column in value.columns])
        return None

    def rows(self) -> Iterable[tuple[object, ...]]:
        """Each cell keeps the type of its column."""
        return zip(*self.columns, strict=True)


def values_of_column(column: Any) -> Any:
    """A list or a NumPy array, or `None` if this is no column of those packages."""
    if is_a(column, "pandas", "Series"):
        # With a missing value among them, `to_numpy` would round pandas' own integers to floats.
        if is_a(column.dtype, "numpy", "dtype"):
            return column.to_numpy()
        values, kind = list(column.array), _type_of_values(column.dtype)
    elif is_a(column, "polars", "Series"):
        values, kind = column.to_list(), str(column.dtype)
    elif is_a(column, "pyarrow", "Array") or is_a(column, "pyarrow", "ChunkedArray"):
        values, kind = column.to_pylist(), _type_of_values(column.type)
    else:
        return None
    # As a Python float, the 0.1 of a narrower one would have 17 digits.
    if code := _FLOAT_CODES.get(kind):
        return [narrow_float(float(value), code) if is_float(value) else value for value in values]
    return values


def _type_of_values(kind: Any) -> str:
    """The name of a type of pandas or pyarrow. For a categorical, sparse or encoded one, that of its values."""
    if is_a(kind, "pandas", "CategoricalDtype"):
        return _type_of_values(kind.categories.dtype)
    for attribute in ("pyarrow_dtype", "value_type", "subtype"):
        if hasattr(kind, attribute):
            return _type_of_values(getattr(kind, attribute))
    return str(kind)

"""The memory map with a row for each part in each bin, as the columns of a DataFrame."""

import importlib
from array import array
from collections.abc import Sequence
from typing import Any, TypeAlias

from . import _native

#: Numbers are in arrays, which pandas takes without a look at each.
Columns: TypeAlias = dict[str, Sequence[object]]

_MAX_ROWS = 200_000_000
_SIZE_COLUMNS = ("size", "offset_in_bin", "offset_in_item")


class MapTable:
    """Collects the memory maps of one result or of several."""

    def __init__(self, has_types: bool) -> None:
        self.bins, self.items = array("q"), array("q")
        self._names: list[object] = []
        self._sizes: list[array[Any]] = [array("q") for _ in _SIZE_COLUMNS]
        self._types: list[object] | None = [] if has_types else None

    def __len__(self) -> int:
        return len(self.bins)

    def add(self, answers: _native.Answers, row: int, names: Sequence[object]) -> None:
        """`names` has one for each item."""
        if (columns := answers.columns(row, _MAX_ROWS - len(self))) is None:
            raise ValueError(f"the map has more than {_MAX_ROWS} parts; to_records() lists equal bins once")
        numbers, type_code, amounts = columns
        bins, items, runs = (array("q", column) for column in numbers)
        self.bins += bins
        self.items += items
        self._names += map(names.__getitem__, items)
        if self._types is not None:
            self._types += map(answers.types(row).__getitem__, runs)
        # Sizes and offsets are all integers, or else all floats.
        if type_code == "d" and self._sizes[0].typecode == "q":
            self._sizes = [array("d", column) for column in self._sizes]
        for column, more in zip(self._sizes, amounts, strict=True):
            column.extend(array(column.typecode, array(type_code, more)))

    def columns(self) -> Columns:
        columns: Columns = {"bin": self.bins, "item": self.items, "name": self._names}
        columns.update(zip(_SIZE_COLUMNS, self._sizes, strict=True))
        return columns if self._types is None else {**columns, "type": self._types}


def for_pandas(columns: Columns) -> Columns:
    numpy = importlib.import_module("numpy")
    return {
        heading: numpy.array(values) if isinstance(values, array) else values for heading, values in columns.items()
    }


def for_polars(columns: Columns) -> Columns:
    """A column of polars has one type, so labels of several types become text."""

    def uniform(values: Sequence[object]) -> Sequence[object]:
        if isinstance(values, array):
            return values.tolist()
        kinds = set(map(type, values)) - {type(None)}
        is_uniform = len(kinds) <= 1 and tuple not in kinds
        return values if is_uniform else [None if value is None else str(value) for value in values]

    return {heading: uniform(values) for heading, values in columns.items()}

"""The memory map with a row for each part in each bin, as the columns of a DataFrame."""

from collections.abc import Iterable, Sequence
from itertools import groupby, product
from typing import TypeAlias

from ._numbers import Exact

#: A row of the compact memory map, in the order of the CSV file's columns.
MapRow: TypeAlias = tuple[int, int, int, str | None, Exact, Exact, Exact, str | None]
Columns: TypeAlias = dict[str, list[object]]

_MAX_ROWS = 200_000_000
_MAX_INTEGER = 2**63 - 1
_SIZE_COLUMNS = ("size", "offset_in_bin", "offset_in_item")


class MapTable:
    """Collects the memory maps of one result or of several."""

    def __init__(self, has_types: bool) -> None:
        self._columns: Columns = {"bin": [], "item": [], "name": []}
        self._sizes: dict[str, list[Exact]] = {heading: [] for heading in _SIZE_COLUMNS}
        self._types: list[object] | None = [] if has_types else None

    def __len__(self) -> int:
        return len(self._columns["bin"])

    def add(self, rows: Sequence[MapRow], names: Iterable[object]) -> None:
        """`names` has one for each of the rows."""
        if len(self) + sum(row[1] for row in rows) > _MAX_ROWS:
            raise ValueError(f"the map has more than {_MAX_ROWS} parts; to_records() lists equal bins once")
        for (first_bin, count), run in groupby(zip(rows, names, strict=True), key=lambda pair: pair[0][:2]):
            for earlier, (row, name) in product(range(count), run):
                _, _, item, _, size, offset_in_bin, offset_in_item, kind = row
                self._columns["bin"].append(first_bin + earlier)
                self._columns["item"].append(item)
                self._columns["name"].append(name)
                self._sizes["size"].append(size)
                self._sizes["offset_in_bin"].append(offset_in_bin)
                self._sizes["offset_in_item"].append(offset_in_item + earlier * size)
                if self._types is not None:
                    self._types.append(kind)

    def columns(self) -> Columns:
        """Sizes and offsets are all integers, or else all floats."""
        are_whole = all(
            isinstance(size, int) and size <= _MAX_INTEGER for sizes in self._sizes.values() for size in sizes
        )
        sizes: Columns = {
            name: [size if are_whole else float(size) for size in sizes] for name, sizes in self._sizes.items()
        }
        return {**self._columns, **sizes, **({} if self._types is None else {"type": self._types})}


def for_polars(columns: Columns) -> Columns:
    """A column of polars has one type, so labels of several types become text."""

    def uniform(values: list[object]) -> list[object]:
        kinds = set(map(type, values)) - {type(None)}
        is_uniform = len(kinds) <= 1 and tuple not in kinds
        return values if is_uniform else [None if value is None else str(value) for value in values]

    return {heading: uniform(values) for heading, values in columns.items()}

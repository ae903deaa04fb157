"""Items or a stock, in the form in which the compiled half takes them."""

import os
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from . import _native
from ._labels import Labels
from ._options import FilePath

#: Each key of a record, with its value.
Record: TypeAlias = tuple[tuple[str, str], ...]
#: The type code of an `array`.
TypeCode: TypeAlias = Literal["q", "f", "d"]


@dataclass(frozen=True)
class Source:
    """A file, an array, or values that are spelt as a file would have them."""

    name: str
    kind: Literal["file", "sizes", "records", "rows", "indexed rows"] | TypeCode
    #: Bytes for a file or an array. Of rows, the first holds the headings. Indexed ones end in their label.
    payload: bytes | tuple[str, ...] | tuple[Record, ...] | tuple[tuple[str, ...], ...]
    #: What messages call each element.
    entry: str = ""
    #: Like a file, a table may have rows of totals.
    is_from_table: bool = False
    labels: Labels = field(default_factory=Labels)

    @classmethod
    def of_file(cls, path: FilePath) -> "Source":
        name, contents = read_file(path)
        return cls(name, "file", contents)

    def has_key(self, key: str) -> bool:
        """Whether it holds records, and some of them has this key."""
        records = self.payload if self.kind == "records" and isinstance(self.payload, tuple) else ()
        return any(pair[0] == key for record in records for pair in record)

    def native(self) -> _native.Data:
        return _native.Data(self.name, self.kind, self.payload, self.entry, self.is_from_table)


def read_file(path: FilePath) -> tuple[str, bytes]:
    """What messages call the file, and its contents."""
    with open(os.fspath(path), "rb") as file:
        return os.fsdecode(path).encode(errors="replace").decode(), file.read()

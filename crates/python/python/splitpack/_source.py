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


def packing_file(packing: object, argument: str, name: str) -> tuple[str, bytes]:
    """What messages call a packing, and its JSON. It may be a result, that text, or the name of a file."""
    if isinstance(packing, str) and packing.lstrip().startswith("{"):
        return name, packing.encode()
    if isinstance(packing, (str, os.PathLike)):
        return read_file(packing)
    if type(packing).__module__ == "splitpack" and (to_json := getattr(packing, "to_json", None)):
        return name, to_json().encode()
    raise TypeError(f"{argument}: expected a result, JSON text or a file name, and got {type(packing).__name__}")

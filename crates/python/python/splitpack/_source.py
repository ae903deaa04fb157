"""Bytes for the readers, which are those of the program."""

import json
import os
import re
from collections.abc import Iterable
from dataclasses import dataclass

from . import _native
from ._options import FilePath


@dataclass(frozen=True)
class Source:
    """A file, or Python values as one."""

    name: str
    payload: bytes
    #: That of `array` for machine numbers.
    typecode: str = ""
    #: What each line holds, if the lines were made here.
    entry: str | None = None
    num_header_lines: int = 0
    #: Like a file, a pandas object may have rows of totals.
    is_from_table: bool = False

    @classmethod
    def of_file(cls, path: FilePath) -> "Source":
        with open(os.fspath(path), "rb") as file:
            return cls(os.fsdecode(path).encode(errors="replace").decode(), file.read())

    @classmethod
    def of_entries(cls, name: str, entry: str, values: Iterable[object], num_header_lines: int = 0) -> "Source":
        text = "[" + ",\n".join(map(json.dumps, values)) + "]"
        return cls(name, text.encode(), "", entry, num_header_lines)

    def native(self) -> _native.Data:
        return _native.Data(self.name, self.payload, self.typecode, self.is_from_table)

    def locate(self, message: str) -> str:
        """Names the entry, where a message names a line that the user has never seen."""
        match = re.match(re.escape(self.name) + r": line (\d+)", message)
        if self.entry is None or match is None:
            return message
        line = int(match[1]) - 1
        place = "the columns" if line < self.num_header_lines else f"{self.entry} {line - self.num_header_lines}"
        value = None if self.typecode else json.loads(self.payload)[line]
        if isinstance(value, dict) and "name" in value:
            place += f" ({value['name']!r})"
        return f"{self.name}: {place}{message[match.end() :]}"

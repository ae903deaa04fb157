"""Reading a file."""

from typing import TYPE_CHECKING

from ._errors import warn
from ._items import Items
from ._options import FilePath, ReadOptions, check_names, values_of, with_keywords
from ._request import Request
from ._source import Source

if TYPE_CHECKING:
    from typing_extensions import Unpack


@with_keywords(ReadOptions.__annotations__)
def read(path: FilePath, **options: "Unpack[ReadOptions]") -> Items:
    """Reads a list, a table, a workbook, a JUnit report, JSON or a BPPLIB file, as the `splitpack` command does.

    Args:
        path: The file.
        **options: What settles a file that could mean two things: `column`, `name_column`, `count_column`, `header`,
            `separator`, `encoding`, `sheet`, `hidden_rows`, `decimal`, `radix`, `kilo`, `total_row` and `input_format`.
            `group_by` makes one item of the rows with the same cell in a column.

    Raises:
        ValueError: The file is wrong or unclear. The message names the line, and the option that settles it.
        OSError: It cannot be opened.
    """
    check_names("read", options, ReadOptions.__annotations__)
    source = Source.of_file(path)
    request = Request(source.name, [source], None, values_of(options))
    native = request.native()
    sizes, names, reading = native.contents()
    notes = tuple(native.remarks())
    warn(notes)
    return Items(tuple(sizes), tuple(names), reading, notes, source, options)

"""The caller's own labels for items and rows. The compiled half knows them only as text."""

import datetime
import numbers
import operator
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ._frames import Table
from ._numbers import is_integer

_KEPT_TYPES = (str, numbers.Number, datetime.date, datetime.timedelta)


@dataclass(frozen=True)
class Labels:
    #: The lists that the names may have come from.
    candidates: tuple[Sequence[object], ...] = ()
    #: A label for each record, which serves if the items get no names.
    index: Sequence[object] | None = None
    is_of_table: bool = False

    @classmethod
    def of_names(cls, names: Iterable[object]) -> "Labels":
        return cls((kept(names),))

    @classmethod
    def of_table(cls, table: Table) -> "Labels":
        index = None if table.index is None else kept(table.index.labels)
        # Names of any other type are text already.
        columns = [kept(column) for column in table.columns if len(column) and is_integer(column[0])]
        return cls(tuple(columns if index is None or isinstance(index, range) else [index, *columns]), index, True)

    def restore(self, names: Sequence[str | None]) -> Sequence[object]:
        """The names as they were given, if they all come from one of the lists."""
        # Mostly each row is one item, and a look at the first names then tells which list is theirs.
        for labels in self.candidates:
            if len(labels) == len(names) and all(map(operator.eq, map(str, labels), names)):
                return labels
        could_be_numbers = len(names) > 0 and (names[0] or "").lstrip("-").isdigit()
        candidates = [labels for labels in self.candidates if could_be_numbers or set(map(type, labels)) != {int}]
        wanted = set(names) if candidates else set()
        for labels in candidates:
            by_text: dict[str | None, object] = {str(label): label for label in labels}
            if wanted <= by_text.keys():
                return [by_text[name] for name in names]
        return names


def kept(labels: Iterable[object]) -> Sequence[object]:
    """A copy that can be pickled. A label of an unusual type becomes its text."""
    return labels if isinstance(labels, range) else [_kept(label) for label in labels]


def _kept(label: object) -> object:
    if is_integer(label):
        return int(label)
    is_plain = isinstance(label, _KEPT_TYPES) or (
        type(label) is tuple and all(isinstance(part, _KEPT_TYPES) for part in label)
    )
    return label if is_plain else str(label)

"""Packing sizes as they arrive."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

from . import _native
from ._errors import warn
from ._numbers import Exact, Number, spell
from ._options import BinOptions, check_names, values_of, with_keywords

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True, slots=True)
class Placement:
    """A part of this size in each of `count` bins, from the number `bin` on."""

    bin: int
    count: int
    size: Exact


class _Packer:
    _algorithm: ClassVar[str]

    @with_keywords(BinOptions.__annotations__)
    def __init__(self, **options: "Unpack[BinOptions]") -> None:
        """The options are `capacity`, `k`, `grain`, `keep_empty` and `kilo`, as for `pack`."""
        check_names(type(self).__name__, options, BinOptions.__annotations__)
        self._stream = _native.Stream(self._algorithm, values_of(options))
        self._num_bins = 0
        warn(self._stream.remarks)

    @property
    def num_bins(self) -> int:
        """The bins so far."""
        return self._num_bins

    def place(self, size: Number) -> list[Placement]:
        """Packs the next item for good, and says where it went. A bad size raises an error, and changes nothing."""
        parts, self._num_bins = self._stream.place(spell(size, "size"))
        return [Placement(*part) for part in parts]


class NextFit(_Packer):
    """Keeps one bin open, in constant memory, and takes at most 2 - 1/k times the fewest bins."""

    _algorithm = "next-fit"


class BestFit(_Packer):
    """Keeps several bins open, and on sizes in random order needs far fewer than `NextFit`."""

    _algorithm = "best-fit"

"""Packs items of any size into as few bins as possible. Items may be split, but a bin holds at most k parts.

>>> import splitpack
>>> result = splitpack.pack({"routes": 150, "acl": 40}, capacity=64, k=2)
>>> result.num_bins, result.optimal
(3, True)
"""

from ._errors import NoPacking, Note, Undecided
from ._files import read
from ._items import Items
from ._native import VERSION as __version__
from ._online import BestFit, NextFit, Placement
from ._pack import Interrupted, Progress, pack, pack_rows
from ._result import Bin, Move, Part, Result, Results
from ._verify import Verdict, verify

__all__ = [
    "BestFit",
    "Bin",
    "Interrupted",
    "Items",
    "Move",
    "NextFit",
    "NoPacking",
    "Note",
    "Part",
    "Placement",
    "Progress",
    "Result",
    "Results",
    "Undecided",
    "Verdict",
    "__version__",
    "pack",
    "pack_rows",
    "read",
    "verify",
]

# Tracebacks and pickles then name the public module, which stays when the private ones change.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__

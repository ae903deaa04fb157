"""Keyword arguments, and the program's flags that they stand for."""

import datetime
import difflib
import math
import os
import re
from collections.abc import Iterable, Mapping
from typing import Literal, Protocol, TypeAlias, TypedDict

from ._numbers import Number, spell

FilePath: TypeAlias = str | os.PathLike[str]


class Frame(Protocol):
    """A pandas DataFrame."""

    @property
    def columns(self) -> object: ...


class KiloOption(TypedDict, total=False):
    kilo: Literal[1000, 1024] | None


class BinOptions(KiloOption, total=False):
    capacity: Number | None
    k: int | Literal["unlimited"] | None
    parts: int | Literal["unlimited"] | None
    grain: Number | None
    keep_empty: bool


class ReadOptions(KiloOption, total=False):
    input_format: Literal["auto", "list", "csv", "json", "bpp", "csp"] | None
    column: str | int | None
    name_column: str | int | None
    count_column: str | int | None
    header: bool | None
    separator: str | None
    encoding: str | None
    sheet: str | None
    decimal: Literal["point", "comma"] | None
    total_row: Literal["skip", "keep"] | None


class VerifyOptions(BinOptions, ReadOptions, total=False):
    stock: Iterable[Mapping[str, object]] | Frame | FilePath | None
    max_pieces: int | None
    min_piece: Number | None
    threads: int | None


class PackOptions(VerifyOptions, total=False):
    bins: int | None
    fractional: bool
    algorithm: Literal["auto", "exact", "next-fit", "best-fit", "seven-fifths", "absolute", "window"] | None
    epsilon: Number | None
    time_limit: Number | datetime.timedelta | None
    gap: Number | None
    fewest_cuts: bool
    seed: int | None


_SWITCHES = {"keep_empty", "fractional", "fewest_cuts", "each_row"}
_TEXTS = {"input_format", "separator", "encoding", "sheet", "decimal", "total_row", "algorithm"}

# What follows a flag in the program's advice, as in "pass --kilo 1024".
_VALUE = r"yes|no|skip|keep|point|comma|list|csv|bpp|csp|space|none|auto|exact|absolute|\d+|'[^']*'|,"
_FLAG = re.compile(rf"`[^`]*`|(?<![\w-])(?:--(?P<name>[a-z-]+)|-k\b)(?: <\w+>| (?P<value>{_VALUE})(?!\w))?")


def check_names(function: str, options: Mapping[str, object], known: Mapping[str, object]) -> None:
    """`known` is the annotations of one of the classes above."""
    for name in options.keys() - known.keys():
        hint = "".join(f"; did you mean '{close}'?" for close in difflib.get_close_matches(name, known, n=1))
        raise TypeError(f"{function}() got an unexpected keyword argument '{name}'{hint}")


def flags_of(options: Mapping[str, object]) -> list[str]:
    """`None` leaves an option at its default."""
    flags = []
    for name, value in options.items():
        if value is None:
            continue
        flag = "--parts" if name == "k" else "--" + name.replace("_", "-")
        if name not in _SWITCHES:
            flags.append(f"{flag}={_text_of(name, value)}")
        elif _truth_of(name, value):
            flags.append(flag)
    return flags


def in_keywords(message: str) -> str:
    """Rewords the flags that a message names, and leaves alone what it quotes."""
    return _FLAG.sub(_keyword, message)


def is_bool(value: object) -> bool:
    """Python's or NumPy's."""
    return type(value).__name__ in ("bool", "bool_")


def _text_of(name: str, value: object) -> str:
    if name == "header":
        return "yes" if _truth_of(name, value) else "no"
    if name == "time_limit" and isinstance(value, datetime.timedelta):
        return str(value.total_seconds())
    if name in ("k", "parts") and isinstance(value, float) and value == math.inf:
        return "unlimited"
    if name in _TEXTS and not isinstance(value, str):
        raise TypeError(f"{name}: expected text, and got {type(value).__name__}")
    return spell(value, name)


def _truth_of(name: str, value: object) -> bool:
    if not is_bool(value):
        raise TypeError(f"{name}: expected True or False, and got {type(value).__name__}")
    return bool(value)


def _keyword(match: re.Match[str]) -> str:
    if match[0].startswith("`"):
        return match[0]
    name, value = (match["name"] or "k").replace("-", "_"), match["value"]
    if name == "each_row":
        return "pack_rows()"
    if name not in PackOptions.__annotations__:
        return match[0]
    name = "k" if name == "parts" else name
    if value is None:
        return f"{name}=True" if name in _SWITCHES else name
    literal = value if value.isdigit() or value.startswith("'") else repr({"yes": True, "no": False}.get(value, value))
    return f"{name}={literal}"

"""Keyword arguments."""

import datetime
import difflib
import inspect
import math
import os
from collections.abc import Callable, Iterable, Mapping
from typing import Literal, Protocol, TypeAlias, TypedDict, TypeVar, get_args

from ._numbers import Number, spell

FilePath: TypeAlias = str | os.PathLike[str]


class Frame(Protocol):
    """A table of pandas, polars or pyarrow."""

    @property
    def columns(self) -> object: ...


class Packing(Protocol):
    """A result."""

    def to_json(self) -> str: ...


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
    group_by: str | int | None
    count_column: str | int | None
    allowed_column: str | int | None
    apart_column: str | int | None
    header: bool | None
    separator: str | None
    encoding: str | None
    sheet: str | None
    hidden_rows: Literal["skip", "keep"] | None
    decimal: Literal["point", "comma"] | None
    radix: Literal[10, 16] | None
    total_row: Literal["skip", "keep"] | None


class VerifyOptions(BinOptions, ReadOptions, total=False):
    stock: Iterable[object] | Frame | FilePath | None
    stock_column: str | int | None
    stock_sheet: str | None
    stock_count: int | Literal["unlimited"] | None
    match_column: str | int | None
    least_material: bool
    whole: bool
    max_pieces: int | Literal["unlimited"] | None
    min_piece: Number | None
    overhead: Number | None
    kerf: Number | None
    trim: Number | None
    max_fill: Number | None
    align: Number | None
    offsets: bool
    resource: Mapping[str, Number | None] | Iterable[str] | None
    bins: int | None
    fractional: bool
    even: bool
    leave_out: bool
    value_column: str | int | None
    from_: Packing | FilePath | None
    keep_addresses: bool
    from_column: str | int | None
    threads: int | None


class PackOptions(VerifyOptions, total=False):
    algorithm: (
        Literal[
            "auto",
            "exact",
            "next-fit",
            "best-fit",
            "seven-fifths",
            "five-fourths",
            "seven-sixths",
            "tight-fit",
            "absolute",
            "window",
        ]
        | None
    )
    epsilon: Number | None
    time_limit: Number | None
    gap: Number | None
    fewest_cuts: bool
    certify: bool
    repeatable: bool
    seed: int | None


def _takes_only(annotation: object, kind: type) -> bool:
    """Whether each value that an annotation allows is of this type, or is `None`."""
    choices = get_args(annotation) or (annotation,)
    return all(
        _takes_only(choice, kind) if get_args(choice) else choice in (kind, type(None)) or type(choice) is kind
        for choice in choices
    )


#: It stands between the values of an option that the command line takes several times.
_SEPARATOR = "\0"
_SWITCHES = {"each_row", *(name for name, kind in PackOptions.__annotations__.items() if _takes_only(kind, bool))}
_TEXTS = {name for name, kind in PackOptions.__annotations__.items() if _takes_only(kind, str)}


_Function = TypeVar("_Function", bound=Callable[..., object])


def with_keywords(known: Mapping[str, object]) -> Callable[[_Function], _Function]:
    """Spells out a function's `**options` for `help`, `inspect.signature` and `typing.get_type_hints`.

    `known` is the annotations of one of the classes above. Type checkers read that class by themselves.
    """

    def spell_out(function: _Function) -> _Function:
        signature = inspect.signature(function)
        *own, rest = signature.parameters.values()
        keywords = [
            rest.replace(name=name, kind=rest.KEYWORD_ONLY, default=False if kind is bool else None, annotation=kind)
            for name, kind in known.items()
        ]
        own_annotations = {name: kind for name, kind in function.__annotations__.items() if name != rest.name}
        function.__annotations__ = {**own_annotations, **known}
        function.__dict__["__signature__"] = signature.replace(parameters=[*own, *keywords])
        return function

    return spell_out


def check_names(function: str, options: Mapping[str, object], known: Mapping[str, object]) -> None:
    """`known` is the annotations of one of the classes above."""
    for name in options.keys() - known.keys() - ({"from"} if "from_" in known else set()):
        hint = "".join(f"; did you mean '{close}'?" for close in difflib.get_close_matches(name, known, n=1))
        raise TypeError(f"{function}() got an unexpected keyword argument '{name}'{hint}")


def values_of(options: Mapping[str, object]) -> dict[str, str]:
    """The options as text, which keeps a number exact. `None` leaves an option out."""
    return {
        name: _answer_of(name, value) if name in _SWITCHES else _text_of(name, value)
        for name, value in options.items()
        if value is not None
    }


def is_bool(value: object) -> bool:
    """Python's or NumPy's."""
    return type(value).__name__ in ("bool", "bool_")


def _text_of(name: str, value: object) -> str:
    if name == "resource":
        return _SEPARATOR.join(_resources_in(value))
    if name == "time_limit" and isinstance(value, datetime.timedelta):
        return str(value.total_seconds())
    if name in ("k", "parts", "max_pieces", "stock_count") and isinstance(value, float) and value == math.inf:
        return "unlimited"
    if name in _TEXTS and not isinstance(value, str):
        raise TypeError(f"{name}: expected text, and got {type(value).__name__}")
    return spell(value, name)


def _resources_in(value: object) -> list[str]:
    """Each as the flag has it: `NAME=LIMIT`, or `NAME` if the limits are in the stock."""
    if isinstance(value, Mapping):
        return [str(name) if limit is None else f"{name}={spell(limit, 'resource')}" for name, limit in value.items()]
    if not isinstance(value, Iterable):
        raise TypeError(f"resource: expected limits by name, or names, and got {type(value).__name__}")
    return [value] if isinstance(value, str) else [str(name) for name in value]


def _answer_of(name: str, value: object) -> str:
    if not is_bool(value):
        raise TypeError(f"{name}: expected True or False, and got {type(value).__name__}")
    return "yes" if value else "no"

"""Python's numbers, spelt as a file would have them."""

import contextlib
import datetime
import math
import numbers
import struct
from decimal import Decimal
from fractions import Fraction
from typing import Any, SupportsFloat, TypeAlias, TypeGuard, cast

#: What comes back.
Exact: TypeAlias = int | Fraction
#: What goes in: an `int`, `float`, `Decimal`, `Fraction`, one of NumPy's, text such as "64KiB", or a span of time.
Number: TypeAlias = SupportsFloat | str | datetime.timedelta

# Python refuses to print an `int` of more than some hundreds of digits, if it is so configured.
_MAX_PRINTED_BITS = 2000


def spell(value: object, place: str) -> str:
    """A float is the decimal that Python prints for it, and a span of time counts in seconds."""
    if isinstance(value, str):
        return value
    if isinstance(value, float):
        return float.__repr__(value)
    if (nanoseconds := nanoseconds_in(value)) is not None:
        return f"{Decimal(nanoseconds).scaleb(-9).normalize():f} s"
    if not isinstance(value, bool) and not is_time(value):
        if isinstance(value, (int, numbers.Integral)):
            return _spell_whole(int(value))
        if isinstance(value, numbers.Rational):
            return f"{_spell_whole(int(value.numerator))}/{_spell_whole(int(value.denominator))}"
        # NumPy prints a float32 of 2**27 as 1.3421773e+08, which is 2 more.
        if isinstance(value, numbers.Real) and getattr(value, "itemsize", 8) < 8 and float(value).is_integer():
            return str(int(float(value)))
        if isinstance(value, (Decimal, numbers.Real)):
            return str(value)
    raise TypeError(f"{place}: expected a number, or text such as '64KiB', and got {type(value).__name__}")


def nanoseconds_in(value: Any) -> int | None:
    """`None` unless it is a span of time of Python, pandas or NumPy that has a fixed length."""
    if getattr(getattr(value, "dtype", None), "kind", None) == "m" and value.ndim == 0:
        if value.dtype.name == "timedelta64[ns]":
            return cast("int | None", value.item())
        value = value.item()
    if not isinstance(value, datetime.timedelta):
        return None
    microseconds = (value.days * 86_400 + value.seconds) * 10**6 + value.microseconds
    return microseconds * 1000 + int(getattr(value, "nanoseconds", 0))


def is_time(value: object) -> bool:
    """A date, a time or a span of time. NumPy counts its spans among the integers."""
    is_of_numpy = getattr(getattr(value, "dtype", None), "kind", None) in ("m", "M")
    return is_of_numpy or isinstance(value, (datetime.date, datetime.time, datetime.timedelta))


def is_integer(value: object) -> TypeGuard[numbers.Integral]:
    return isinstance(value, numbers.Integral) and not isinstance(value, bool) and not is_time(value)


def narrow_float(value: float, code: str) -> float | int:
    """What a float of the `struct` type `code` stands for: itself if it is whole, and else its shortest decimal."""
    if not math.isfinite(value):
        return value
    if value.is_integer():
        return int(value)
    for digits in range(1, 10):
        decimal = float(f"{value:.{digits}g}")
        with contextlib.suppress(OverflowError):
            if struct.unpack(code, struct.pack(code, decimal)) == (value,):
                return decimal
    return value


def _spell_whole(value: int) -> str:
    return str(value if value.bit_length() <= _MAX_PRINTED_BITS else Decimal(value))

"""Each kind of input is read as the sizes that it holds."""

import collections
import dataclasses
import random
import struct
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import splitpack

Table = collections.namedtuple("Table", "name size")


@dataclasses.dataclass
class Buffer:
    name: str
    size: int


def packed(items, **options):
    """The name and the size of each item, added up from its parts."""
    result = splitpack.pack(items, **{"capacity": 64, "algorithm": "next-fit", **options})
    sizes = collections.Counter()
    for bin in result.bins:
        for part in bin.parts:
            sizes[part.item, part.name] += part.size * bin.count
    return [(name, size) for (_, name), size in sorted(sizes.items())]


@pytest.mark.parametrize(
    "items",
    [
        [150, 40],
        (150.0, 40.0),
        [150, 40.0],
        ["0x96", "4e1"],
        [Decimal("1.5E+2"), Fraction(80, 2)],
        range(150, 0, -110),
        [np.int8(75) * np.int16(2), np.float32(40)],
        *(np.array([150, 40], dtype=kind) for kind in ["u1", "i4", ">i8", "u8", "f2", "f4", ">f8", "g", "O", "U"]),
        np.array([150, 7, 40])[::2],
        np.ma.array([150, 40]),
        pd.Series([150, 40]),
        pd.Series([150, 40], dtype="Int64"),
        pd.DataFrame({"size": [9, 150, 40]})[1:],
    ],
    ids=repr,
)
def test_sizes(items):
    assert packed(items) == [(None, 150), (None, 40)]


@pytest.mark.parametrize(
    "items",
    [
        {"routes": 150, "acl": 40},
        {"routes": {"size": 150}, "acl": "40"},
        [("routes", 150), ["acl", 40]],
        [{"name": "routes", "size": 150}, {"size": 40, "name": "acl", "grain": None}],
        [Table("routes", 150), Buffer("acl", 40)],
        np.array([("routes", 150), ("acl", 40)], dtype=[("name", "U9"), ("size", "i4")]),
        pd.Series({"routes": 150, "acl": 40}),
        pd.DataFrame({"name": ["routes", "acl"], "size": [150, 40]}),
        pd.DataFrame({"size": [150, 40]}, index=["routes", "acl"]),
        pd.DataFrame({"size": [150, 40], "grain": np.full(2, np.nan, "f4")}, index=["routes", "acl"]),
        pd.DataFrame({"name": ["routes", "acl"], "size": [150, 40], "splittable": [1, np.nan]}),
    ],
    ids=repr,
)
def test_sizes_with_names(items):
    assert packed(items) == [("routes", 150), ("acl", 40)]


def test_the_index_of_a_frame():
    frame = pd.DataFrame({"id": [101, 205], "size": [3, 4]})
    assert packed(frame.set_index("id")) == [("101", 3), ("205", 4)]
    years = pd.DataFrame({"a": [10, 20], "b": [30, 40]}, index=["x", "y"])
    with pytest.warns(splitpack.Note, match='not used: "a'):
        assert packed(years, column=2) == [("x", 30), ("y", 40)]


@pytest.mark.parametrize("label", ["All", "Total", "Yhteenveto"])
def test_the_margins_of_a_pivot_table_are_no_items(label):
    sizes = pd.DataFrame({"group": list("abcd"), "size": [31, 42, 57, 66]})
    table = sizes.pivot_table(index="group", values="size", aggfunc="sum", margins=True, margins_name=label)
    for items in [table, table["size"]]:
        with pytest.raises(ValueError, match=r"item 4 .* pass total_row='skip'"):
            packed(items)
        with pytest.warns(splitpack.Note, match="left out"):
            assert packed(items, total_row="skip") == [("a", 31), ("b", 42), ("c", 57), ("d", 66)]
        assert packed(items, total_row="keep")[-1] == (label, 196)


def test_a_column_of_margins_is_no_item():
    with pytest.raises(ValueError, match=r"`All` .* pass total_row='skip'"):
        splitpack.pack_rows(pd.DataFrame({"a": [1], "b": [2], "All": [3]}), bins=2)


@pytest.mark.parametrize(
    "stock",
    [[10, 20], ["10", "20"], np.array([10, 20]), {"a": 10, "b": 20}, [{"size": 10}, {"size": 20}]],
    ids=repr,
)
def test_a_stock_takes_the_forms_of_items(stock):
    assert splitpack.pack([15, 9], stock=stock, max_pieces=1).num_bins == 2


def test_an_unclear_stock_is_settled_by_its_column():
    stock = pd.DataFrame({"width": [20], "height": [5]})
    with pytest.raises(ValueError, match="pass stock_column"):
        splitpack.pack([15], stock=stock)
    with pytest.warns(splitpack.Note, match='not used: "height"'):
        assert splitpack.pack([15], stock=stock, stock_column="width").capacity == 20


def test_names_stay_text():
    names = ["k", "capacity", "items", "stock", "size", "count", " a ", "=1+1", "# b", 'c"\n', "银行", "7", "--kilo"]
    items = {name: size for size, name in enumerate(names, start=1)}
    assert packed(items) == list(items.items())


def test_a_float_is_the_decimal_that_python_prints():
    rng = random.Random(1)
    any_bits = [struct.unpack("d", struct.pack("Q", rng.randrange(1, 0x7FF << 52)))[0] for _ in range(200)]
    shares = [rng.random() * 10.0 ** rng.randrange(-9, 3) for _ in range(3000)]
    edges = [0.1, 0.1 + 0.2, 1e-5, 1.5e-7, 0.00012345678901234567, 2.0**53, 1e15, 1e16, 1e22, 5e-324, 2.0**-25]
    for floats in [any_bits, shares, [round(share + 1, 3) for share in shares], *([edge] for edge in edges)]:
        expected = [(None, Fraction(repr(value))) for value in floats]
        for items in [floats, np.array(floats), [*floats[:-1], repr(floats[-1])]]:
            assert packed(items, capacity=max(floats)) == expected
    singles = np.array(shares, dtype=np.float32)
    assert packed(singles) == [(None, Fraction(str(value))) for value in singles]
    assert splitpack.pack([0.1, 0.2], capacity=0.3).num_bins == 1


def test_large_numbers_stay_exact():
    for size in [2**53 + 1, 2**63, 2**64 - 1, 10**5000 + 1, Fraction(3**3000, 2**4000)]:
        assert packed([size, 1], capacity=size) == [(None, size), (None, 1)]
    assert packed(np.array([2**64 - 1], dtype="u8"), capacity=2**64) == [(None, 2**64 - 1)]
    assert packed(pd.DataFrame({"size": [2**53 + 1], "count": [1.0]}), capacity=2**60) == [(None, 2**53 + 1)]


def test_units():
    assert packed(["1KiB", 24], capacity="2 KiB") == [(None, 1024), (None, 24)]
    assert packed(["1K"], capacity="1K", kilo=1024) == [(None, 1024)]
    with pytest.warns(splitpack.Note, match="pass kilo=1024") as notes:
        assert packed(["1KB"], capacity="1KiB") == [(None, 1000)]
    assert notes[0].filename == __file__


def test_counts_and_columns():
    assert packed([{"size": 5, "count": 2}, {"size": 7}]) == [(None, 5), (None, 5), (None, 7)]
    frame = pd.DataFrame({"id": ["a"], "depth": [3], "width": [4]})
    with pytest.raises(ValueError, match="pass column"):
        packed(frame)
    with pytest.warns(splitpack.Note, match='not used: "depth'):
        assert packed(frame, column="width") == [("a", 4)]


@pytest.mark.parametrize(
    ("items", "error", "message"),
    [
        ([1, -2], ValueError, "item 1: bad size `-2`: it is negative"),
        (np.array([1, float("nan")]), ValueError, "item 1: bad size `NaN`"),
        (np.array([1, 2, -np.inf], dtype="f4"), ValueError, "item 2: bad size `-inf`"),
        ([1, Decimal("NaN")], ValueError, "item 1: bad size"),
        ({"a": 1, "b": "many"}, ValueError, r"item 1 \('b'\): bad size `many`"),
        (["--kilo 1"], ValueError, "item 0: bad size `--kilo 1`"),
        ([""], ValueError, "item 0: the size of an item is missing"),
        (["32K"], ValueError, "pass kilo=1000 or kilo=1024"),
        (["1,024"], ValueError, "pass decimal='point'"),
        ([{"size": 1}, {}], ValueError, "item 1: the size of an item is missing"),
        (pd.DataFrame({"size": [1, None]}), ValueError, "item 1: bad size `nan`"),
        (pd.DataFrame([[1, 2]], columns=["size", "size"]), ValueError, "same name"),
        (np.ones((2, 2)), ValueError, "pack_rows"),
        ([[1, 2], [3, 4]], TypeError, "pack_rows"),
        ([1, None], TypeError, "item 1: .* got NoneType"),
        ([1, True], TypeError, "item 1: .* got bool"),
        ([1j], TypeError, "got complex"),
        (np.array([True]), TypeError, "got bool"),
        (np.array([1], dtype="m8[M]"), TypeError, "got timedelta64"),
        (np.ma.array([1, 2], mask=[False, True]), TypeError, "item 1"),
        (pd.Series([1, None], dtype="Int64"), TypeError, "item 1"),
        ([{"size": 1, "min_piece": -1}], ValueError, "item 0: bad min_piece `-1`"),
        ({"name": ["a"], "size": [3]}, TypeError, "DataFrame"),
        (5, TypeError, "got int"),
        (b"12", TypeError, "got bytes"),
    ],
    ids=repr,
)
def test_bad_items_are_refused_by_place_and_cause(items, error, message):
    with pytest.raises(error, match=message):
        splitpack.pack(items, capacity=64)


def test_read(tmp_path):
    path = tmp_path / "orders.csv"
    path.write_text("SKU;Weight;Qty\na;2,5;2\nb;7;1\nTotal;12;3\n")
    with pytest.raises(ValueError, match=r"orders.csv: line 4: .* pass total_row='skip'"):
        splitpack.read(path)
    with pytest.warns(splitpack.Note):
        items = splitpack.read(str(path), total_row="skip")
    assert (items.names, items.sizes, len(items)) == (("a", "a", "b"), (Fraction(5, 2), Fraction(5, 2), 7), 3)
    path.unlink()
    assert packed(items) == list(zip(items.names, items.sizes, strict=True))
    with pytest.raises(FileNotFoundError):
        splitpack.read(path)


def test_a_file_keeps_its_bins_and_rules(tmp_path):
    path = tmp_path / "instance.json"
    path.write_text('{"k": 3, "capacity": 10, "items": [{"size": 6, "count": 3, "splittable": false}]}')
    with pytest.warns(splitpack.Note):
        result = splitpack.pack(splitpack.read(path))
    assert (result.k, result.capacity, result.num_bins) == (3, 10, 3)

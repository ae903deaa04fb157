"""Tables in, and tables out."""

import datetime
import inspect
import pathlib
import pickle
import typing
import uuid
from fractions import Fraction

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import splitpack

TABLES = pytest.mark.parametrize("table", [pd.DataFrame, pl.DataFrame, pa.table, pa.record_batch])


def totals(frame, by="name"):
    return frame.groupby(by, dropna=False)["size"].sum().to_dict()


@TABLES
def test_all_tables_give_the_same_items(table):
    items = table({"id": [101, 205], "size": [6, 7], "max_pieces": [1, None]})
    assert totals(splitpack.pack(items, capacity=10).to_pandas()) == {101: 6, 205: 7}


@TABLES
def test_all_tables_have_an_instance_in_each_row(table):
    results = splitpack.pack_rows(table({"layer": ["x", "y"], "a": [1, 2], "b": [10, 20], "c": [100, 200]}), bins=2)
    assert results.labels == ("x", "y")
    assert totals(results.to_pandas(), "label") == {"x": 111, "y": 222}
    assert results.to_polars().columns == results.to_csv().split()[0].replace("count,", "").split(",")


@TABLES
def test_all_tables_are_a_stock(table):
    stock = table({"name": ["s", "l"], "capacity": [10, 20], "cost": [1, 3]})
    assert list(splitpack.pack([15], stock=stock, max_pieces=1).to_pandas()["type"]) == ["l"]


@pytest.mark.parametrize(
    "column",
    [
        lambda values: np.array(values, dtype="f4"),
        lambda values: list(np.array(values, dtype="f4")),
        lambda values: pd.Series(values, dtype="Float32"),
        lambda values: pd.Series(values, dtype="float32[pyarrow]"),
        lambda values: pd.DataFrame({"size": np.array(values, dtype="f4")}),
        lambda values: pl.Series(values, dtype=pl.Float32),
        lambda values: pl.DataFrame({"size": pl.Series(values, dtype=pl.Float32)}),
        lambda values: pa.array(values, type=pa.float32()),
    ],
)
def test_a_float32_is_itself_if_whole_and_else_its_shortest_decimal(column):
    result = splitpack.pack(column([2.0**27, 2.0**40, 0.1]), capacity=2**41, k=3)
    assert sorted(str(record["size"]) for record in result.to_records()) == ["1/10", str(2**40), str(2**27)]


def test_a_total_in_the_index_is_found():
    items = pd.DataFrame({"name": ["a", "b", "c"], "size": [3, 4, 7]}, index=[0, 1, "Total"])
    with pytest.raises(ValueError, match="seems to sum up others"):
        splitpack.pack(items, capacity=10)
    rows = pd.DataFrame({"a": [1, 2, 3], "b": [4, 5, 9]}, index=[2024, 2025, "Total"])
    with pytest.raises(ValueError, match="seems to sum up others"):
        splitpack.pack_rows(rows, bins=1)
    with pytest.warns(splitpack.Note, match="was left out"):
        results = splitpack.pack_rows(rows, bins=1, total_row="skip")
    assert totals(results.to_pandas(), "label") == {2024: 5, 2025: 7}


def test_a_table_has_a_row_for_each_part_in_each_bin():
    result = splitpack.pack({"big": 1000, "small": 20}, capacity=64)
    frame = result.to_pandas()
    assert list(frame.columns) == [key for key in result.to_records()[0] if key != "count"]
    assert totals(frame) == {"big": 1000, "small": 20}
    assert list(frame["bin"].unique()) == list(range(result.num_bins))
    big = frame[frame["name"] == "big"].sort_values("offset_in_item")
    assert list(big["offset_in_item"]) == [0, *big["size"].cumsum()][:-1]
    assert frame["size"].dtype == "int64"
    with pytest.raises(ValueError, match="to_records"):
        splitpack.pack([10**30], capacity=1.5).to_pandas()


def test_sizes_are_all_floats_if_one_is_not_whole():
    sizes = splitpack.pack([2, 2.5], capacity=10).to_polars()["size"]
    assert (sizes.dtype, sorted(sizes)) == (pl.Float64, [2, 2.5])


@pytest.mark.parametrize(
    ("items", "expected"),
    [
        (pd.Series([3, 4], index=[10, 20]), {10: 3, 20: 4}),
        (pd.Series([3, 4]), {0: 3, 1: 4}),
        (pd.DataFrame({"size": [3, 4], "count": [2, 1]}, index=[7, 5]), {7: 6, 5: 4}),
        (pd.DataFrame({"name": ["a", "b"], "size": [3, 4]}), {"a": 3, "b": 4}),
        (pd.Series([3], index=pd.to_datetime(["2026-01-02"])), {pd.Timestamp("2026-01-02"): 3}),
        ({("a", 1): 3, ("a", 2): 4}, {("a", 1): 3, ("a", 2): 4}),
    ],
)
def test_labels_come_back_as_they_were(items, expected):
    result = pickle.loads(pickle.dumps(splitpack.pack(items, capacity=10)))
    assert totals(result.to_pandas()) == expected
    assert result.to_polars()["size"].sum() == sum(expected.values())


@pytest.mark.parametrize(
    "function", [splitpack.pack, splitpack.pack_rows, splitpack.verify, splitpack.NextFit.__init__]
)
def test_the_options_are_in_the_signature(function):
    assert inspect.signature(function).parameters["capacity"].default is None
    assert {"capacity", "k", "grain"} <= typing.get_type_hints(function).keys()


def test_all_type_hints_resolve():
    public = [getattr(splitpack, name) for name in splitpack.__all__ if name != "__version__"]
    methods = [member for kind in public for _, member in inspect.getmembers(kind, inspect.isfunction)]
    assert sum(len(typing.get_type_hints(item)) for item in public + methods) > 100


@pytest.mark.parametrize(
    "encode",
    [
        lambda sizes: pd.Series(sizes).astype("category"),
        lambda sizes: pd.Series(pd.arrays.SparseArray(sizes)),
        lambda sizes: pa.array(sizes).dictionary_encode(),
        lambda sizes: pd.Series(pd.arrays.ArrowExtensionArray(pa.array(sizes).dictionary_encode())),
    ],
)
def test_an_encoded_column_of_float32_has_its_short_decimals(encode):
    column = encode(np.array([0.1, 0.9], dtype="float32"))
    table = pd.DataFrame({"size": column}) if isinstance(column, pd.Series) else pa.table({"size": column})
    for items in (column, table):
        assert sorted(splitpack.pack(items).to_pandas()["size"]) == pytest.approx([0.1, 0.9], abs=1e-12)
        assert splitpack.pack(items, bins=1, fractional=True).capacity == Fraction(1)


@pytest.mark.filterwarnings("ignore::splitpack.Note")
@TABLES
def test_times_are_no_sizes_and_do_no_harm(table):
    spans = [datetime.timedelta(seconds=90), datetime.timedelta(seconds=5)]
    assert splitpack.pack(table({"name": ["a", "b"], "took": spans, "size": [3, 4]}), bins=1).capacity == 7
    assert splitpack.pack(pd.Series([3, 4], index=pd.to_timedelta(spans)), bins=1).capacity == 7


@pytest.mark.filterwarnings("ignore::splitpack.Note")
@pytest.mark.parametrize("name", [pathlib.PurePosixPath("tests/a.py"), uuid.UUID(int=7)])
def test_a_name_of_any_type_is_its_text(name):
    for items in (pd.DataFrame({"file": [name], "size": [3]}), [{"id": name, "size": 3}], [(name, 3)], {name: 3}):
        assert list(splitpack.pack(items, capacity=5).to_pandas()["name"]) == [str(name)]


@pytest.mark.filterwarnings("ignore::splitpack.Note")
@TABLES
def test_spans_of_time_are_sizes_in_seconds(table):
    spans = [datetime.timedelta(minutes=2), datetime.timedelta(microseconds=1)]
    total = 120 + Fraction(1, 10**6)
    assert splitpack.pack(table({"name": ["a", "b"], "took": spans}), bins=1).capacity == total
    with_rival = table({"name": ["a", "b"], "took": spans, "retries": [3, 4]})
    assert splitpack.pack(with_rival, bins=1, column="took").capacity == total
    assert splitpack.pack(with_rival, bins=1).capacity == 7
    for items in (spans, pd.Series(spans), np.array(spans, dtype="m8[ns]"), dict(zip("ab", spans, strict=True))):
        assert splitpack.pack(items, capacity=datetime.timedelta(minutes=2), whole=True).num_bins == 2
    with pytest.raises(TypeError, match="item 1"):
        splitpack.pack(pd.Series([spans[0], None]), bins=1)


def test_the_assignment_follows_the_rows():
    frame = pd.DataFrame({"name": list("abcde"), "size": [6, 5, 0, 4, 5]}, index=[9, 7, 5, 3, 1])
    frame["bin"] = splitpack.pack(frame, capacity=10, whole=True).assignment
    assert totals(frame, "bin") == {0: 10, 1: 10}
    with pytest.warns(splitpack.Note, match="size 0"):
        assert splitpack.pack([3, 0], capacity=10).assignment == [0, None]
    with pytest.raises(ValueError, match="an item is cut"):
        _ = splitpack.pack([15], capacity=10).assignment


def test_floats_in_a_frame_are_the_nearest():
    sizes = [Fraction(1, 10), Fraction(2, 3**40), Fraction(1, 7**50)]
    frame = splitpack.pack(sizes, whole=True).to_pandas()
    assert list(frame.sort_values("item")["size"]) == list(map(float, sizes))

"""The questions, the rules and the result."""

import datetime
import functools
import itertools
import json
import math
import pickle
import random
import re
from fractions import Fraction
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest

import splitpack
from splitpack._options import PackOptions

STOCK = [
    {"name": "small", "capacity": 10, "count": "unlimited", "cost": 3},
    {"name": "large", "capacity": 25, "k": 3, "cost": 5.5},
]


def fewest_bins(sizes, capacity, k):
    """Tries every whole amount of every item in each bin."""

    @functools.cache
    def bins_for(left):
        if not any(left):
            return 0
        loads = itertools.product(*(range(size + 1) for size in left))
        valid = (load for load in loads if 0 < sum(load) <= capacity and sum(map(bool, load)) <= k)
        return 1 + min(bins_for(tuple(sorted(a - b for a, b in zip(left, load, strict=True)))) for load in valid)

    return bins_for(tuple(sizes))


def test_it_agrees_with_a_brute_force():
    rng = random.Random(1)
    for _ in range(40):
        sizes, capacity, k = [rng.randint(1, 5) for _ in range(4)], rng.randint(3, 7), rng.randint(1, 3)
        result = splitpack.pack(sizes, capacity=capacity, k=k)
        assert result.optimal
        assert result.num_bins == result.lower_bound == fewest_bins(sizes, capacity, k)
        assert result.num_bins == sum(bin.count for bin in result.bins)
        assert all(len(bin.parts) <= k and sum(part.size for part in bin.parts) <= capacity for bin in result.bins)
        assert result.cuts == sum(bin.count * len(bin.parts) for bin in result.bins) - len(sizes)


def test_equal_bins_come_once():
    result = splitpack.pack({"fib": 10**30 + 1, "acl": "0.5"}, capacity=2, algorithm="next-fit")
    half = 10**30 // 2
    assert result.bins == (
        splitpack.Bin(0, half, None, (splitpack.Part(0, "fib", 2, 0, 0),)),
        splitpack.Bin(
            half, 1, None, (splitpack.Part(0, "fib", 1, 0, 10**30), splitpack.Part(1, "acl", Fraction(1, 2), 1, 0))
        ),
    )
    assert [type(part.size) for part in result.bins[1].parts] == [int, Fraction]


def test_least_capacity():
    loads = [90, 0, 40, 0, 25, 0, 10, 5]
    with pytest.warns(splitpack.Note, match="keep_empty=True"):
        assert splitpack.pack(loads, bins=4).capacity == 43
    result = splitpack.pack(loads, bins=4, keep_empty=True)
    assert (result.capacity, result.capacity_lower_bound, result.optimal) == (90, 90, True)
    assert splitpack.pack([5, 5, 5], bins=2, fractional=True).capacity == Fraction(15, 2)


def test_whether_the_items_fit():
    assert splitpack.pack([6, 6, 6], capacity=10, bins=2).num_bins == 2
    with pytest.raises(splitpack.NoPacking, match="do not fit 2 bins"):
        splitpack.pack([6, 6, 6], capacity=10, bins=2, max_pieces=1)
    with pytest.raises(splitpack.NoPacking, match="raise bins or k"):
        splitpack.pack([6, 6, 6], bins=1)
    with pytest.raises(splitpack.Undecided, match="use algorithm='auto'"):
        splitpack.pack([1, 1, 9, 9], capacity=10, bins=2, algorithm="next-fit")


@pytest.mark.parametrize(
    "stock", [STOCK, pd.DataFrame([{"count": 1, **row} for row in STOCK])], ids=["records", "frame"]
)
def test_stock(stock):
    result = splitpack.pack([8, 8, 8, 9], stock=stock)
    assert (result.cost, result.cost_lower_bound, result.optimal) == (Fraction(17, 2), Fraction(17, 2), True)
    assert sorted(bin.type for bin in result.bins) == ["large", "small"]
    assert {record["type"] for record in result.to_records()} == {"large", "small"}


def test_rules():
    assert splitpack.pack([6, 6, 6], capacity=10, grain=3).num_bins == 2
    assert splitpack.pack([6, 6, 6], capacity=10, grain=4).num_bins == 3
    assert splitpack.pack([6, 6, 6], capacity=10, min_piece=4).num_bins == 3
    result = splitpack.pack([{"size": 6, "splittable": False}, 6, {"size": 6, "max_pieces": 1}], capacity=10)
    assert sorted(record["item"] for record in result.to_records()) == [0, 1, 1, 2]
    for k in ["unlimited", math.inf]:
        result = splitpack.pack([1] * 9, capacity=9, k=k, time_limit=datetime.timedelta(seconds=9))
        assert (result.num_bins, result.k) == (1, None)


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"capacity": 0}, ValueError, "'capacity': it must be above 0"),
        ({"capacity": math.nan}, ValueError, "'capacity'"),
        ({"k": -1}, ValueError, "k must be a whole number"),
        ({"k": 2.5}, ValueError, "k must be a whole number"),
        ({"bins": 2**64}, ValueError, "'bins'"),
        ({"threads": 0}, ValueError, "'threads'"),
        ({"time_limit": -1}, ValueError, "'time_limit'"),
        ({"algorithm": "best"}, ValueError, "possible values: auto, exact"),
        ({"algorithm": "five-fourths", "k": 3}, ValueError, "pass k=2"),
        ({"algorithm": "seven-fifths", "k": 3}, ValueError, "pass k=2"),
        ({"stock": STOCK, "capacity": 3}, ValueError, "'stock' cannot be used with 'capacity'"),
        ({"stock": [{"name": "a", "capacity": 0}]}, ValueError, r"stock: type 0 \('a'\): bad capacity"),
        ({"capacity": "\ud800"}, ValueError, "surrogates"),
        ({"capacty": 3}, TypeError, "did you mean 'capacity'"),
        ({"capacity": [3]}, TypeError, "capacity: expected a number"),
        ({"keep_empty": "no"}, TypeError, "keep_empty: expected True or False"),
        ({"progress": 3}, TypeError, "progress: expected a function"),
    ],
    ids=ascii,
)
def test_bad_options(options, error, message):
    with pytest.raises(error, match=message):
        splitpack.pack([0.5], **options)


def test_every_flag_is_a_keyword(command):
    flags = {
        flag.replace("-", "_") for flag in re.findall(r"^ +(?:-\w, )?--([\w-]+)", command("pack", "-h").stdout, re.M)
    }
    not_for_solving = {
        "format",
        "summary",
        "by_item",
        "by_pattern",
        "hex",
        "bin",
        "output",
        "each_row",
        "verbose",
        "help",
        "version",
    }
    assert flags - not_for_solving - {"from", "moves", "script"} == PackOptions.__annotations__.keys() - {"k", "from_"}


def test_it_writes_what_the_command_writes(command, root):
    path = root / "docs/examples/memories.csv"
    result = splitpack.pack(path, capacity="64KiB")

    def output(*flags):
        return command("pack", path, "--capacity", "64KiB", *flags).stdout

    assert f"{result}\n" == output("--summary")
    assert result.to_text(by_item=True) == output("--by-item")
    assert result.to_text(by_pattern=True) == output("--by-pattern")
    assert result.to_json() == output("--format", "json")
    assert result.to_csv(hex=True) == output("--format", "csv", "--hex")
    assert pd.DataFrame(result.to_records()).to_csv(index=False) == output("--format", "csv")
    assert result._repr_svg_() == command("draw", "-", "-o", "-", input=result.to_json()).stdout
    assert ElementTree.fromstring(result.to_svg(view="graph")).tag.endswith("svg")


def test_the_command_gives_its_status(command):
    assert command("--version").stdout == f"splitpack {splitpack.__version__}\n"
    assert command("pack", "--capacity", 10, "--bins", 1, input="6 6").returncode == 1
    assert command("pack", "--nonsense").returncode == 2


@pytest.mark.parametrize(
    "options", [{"capacity": 10}, {"bins": 3}, {"capacity": 10, "bins": 9, "grain": 2}, {"stock": STOCK}], ids=str
)
def test_a_result_can_be_pickled(options):
    items = {"a": 7, "b": {"size": 5, "max_pieces": 1}, "c": 14}
    result = splitpack.pack(items, **options)
    items.clear()
    copy = pickle.loads(pickle.dumps(result))
    assert (str(copy), copy.to_json(), copy.bins) == (str(result), result.to_json(), result.bins)


def test_verify(tmp_path):
    result = splitpack.pack([6] * 30, capacity=10)
    path = tmp_path / "map.json"
    path.write_text(result.to_json())
    for packing in [result, result.to_json(), path, str(path)]:
        verdict = splitpack.verify([6] * 30, packing)
        assert verdict
        assert "The lower bound of 20 on the bins holds (proof: prices)." in str(verdict)
    assert not splitpack.verify([6] * 31, result)
    assert not splitpack.verify([6] * 30, result, capacity=8)
    assert not splitpack.verify([6] * 30, result, max_pieces=1)
    assert splitpack.verify([6] * 30, json.dumps({**json.loads(result.to_json()), "num_bins": "19"})).num_faults == 1
    with pytest.raises(ValueError, match="packing: "):
        splitpack.verify([6] * 30, result.to_json()[:200])


@pytest.mark.parametrize(
    ("rows", "labels"),
    [
        ([[9, 1, 2], [4, 4, 0]], (None, None)),
        (np.array([[9, 1, 2], [4, 4, 0]]), (None, None)),
        ({3: [9, 1, 2], 4: {"a": 4, "b": 4, "c": 0}}, ("3", "4")),
        (pd.DataFrame([[9, 1, 2], [4, 4, 0]]), (None, None)),
        (pd.DataFrame([[9, 1, 2], [4, 4, 0]], index=[3, 4]), ("3", "4")),
        (pd.DataFrame({"layer": [3, 4], "a": [9, 4], "b": [1, 4], "c": [2, 0]}), ("3", "4")),
        (pd.DataFrame({"layer": ["x", "y"], "a": [9, 4], "b": [1, 4], "c": [2, 0]}), ("x", "y")),
        (pd.DataFrame({"layer": [3, 4], "a": [9, 4], "b": [1, 4], "c": [2, 0]}, index=[7, 1]), ("3", "4")),
        (
            pd.DataFrame({"date": pd.date_range("2020", periods=2), "a": [9, 4], "b": [1, 4], "c": [2, 0]}),
            ("2020-01-01", "2020-01-02"),
        ),
        ("layer,a,b,c\n3,9,1,2\n4,4,4,0\n", ("3", "4")),
    ],
    ids=repr,
)
def test_many_rows(rows, labels, tmp_path):
    if isinstance(rows, str):
        (tmp_path / "rows.csv").write_text(rows)
        rows = tmp_path / "rows.csv"
    results = splitpack.pack_rows(rows, bins=2, keep_empty=True)
    assert ([result.capacity for result in results], results.labels) == ([6, 4], labels)
    assert splitpack.verify(rows, results)
    assert splitpack.verify(rows, results.to_json(), each_row=True)
    assert not splitpack.verify([[4, 4, 0], [9, 1, 2]], results)


def test_a_row_without_a_packing_does_not_lose_the_others():
    found = splitpack.pack_rows([[1, 2], [1, 2, 3], [4]], bins=1)
    for results in [found, pickle.loads(pickle.dumps(found))]:
        assert (results[0].capacity, results[-1].capacity, list(results.errors)) == (3, 4, [1])
        assert "row 1: the items cannot fit" in str(results)
        with pytest.raises(splitpack.NoPacking, match="row 1"):
            list(results)
    with pytest.raises(ValueError, match="row 1: item 0: bad size"):
        splitpack.pack_rows([[1], [-1]], bins=1)
    with pytest.raises(ValueError, match="row 1, column 'b': the value is missing"):
        splitpack.pack_rows(pd.DataFrame({"a": [1, 2], "b": [1, None]}), bins=1)


@pytest.mark.parametrize(
    ("capacity", "size"),
    [("24t", "36t"), ("24t", 36), ("2kg", "3000g"), ("480min", "12:00"), ("8:00", "12:00"), ("2KiB", 3072)],
)
def test_an_online_packer_takes_the_unit_of_its_capacity(capacity, size):
    whole, half = splitpack.NextFit(capacity=capacity).place(size)
    assert whole.size == 2 * half.size


@pytest.mark.parametrize(("capacity", "size"), [("480min", "11m"), ("2kg", "1KiB"), (100, "50%")])
def test_an_online_packer_refuses_another_unit(capacity, size):
    with pytest.raises(ValueError, match=r"same unit|percentages"):
        splitpack.NextFit(capacity=capacity).place(size)


def test_an_online_packer_refuses_another_unit_than_its_grain_has():
    with pytest.raises(ValueError, match="not in the same unit"):
        splitpack.NextFit(capacity=480, grain="15min").place("11:30")


@pytest.mark.parametrize("rule", ["grain", "min_piece"])
def test_options_must_share_a_unit_even_if_the_sizes_have_none(rule):
    with pytest.raises(ValueError, match="not in the same unit"):
        splitpack.pack([3], capacity="2t", **{rule: "1kg"})


@pytest.mark.parametrize(("packer_type", "name"), [(splitpack.NextFit, "next-fit"), (splitpack.BestFit, "best-fit")])
def test_the_online_packers(packer_type, name):
    rng = random.Random(1)
    sizes = [rng.randint(1, 25) for _ in range(200)]
    packer, bins = packer_type(capacity=10, k=3), {}
    for size in sizes:
        placements = packer.place(size)
        assert sum(placement.count * placement.size for placement in placements) == size
        for placement in placements:
            for bin in range(placement.bin, placement.bin + placement.count):
                bins.setdefault(bin, []).append(placement.size)
        for bad in [-1, "1 2", "", math.nan]:
            with pytest.raises(ValueError, match="size"):
                packer.place(bad)
    assert all(len(parts) <= 3 and sum(parts) <= 10 for parts in bins.values())
    assert packer.num_bins == len(bins) == splitpack.pack(sizes, capacity=10, k=3, algorithm=name).num_bins


def test_a_packing_cannot_choose_its_capacity(tmp_path):
    path = tmp_path / "nines.json"
    path.write_text(json.dumps({"capacity": 10, "items": [9] * 6}))
    three_large_bins = splitpack.pack([9] * 6, bins=3)
    assert splitpack.verify(path, three_large_bins, bins=3, strict=True)
    assert not splitpack.verify(path, three_large_bins, bins=4, strict=True)
    with pytest.warns(splitpack.Note, match="pass bins=3"):
        assert not splitpack.verify(path, three_large_bins, strict=True)
    with pytest.warns(splitpack.Note, match="pass bins=3"):
        assert splitpack.verify([9] * 6, three_large_bins, strict=True)


def test_a_strict_verify_takes_nothing_on_trust():
    result = splitpack.pack([4, 4], capacity=10)
    assert splitpack.verify([4, 4], result, capacity=10, strict=True)
    assert splitpack.verify([4, 4], result, capacity=11)
    assert not splitpack.verify([4, 4], result, capacity=11, strict=True)
    no = {"format": "splitpack-packing", "version": 1, "k": 2, "capacity": "10", "max_bins": "9", "fits": False}
    text = json.dumps({**no, "lower_bound": "10", "proof": {"kind": "search"}})
    assert splitpack.verify([4, 4], text)
    verdict = splitpack.verify([4, 4], text, capacity=10, bins=9, strict=True)
    assert (bool(verdict), verdict.num_faults) == (False, 0)
    assert verdict.not_rechecked == ("the claim that the items do not fit 9 bins",)


def test_a_no_has_a_certificate_and_certify_leaves_nothing_unchecked():
    with pytest.raises(splitpack.NoPacking) as raised:
        splitpack.pack([11, 1], capacity=10, max_pieces=1)
    assert splitpack.verify([11, 1], raised.value.certificate, capacity=10, max_pieces=1, strict=True)
    assert not splitpack.verify([10, 1], raised.value.certificate, capacity=10, max_pieces=1)

    sizes, options = [7, 7, 6, 6, 6], {"capacity": 11, "k": 3, "min_piece": 3}
    assert splitpack.verify(sizes, splitpack.pack(sizes, certify=True, **options), strict=True, **options)


def test_allowed_types_are_lists_sets_or_text():
    stock = {"b0": 8, "b1": 8, "a|b": 8}
    items = [
        {"name": "song", "size": 5, "allowed": ["a|b"]},
        {"name": "sfx", "size": 4, "allowed": {"b1"}},
        {"name": "font", "size": 1, "allowed": "b0|b1"},
        {"name": "code", "size": 1, "allowed": None},
    ]
    result = splitpack.pack(items, stock=stock, max_pieces=1)
    types = {part.name: bin.type for bin in result.bins for part in bin.parts}
    assert (result.cost, types) == (2, {"song": "a|b", "sfx": "b1", "font": "b1", "code": "a|b"})
    assert splitpack.verify(items, result, stock=stock, max_pieces=1, strict=True)
    with pytest.raises(ValueError, match=r"`song`.*`a\|b`, and the stock has no row"):
        splitpack.pack(items, stock={"b0": 8, "b1": 8})


def test_offsets_allow_for_an_overhead_and_a_kerf():
    result = splitpack.pack([3, 3], capacity=10, overhead=1, kerf=0.5)
    assert [part.offset_in_bin for part in result.bins[0].parts] == [1, Fraction(11, 2)]
    assert splitpack.pack([5, 5], capacity=10, kerf=0).num_bins == 1


def test_an_even_fill_has_types_and_no_cost():
    result = pickle.loads(pickle.dumps(splitpack.pack([61], stock={"large": 80, "small": 40}, even=True)))
    assert (result.fill, result.fill_lower_bound, result.cost) == (Fraction(61, 120), Fraction(61, 120), None)
    assert {row["type"]: row["size"] for row in result.to_records()} == {
        "large": Fraction(122, 3),
        "small": Fraction(61, 3),
    }


def test_a_result_writes_names_a_page_and_a_header():
    result = splitpack.pack({"a<b": 6, "c": 6}, bins=3, whole=True, repeatable=True)
    assert sorted(result.to_names(bin=number) for number in range(3)) == ["", "a<b\n", "c\n"]
    assert "a&#60;b" in result.to_html()
    assert "rom_locate" in result.to_c(prefix="rom")
    with pytest.raises(ValueError, match="bin=3 is beyond the last bin"):
        result.to_csv(bin=3)
    with pytest.raises(ValueError, match="grain=1"):
        splitpack.pack([0.5]).to_c()

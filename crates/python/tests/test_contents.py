"""Labels, resources and leaving out."""

import pickle

import pandas as pd
import pytest

import splitpack

SERVICES = pd.DataFrame(
    {"name": ["a", "b", "c"], "size": [2, 2, 5], "cpu": [1.5, 1.5, 3], "apart": [["web"], ["web"], []]}
)


def test_labels_and_resources_come_from_fields():
    result = splitpack.pack(SERVICES, capacity=10, whole=True, resource={"cpu": 4})
    assert (result.num_bins, result.optimal) == (3, True)
    assert splitpack.pack(SERVICES, capacity=10, whole=True, resource="cpu=4.5").num_bins == 2
    assert splitpack.pack(SERVICES[["size"]], capacity=10, whole=True).num_bins == 1
    assert splitpack.verify(SERVICES, result, capacity=10, whole=True, resource={"cpu": 4}, strict=True)


def test_a_stock_has_the_limits():
    stock = [{"capacity": 9, "cpu": 2, "cost": 1}, {"capacity": 9, "cpu": 5, "cost": 3}]
    assert splitpack.pack(SERVICES, stock=stock, whole=True, resource=["cpu"]).cost == 4
    with pytest.raises(TypeError, match="resource"):
        splitpack.pack(SERVICES, stock=stock, whole=True, resource=4)


def test_what_is_left_out_has_no_bin():
    result = splitpack.pack(SERVICES, stock=[6], whole=True, leave_out=True, value_column="cpu")
    for copy in (result, pickle.loads(pickle.dumps(result))):
        assert (copy.left_out, copy.left_out_lower_bound, copy.unpacked) == (3, 3, [0, 1])
        assert copy.assignment == [None, None, 0]
        assert "type" in copy.to_pandas()

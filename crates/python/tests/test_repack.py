"""Repacking from an earlier result or a file."""

import pickle

import pytest

import splitpack
from splitpack import Move

BEFORE = {"routes": 9, "acl": 1, "arp": 4, "nat": 5}
AFTER = {"acl": 3, "routes": 9, "arp": 4}


def test_an_earlier_result_supplies_the_bins_and_is_matched_by_name(tmp_path):
    old = splitpack.pack(BEFORE, capacity=10, max_pieces=1)
    home = {part.name: bin.index for bin in old.bins for part in bin.parts}
    (tmp_path / "old.json").write_text(old.to_json())
    for start in (old, old.to_json(), tmp_path / "old.json"):
        new = splitpack.pack(AFTER, from_=start)
        assert (new.moved, new.moved_lower_bound, new.optimal, new.capacity) == (1, 1, True, 10)
        assert new.moves == (
            Move(0, "acl", 1, home["acl"], home["arp"]),
            Move(3, "nat", 5, home["nat"], None),
            Move(0, "acl", 2, None, home["arp"]),
        )
    assert new.moves_to_csv().splitlines()[:2] == ["item,name,size,from,to", f"0,acl,1,{home['acl']},{home['arp']}"]
    assert pickle.loads(pickle.dumps(new)).moves == new.moves
    assert splitpack.verify(AFTER, new, from_=old, strict=True)
    assert not splitpack.verify(AFTER, new, from_=new)
    assert splitpack.pack(AFTER, **{"from": new}).moves == ()
    assert (old.moved, old.moves) == (None, ())


def test_bins_keep_their_numbers_when_one_is_emptied():
    old = splitpack.pack({"a": 9, "b": 8, "c": 7}, capacity=10, k=1)
    kept = {part.name: (bin.index, part.size) for bin in old.bins[1:] for part in bin.parts}
    new = splitpack.pack({name: size for name, (_, size) in kept.items()}, from_=old)
    assert [bin.index for bin in new.bins] == [1, 2] == list(new.to_pandas()["bin"])


def test_what_cannot_be_repacked_is_refused():
    old = splitpack.pack(BEFORE, capacity=10)
    with pytest.raises(splitpack.NoPacking, match="do not fit 1 bin"):
        splitpack.pack(AFTER, from_=old, bins=1)
    with pytest.raises(ValueError, match="cannot start from the old map: it is for other items"):
        splitpack.pack({"x": 1}, from_=old)
    with pytest.raises(ValueError, match="'even' cannot be used with 'from_'"):
        splitpack.pack(AFTER, from_=old, even=True)
    with pytest.raises(TypeError, match="from_: expected a result"):
        splitpack.pack(AFTER, from_=[1, 2])
    with pytest.raises(ValueError, match="one instance"):
        splitpack.pack_rows([AFTER], from_=old)


def test_addresses_are_kept_with_a_script():
    before = splitpack.pack({"a": 4, "b": 3}, capacity=10, whole=True, align=2)
    after = splitpack.pack({"a": 5, "b": 3}, from_=before, keep_addresses=True)
    assert (after.moved, after.optimal, after.scratch) == (3, True, 0)
    assert after.script_to_csv().splitlines()[1:] == ["b,3,0,0,4,0,6", "a,1,4,,,0,4"]


def test_the_old_map_may_be_a_field():
    guests = [
        {"name": "a", "size": 6, "host": 0},
        {"name": "b", "size": 5, "host": 0},
        {"name": "c", "size": 2, "host": None},
    ]
    result = splitpack.pack(guests, capacity=10, whole=True, from_column="host")
    assert (result.moved, result.assignment[:2]) == (5, [0, 1])

//! What is missing is never silently a default.

use splitpack_io::{ReadOptions, read_each_row, read_instance};

use crate::{notes, read};

#[test]
fn a_null_size_is_refused_by_name_in_every_form() {
    for text in [
        r#"{"a": 3, "b": null, "c": 4}"#,
        r#"{"b": null, "a": 3}"#,
        r#"{"k": 2, "capacity": 9, "items": {"a": 3, "b": null}}"#,
        r#"{"a": {"size": 3}, "b": null}"#,
        r#"{"a": {"size": 3}, "b": {"size": null}}"#,
        r#"[{"name": "a", "size": 3}, {"name": "b", "size": null}]"#,
        r#"[{"name": "b", "size": null, "cost": 3}]"#,
        r#"[["a", 3], ["b", null]]"#,
        r#"{"name": ["b", "a"], "size": [null, 3]}"#,
        r#"{"name": {"0": "b", "1": "a"}, "size": {"0": null, "1": 3}}"#,
        r#"{"size": {"a": 3, "b": null}, "max_pieces": {"a": 1, "b": 1}}"#,
        r#"{"size": {"a": 3, "b": null}}"#,
    ] {
        assert!(read(text).starts_with("line 1: the size of `b` is missing or null"), "{text}: {}", read(text));
    }
    assert!(read("[3,\nnull]").starts_with("line 2: the size of an item is missing or null"));
    for text in ["[[1, 2], [3, null]]", r#"[{"a": 1, "b": 2}, {"a": 3, "b": null}]"#] {
        let error = read_each_row(text.as_bytes(), &ReadOptions::default()).unwrap_err();
        assert!(error.to_string().contains("is missing or null"), "{text}: {error}");
    }
}

#[test]
fn a_null_rule_is_an_empty_cell() {
    for text in [
        r#"{"size": {"0": 6, "1": 7, "2": 8}, "max_pieces": {"0": null, "1": 1, "2": null}}"#,
        r#"{"size": [6, 7, 8], "max_pieces": [null, 1, null], "grain": [null, null, null], "k": null}"#,
        r#"[{"size": 6, "max_pieces": null}, {"size": 7, "max_pieces": 1}, {"size": 8, "name": null}]"#,
    ] {
        assert_eq!(read(text), "6 7 8");
        let rules = read_instance(text.as_bytes(), &ReadOptions::default()).unwrap().item_rules;
        assert_eq!(rules.iter().map(|rules| rules.max_pieces.map(u64::from)).collect::<Vec<_>>(), [None, Some(1)]);
    }
}

#[test]
fn a_null_count_gets_a_note_and_one_that_is_left_out_does_not() {
    let on_count = |second: &str| notes(format!("[{{\"size\": 1, \"count\": 2}},\n{second}]")).split_off(1);
    assert_eq!(on_count(r#"{"size": 2, "count": null}"#), ["`count` is missing in line 2, and was taken to be 1"]);
    assert!(on_count(r#"{"size": 2}"#).is_empty());
}

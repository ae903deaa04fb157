//! Short packing files that stand for far more than they hold. `verify` must refuse each within a gibibyte and a minute.

use std::fs;

use crate::Shell;

const ITEMS: &str = r#"{"k": 2, "capacity": 10, "items": [4, 4, 4, 4]}"#;
const BINS: &str = r#""bins": [{"parts": [{"item": 0, "size": 4}, {"item": 1, "size": 4}]},
                               {"parts": [{"item": 2, "size": 4}, {"item": 3, "size": 4}]}]"#;
const REPACKING: &str = r#""from": true, "moved": "0", "moves": []"#;

fn packing(fields: &str) -> String {
    format!(r#"{{"format": "splitpack-packing", "version": 3, "k": 2, "capacity": "10", {fields}}}"#)
}

fn list(entry: &str, len: usize) -> String {
    format!("[{}{entry}]", format!("{entry},").repeat(len - 1))
}

/// Runs `verify` on `packing.json` after some other commands, under a cap on its memory and its processor time.
#[track_caller]
fn assert_refused_after(commands: &str, json: &str, flags: &str, cause: &str) {
    let shell = Shell::new();
    for (name, text) in [("items.json", ITEMS), ("old.json", &packing(BINS)), ("packing.json", json)] {
        fs::write(shell.folder.path().join(name), text).unwrap();
    }
    let verify = format!("splitpack verify items.json packing.json --threads 2 {flags}");
    let output = shell.run(&format!("{commands}; ulimit -d 1048576; ulimit -t 60; {verify}"));
    let shown: String = output.chars().take(500).collect();
    assert!(output.ends_with("[exit 1]\n") || output.ends_with("[exit 2]\n"), "{shown}");
    assert!(output.contains(cause), "{shown}");
}

#[track_caller]
fn assert_refused(fields: &str, flags: &str, cause: &str) {
    assert_refused_after("true", &packing(fields), flags, cause);
}

#[test]
fn a_count_in_a_repacking_is_not_spelt_out_without_limit() {
    let run =
        |size| format!(r#"{REPACKING}, "bins": [{{"count": "9999999", "parts": [{{"item": 0, "size": "{size}"}}]}}]"#);
    assert_refused(&run("1e9999"), "--from old.json", "digits in all");
    assert_refused(&run("1"), "--from old.json", "moves left out");
}

#[test]
fn all_exponents_of_a_file_share_one_allowance() {
    let stock = list(r#"{"name": "a", "capacity": "1e9999", "cost": "1e9999"}"#, 6000);
    assert_refused(&format!(r#"{BINS}, "stock": {stock}"#), "", "digits in all");
    let parts = list(r#"{"item": 0, "size": 1}"#, 20_000);
    assert_refused(&format!(r#""bins": [{{"count": "1e9999", "parts": {parts}}}]"#), "", "digits in all");
    let line = packing(r#""fits": false, "max_bins": 1, "lower_bound": "1e9999""#) + "\n";
    assert_refused_after("echo '[[4]]' > items.json", &line.repeat(20_000), "--each-row", "digits in all");
}

#[test]
fn one_long_number_is_not_combined_with_everything() {
    let long = "7".repeat(3_000_000);
    assert_refused(&format!(r#"{BINS}, "lower_bound": "1/{long}""#), "", "a whole number");
    assert_refused(&format!(r#"{BINS}, "even": true, "fill": "1/{long}""#), "", "too costly");
    let prices: Vec<_> = (1..5000).map(|size| format!(r#"{{"size": "{size}", "price": "0"}}"#)).collect();
    let first = format!(r#"{{"size": "1/2", "price": "1/{}"}}"#, &long[..1_000_000]);
    let proof = format!(r#"{{"kind": "prices", "prices": [{first}, {}]}}"#, prices.join(","));
    assert_refused(&format!(r#"{BINS}, "lower_bound": 2, "proof": {proof}"#), "", "too costly");
}

#[test]
fn many_unlike_fractions_are_added_by_halves() {
    let part = |number: u64| format!(r#"{{"parts": [{{"item": 0, "size": "1/{}"}}]}}"#, 1_000_000_007 + 2 * number);
    let bins: Vec<_> = (0..50_000).map(part).collect();
    assert_refused(&format!(r#"{REPACKING}, "bins": [{}]"#, bins.join(",")), "--from old.json", "item incomplete");
}

#[test]
fn lists_and_compression_are_limited() {
    let tree = |kind, nodes| {
        format!(
            r#"{BINS}, "lower_bound": 2, "proof": {{"kind": "{kind}", "unit": 1, "price_lists": [], "nodes": {nodes}}}"#
        )
    };
    let nodes = list("{}", 6_000_000);
    for kind in ["bin-tree", "group-tree", "move-tree"] {
        assert_refused(&tree(kind, &nodes), "", "more than 5000000 entries");
    }
    let compress = "gzip packing.json && mv packing.json.gz packing.json";
    assert_refused_after(compress, &packing(&tree("bin-tree", &nodes)), "", "unpacks to more than");
    assert_refused(&format!(r#"{BINS}, "allowed": {}"#, list("[]", 6_000_000)), "", "entries");
    let shares =
        format!(r#"{{"kind": "shares", "items": [0, 0, 0, 0], "prices": {}, "worths": []}}"#, list("0", 8_000_000));
    assert_refused(&format!(r#"{BINS}, "lower_bound": 2, "proof": {shares}"#), "", "bad prices");
}

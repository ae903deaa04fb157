//! `tests/invalid` has a packing file for each way of being wrong. Each also holds its `items`, the words of the
//! `fault` that `verify` must find, and perhaps `flags` for it and an `old` map. `tests/valid` has proofs that
//! only just hold, in the same form.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::value::RawValue;

use crate::Shell;

#[test]
fn verify_refuses_every_invalid_file() {
    for (path, fault, output) in verified("tests/invalid") {
        let is_named = output.lines().any(|line| line.starts_with("Fault") && line.contains(&fault));
        assert!(!fault.is_empty() && is_named && output.ends_with("[exit 1]\n"), "{}: {output}", path.display());
    }
}

#[test]
fn verify_confirms_every_claim_of_every_valid_file() {
    for (path, _, output) in verified("tests/valid") {
        assert!(output.ends_with("\nNo fault found.\n"), "{}: {output}", path.display());
    }
}

/// For each file of a folder, its path, the fault that it names, and what `verify` says of it.
fn verified(folder: &str) -> Vec<(PathBuf, String, String)> {
    let shell = Shell::new();
    let mut results = Vec::new();
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap() {
        let path = entry.unwrap().path();
        // Raw values keep the numbers that are too long for a machine.
        let mut case: BTreeMap<String, Box<RawValue>> = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
        let mut text_of = |key| case.remove(key).map(|text| serde_json::from_str::<String>(text.get()).unwrap());
        let (fault, flags) = (text_of("fault").unwrap_or_default(), text_of("flags").unwrap_or_default());
        fs::write(shell.folder.path().join("items.json"), case.remove("items").unwrap().get()).unwrap();
        if let Some(old_map) = case.remove("old") {
            fs::write(shell.folder.path().join("old.json"), old_map.get()).unwrap();
        }
        fs::write(shell.folder.path().join("packing.json"), serde_json::to_string(&case).unwrap()).unwrap();
        let output = shell.run(&format!("splitpack verify items.json packing.json {flags}"));
        results.push((path, fault, output));
    }
    assert!(!results.is_empty());
    results
}

#[test]
fn a_repacking_that_takes_a_bin_without_need_is_not_confirmed() {
    let shell = Shell::new();
    let first_bin = r#"{"index": 0, "count": "1", "parts": [{"item": 0, "size": "3"}]}"#;
    let packing = format!(
        r#"{{"format": "splitpack-packing", "version": 3, "k": 2, "capacity": "10", "from": true, "moved": "0",
        "moved_lower_bound": "0", "moved_proof": {{"kind": "volume"}}, "moves": [{{"item": 1, "size": "3", "to": 1}}],
        "bins": [{first_bin}, {{"index": 1, "count": "1", "parts": [{{"item": 1, "size": "3"}}]}}]}}"#
    );
    fs::write(shell.folder.path().join("new.json"), packing).unwrap();
    let output = shell.run(
        "echo 3 | splitpack pack --capacity 10 -o old.json; echo 3 3 | splitpack verify - new.json --capacity 10 --from old.json --strict",
    );
    assert!(!output.contains("Fault") && output.ends_with("[exit 3]\n"), "{output}");
}

//! `tests/invalid` has a packing file for each way of being wrong. Each also holds its `items`, and the words of the
//! `fault` that `verify` must find.

use std::fs;
use std::path::Path;

use crate::Shell;

#[test]
fn verify_refuses_every_invalid_file() {
    let shell = Shell::new();
    let files: Vec<_> = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/invalid")).unwrap().collect();
    assert!(files.len() >= 30);
    for path in files.into_iter().map(|entry| entry.unwrap().path()) {
        let case: serde_json::Value = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
        fs::write(shell.folder.path().join("items.json"), case["items"].to_string()).unwrap();
        let output = shell.run(&format!("splitpack verify items.json '{}'", path.display()));
        let is_named =
            output.lines().any(|line| line.starts_with("Fault") && line.contains(case["fault"].as_str().unwrap()));
        assert!(is_named && output.ends_with("[exit 1]\n"), "{}: {output}", path.display());
    }
}

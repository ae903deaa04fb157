//! Driving the program while it runs.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use crate::{PROGRAM, Shell};

#[test]
fn stream_answers_each_line_before_the_next_is_sent() {
    let mut child = Command::new(PROGRAM).arg("stream").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut input, mut replies) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for (line, field, expected) in [("0.6", "num_bins", "1"), ("oops", "line", "2"), ("0.6", "num_bins", "2")] {
        writeln!(input, "{line}").unwrap();
        let reply: serde_json::Value = serde_json::from_str(&replies.next().unwrap().unwrap()).unwrap();
        assert_eq!(reply[field].to_string().trim_matches('"'), expected);
    }
    drop(input);
    assert_eq!(child.wait().unwrap().code(), Some(2));
}

#[test]
fn ctrl_c_writes_the_best_packing_so_far() {
    // Far too many different sizes for the optimum to be proven.
    let sizes: Vec<u64> = (1..50_000_u64).map(|item| 200_000_000 + item.pow(3) % 327_000_001).collect();
    let shell = Shell::new();
    let folder = shell.folder.path();
    std::fs::write(folder.join("sizes"), sizes.iter().map(|size| format!("{size}\n")).collect::<String>()).unwrap();
    let mut command = Command::new(PROGRAM);
    command.args("pack sizes -k 3 --capacity 1e9 --algorithm exact -v -o best.json".split(' '));
    let mut child = command.current_dir(folder).stderr(Stdio::piped()).spawn().unwrap();
    let mut log = BufReader::new(child.stderr.take().unwrap()).lines();
    assert!(log.any(|line| line.unwrap().contains("progress")));
    shell.run(&format!("kill -INT {}", child.id()));
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert!(shell.run("splitpack verify sizes best.json").ends_with("No fault found.\n"));
}

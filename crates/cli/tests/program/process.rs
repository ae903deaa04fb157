//! Driving the program while it runs.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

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

/// A search that will not end by itself, once it has a packing. `env` starts it, with the arguments `launcher`.
fn endless_search(shell: &Shell, launcher: &str) -> Child {
    // Far too many different sizes for the optimum to be proven.
    let sizes: String = (1..50_000_u64).map(|item| format!("{}\n", 200_000_000 + item.pow(3) % 327_000_001)).collect();
    std::fs::write(shell.folder.path().join("sizes"), sizes).unwrap();
    let mut command = Command::new("env");
    command
        .args(launcher.split(' '))
        .arg(PROGRAM)
        .args("pack sizes -k 3 --capacity 1e9 --algorithm exact -v -o best.json".split(' '));
    let mut child = command.current_dir(&shell.folder).stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    assert!(BufReader::new(child.stderr.take().unwrap()).lines().any(|line| line.unwrap().contains("progress")));
    child
}

#[test]
fn a_signal_writes_the_best_packing_so_far() {
    // The third is how `timeout` sends one signal.
    for (launcher, signals, status) in [
        ("--default-signal", "INT", 130),
        ("--default-signal", "TERM", 143),
        ("--default-signal", "TERM TERM", 143),
        ("nohup", "HUP TERM", 143),
        ("--ignore-signal=INT", "INT TERM", 143),
    ] {
        let shell = Shell::new();
        let mut child = endless_search(&shell, launcher);
        shell.run(&format!("for signal in {signals}; do kill -$signal {}; done", child.id()));
        assert_eq!(child.wait().unwrap().code(), Some(status), "{signals}");
        assert!(shell.run("splitpack verify sizes best.json").ends_with("No fault found.\n"), "{signals}");
    }
}

#[test]
fn a_second_signal_or_a_hangup_leaves_no_draft() {
    for signals in ["INT TERM", "HUP"] {
        let script = format!(
            "echo old > out.json
            echo '[{{\"size\": 0.6, \"count\": 3000000}}]' |
                env --default-signal splitpack pack --algorithm next-fit -o out.json 2>/dev/null &
            until [ -n \"$(find . -name '.splitpack-*' -size +0 2>/dev/null)\" ] || ! kill -0 $!; do :; done
            for signal in {signals}; do kill -$signal $!; done; wait $! 2>/dev/null; ls -A; cat out.json"
        );
        assert_eq!(Shell::new().run(&script), "out.json\nold\n", "{signals}");
    }
}

//! The commands that researchers run.

use std::fs;
use std::path::Path;
use std::process::Command;

const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/examples/3partition.txt");

/// Standard error, standard output and the exit status.
fn xtask(folder: &Path, args: &[&str]) -> String {
    let output = Command::new(env!("CARGO_BIN_EXE_xtask")).args(args).current_dir(folder).output().unwrap();
    let text = String::from_utf8([output.stderr, output.stdout].concat()).unwrap();
    format!("{text}[exit {}]\n", output.status.code().unwrap())
}

#[test]
fn reduce() {
    let folder = tempfile::tempdir().unwrap();
    let mut transcript = xtask(folder.path(), &["reduce", SAMPLE]);
    for (numbers, flags) in [
        ("3\n10\n1, 2, 7\n", "--solve -k 5"),
        ("26 26 26 40 41 41", "--solve -k 2"),
        ("26 26 26 40 41 42", "--solve"),
        ("26 26 26 40 41", "--solve"),
        ("26 33\n-41", "--solve"),
        ("26 33 41", "-k 1"),
        ("26 33 41", "-o numbers.txt"),
    ] {
        fs::write(folder.path().join("numbers.txt"), numbers).unwrap();
        let args: Vec<&str> = ["reduce", "numbers.txt"].into_iter().chain(flags.split(' ')).collect();
        transcript += &format!("\n{numbers:?} {flags}\n{}", xtask(folder.path(), &args));
    }
    insta::assert_snapshot!(transcript);
}

#[test]
fn reduce_writes_an_instance_that_can_be_read() {
    let folder = tempfile::tempdir().unwrap();
    assert!(xtask(folder.path(), &["reduce", SAMPLE, "-k", "4", "-o", "instance.json"]).ends_with("[exit 0]\n"));
    let file =
        splitpack_io::read_instance(&fs::read(folder.path().join("instance.json")).unwrap(), &Default::default())
            .unwrap();
    let spec = splitpack_core::BinSpec::new(file.capacity.clone().unwrap(), file.k.unwrap()).unwrap();
    let instance = file.into_instance(spec).unwrap();
    assert_eq!((instance.spec().k(), instance.num_items(), instance.total_size()), (4, 16, 4.into()));
}

#[test]
fn the_papers_claims_hold() {
    insta::assert_snapshot!(xtask(&std::env::temp_dir(), &["paper"]));
}

/// The README may leave lines out, but not change one.
#[test]
fn the_readme_shows_what_happens() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let readme = fs::read_to_string(root.join("README.md")).unwrap();
    let steps: Vec<&str> =
        readme.split("\n$ cargo xtask ").skip(1).map(|rest| rest.split("```").next().unwrap()).collect();
    assert!(!steps.is_empty());
    for step in steps {
        let (command, shown) = step.split_once('\n').unwrap();
        let output = xtask(&root, &command.split(' ').collect::<Vec<_>>());
        assert!(output.ends_with("[exit 0]\n"), "{output}");
        let mut printed = output.lines();
        for line in shown.lines().filter(|line| line.trim() != "...") {
            assert!(printed.any(|printed| printed == line), "{command} does not print {line:?}:\n{output}");
        }
    }
}

#[test]
fn bench_runs_a_suite() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("sizes.txt"), "3\n10\n6\n6\n6\n").unwrap();
    let with_upper = |bins: usize| {
        let suite = format!("family,file,k,capacity,items,known_lower,known_upper\nsix,sizes.txt,2,10,3,1,{bins}\n");
        fs::write(folder.path().join("suite.csv"), suite).unwrap();
        xtask(folder.path(), &["bench", "--suite", "suite.csv"])
    };
    let report = with_upper(2);
    assert!(report.lines().any(|line| line.starts_with("  six     auto") && line.contains("100.0%")), "{report}");
    assert!(with_upper(1).contains("the lower bound 2 is above a packing of 1 bins"));
}

#[test]
fn bench_runs_a_library_as_each_problem() {
    let folder = tempfile::tempdir().unwrap();
    let family = folder.path().join("library/sixes");
    fs::create_dir_all(&family).unwrap();
    // Every second file is the first and the third. The one between is never read.
    for (name, text) in [("a", "4\n10\n6\n6\n6\n6\n"), ("b", "broken"), ("c", "1\n10\n6 4\n"), ("README.md", "notes")] {
        fs::write(family.join(name), text).unwrap();
    }
    let run = |flags: &[&str]| xtask(folder.path(), &[&["bench", "--library", "library"], flags].concat());
    let row = |report: &str| {
        let line = report.lines().find(|line| line.starts_with("  sixes")).unwrap_or(report);
        line.split_whitespace().take(4).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(row(&run(&["--every", "2", "--as", "whole"])), "sixes 2 2 2");
    assert_eq!(row(&run(&["--every", "2", "--as", "cover"])), "sixes 2 2 2");
    assert!(row(&run(&["--every", "2"])).starts_with("sixes auto 6"));
    assert!(run(&[]).contains("sixes/b: "));
}

#[test]
fn bench_shows_what_is_lost_without_a_method() {
    let folder = tempfile::tempdir().unwrap();
    // Six bins are needed, and counting shows only four.
    fs::write(folder.path().join("a.txt"), "63 63 63 38 38 38 38 38").unwrap();
    fs::write(folder.path().join("suite.csv"), "family,file,k,capacity,max_pieces\nwhole,a.txt,9,100,1\n").unwrap();
    let searches = "whole/tree+whole/lp-dive+whole/branch-and-price";
    let report = xtask(
        folder.path(),
        &["bench", "--suite", "suite.csv", "--time-limit", "2", "--methods", searches, "whole/best-pair"],
    );
    let cases_and_proven = |label: &str| {
        let line = report.lines().find_map(|line| line.trim().strip_prefix(label)).unwrap_or(&report);
        line.split_whitespace().take(2).collect::<Vec<_>>().join(" ")
    };
    assert_eq!([cases_and_proven(searches), cases_and_proven("whole/best-pair")], ["1 -1", "1 +0"]);
}

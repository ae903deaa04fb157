//! The commands that the manual shows, with their output.

use std::collections::BTreeSet;
use std::path::Path;

use crate::Shell;

/// What the README puts in front of the program, to build it on a fresh machine.
const SET_UP_AND_BUILD: &str = "xtask/setup.sh && cargo ";

/// Runs the `console` blocks of a page in one folder, and returns that folder.
fn replay(page: &str) -> Shell {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let text = std::fs::read_to_string(root.join(page)).unwrap();
    let shell = Shell::new();
    assert_eq!(shell.run(&format!("cp -R '{}' docs", root.join("docs").display())), "");
    let blocks = text.split("```console\n$ ").skip(1).map(|block| block.split("```").next().unwrap());
    let steps: Vec<&str> = blocks.flat_map(|block| block.split("\n$ ")).collect();
    assert!(!steps.is_empty(), "{page} shows no commands");
    // The tests of xtask run its steps.
    for step in steps.into_iter().filter(|step| !step.starts_with("cargo xtask ")) {
        let (command, expected) = step.split_once('\n').unwrap_or((step, ""));
        let output = shell.run(command.strip_prefix(SET_UP_AND_BUILD).unwrap_or(command));
        assert_eq!(output.trim_end(), expected.trim_end(), "{page}: {command}");
    }
    shell
}

#[test]
fn the_readme_shows_what_happens() {
    replay("README.md");
}

#[test]
fn the_page_on_modelling_shows_what_happens() {
    let shell = replay("docs/modelling.md");
    // The sections are assembled with their alignments, and linked by the script that the page has made.
    let link = r#"awk -F, 'NR > 1 { printf ".section .%s,\"a\"\n.balign %s\n%s: .skip %s\n", $1, $3, $1, $2 }' docs/examples/assets.csv | as -o assets.o
        awk -F, 'NR > 1 { printf "MEMORY { %s : ORIGIN = %s, LENGTH = %s }\n", $1, $2, $3 }' docs/examples/banks.csv > all.ld
        (echo 'SECTIONS {'; cat sections.ld; echo '}') >> all.ld && ld -e 0 -T all.ld assets.o && nm a.out"#;
    let hex = |digits: &str| u64::from_str_radix(digits.trim_start_matches("0x"), 16).unwrap();
    let rows = |command: &str, separator: char| -> Vec<Vec<String>> {
        shell.run(command).lines().map(|line| line.split(separator).map(str::to_owned).collect()).collect()
    };
    let banks = rows("tail -n +2 docs/examples/banks.csv", ',');
    let origin_of = |bank: &str| hex(&banks.iter().find(|row| row[0] == bank).unwrap()[1]);
    let ours =
        rows("tail -n +2 map.csv", ',').into_iter().map(|row| (row[3].clone(), origin_of(&row[7]) + hex(&row[5])));
    let theirs = rows(link, ' ').into_iter().map(|row| (row[2].clone(), hex(&row[0])));
    assert_eq!(BTreeSet::from_iter(ours), theirs.collect());
    assert!(origin_of("rom0") % 0x400 != 0);
}

#[test]
fn the_worked_example_shows_what_happens() {
    let compare = "for picture in map forest grown; do cmp $picture.svg docs/$picture.svg; done";
    assert_eq!(replay("docs/worked-example.md").run(compare), "");
}

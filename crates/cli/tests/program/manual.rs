//! The commands that the manual shows, with their output.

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
    replay("docs/modelling.md");
}

#[test]
fn the_worked_example_shows_what_happens() {
    let compare = "for picture in map forest grown; do cmp $picture.svg docs/$picture.svg; done";
    assert_eq!(replay("docs/worked-example.md").run(compare), "");
}

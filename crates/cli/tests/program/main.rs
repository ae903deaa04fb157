//! Tests of the built program, as a user runs it.

mod addresses;
#[cfg(feature = "highs")]
mod branching;
mod contents;
#[cfg(target_os = "linux")]
mod costly_files;
mod invalid;
mod jobs;
mod manual;
#[cfg(target_os = "linux")]
mod output_files;
mod process;
#[cfg(feature = "highs")]
mod repacking;
mod transcripts;

use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

const PROGRAM: &str = env!("CARGO_BIN_EXE_splitpack");

/// A scratch folder in which shell commands find `splitpack`.
struct Shell {
    folder: TempDir,
}

impl Shell {
    fn new() -> Self {
        Self { folder: tempfile::tempdir().unwrap() }
    }

    /// A folder with these files, each a name and its text.
    fn with(files: &[(&str, &str)]) -> Self {
        let shell = Self::new();
        files.iter().for_each(|(name, text)| std::fs::write(shell.folder.path().join(name), text).unwrap());
        shell
    }

    /// Standard output and error as they interleave, and then the exit status unless it is 0.
    fn run(&self, command: &str) -> String {
        let path = format!("{}:{}", Path::new(PROGRAM).parent().unwrap().display(), std::env::var("PATH").unwrap());
        let mut shell = Command::new("sh");
        let output = shell
            .arg("-c")
            .arg(format!("exec 2>&1; {command}"))
            .env("PATH", path)
            .current_dir(&self.folder)
            .output()
            .unwrap();
        let text = String::from_utf8(output.stdout).unwrap();
        match output.status.code().unwrap() {
            0 => text,
            status => format!("{text}[exit {status}]\n"),
        }
    }

    fn transcript(&self, commands: &[&str]) -> String {
        commands.iter().map(|command| format!("$ {command}\n{}\n", self.run(command))).collect()
    }
}

//! `cargo xtask released`: adds a release to `crates/dev/released`, which then stops compiling if a change breaks it.

mod program;
mod syntax;

use std::fs;
use std::io::Write;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use rustdoc_types::{Crate, FORMAT_VERSION};

use self::syntax::PublicPaths;
use crate::workspace::{self, output_of};

/// The crates whose documented items are promised. Each comes after those whose items it uses.
const PROMISED: [&str; 10] = [
    "splitpack-core",
    "splitpack-graph",
    "splitpack-online",
    "splitpack-offline",
    "splitpack-exact",
    "splitpack-hardness",
    "splitpack-lp",
    "splitpack-solver",
    "splitpack-io",
    "splitpack",
];

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The commit that was released
    commit: String,
}

pub(crate) fn run(Args { commit }: &Args, out: &mut dyn Write) -> Result<()> {
    let git = |args: &[&str]| output_of(Command::new("git").current_dir(workspace::root()).args(args));
    let commit = git(&["rev-parse", "--short=7", "--verify", commit])?.trim().to_owned();
    let target = workspace::target()?.join("released");
    let source = target.join(&commit);
    fs::create_dir_all(&source)?;
    git(&["archive", "--output", &source.join("source.tar").to_string_lossy(), &commit])?;
    // The files get today's date, so that cargo does not take another release's build for this one.
    output_of(Command::new("tar").current_dir(&source).args(["-xmf", "source.tar"]))?;

    // Stable Rust writes JSON only if it is asked to bootstrap.
    let mut doc = workspace::cargo(&source);
    doc.env("RUSTC_BOOTSTRAP", "1").env("RUSTDOCFLAGS", "-Z unstable-options --output-format json");
    doc.args(["doc", "--release", "--lib", "--no-deps", "--all-features", "--target-dir"]).arg(&target);
    output_of(doc.args(PROMISED.iter().flat_map(|name| ["-p", name])))?;

    let mut text = format!("//! The interface of release {commit}. `cargo xtask released` wrote this file.\n");
    let mut paths = PublicPaths::default();
    for name in PROMISED.map(|name| name.replace('-', "_")) {
        let json = fs::read(target.join("doc").join(&name).with_extension("json"))?;
        let docs: Crate = serde_json::from_slice(&json).with_context(|| format!("cannot read the docs of {name}"))?;
        ensure!(docs.format_version == FORMAT_VERSION, "rustdoc-types does not suit this toolchain");
        text += &format!("\nmod of_{name} {{\n{}}}\n", program::using(&name, &docs, &mut paths));
    }
    let module = format!("release_{commit}");
    let file = workspace::root().join("crates/dev/released/src").join(&module).with_extension("rs");
    fs::write(&file, text)?;
    output_of(Command::new("rustfmt").args(["--edition", "2024"]).arg(&file))?;
    Ok(writeln!(out, "Wrote {}. Add `mod {module};` to the lib.rs beside it.", file.display())?)
}

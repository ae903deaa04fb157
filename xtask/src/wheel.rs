//! `cargo xtask wheel`: the Python package, as one file for `pip install`.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::workspace::{self, output_of};

/// Returns the wheel's path. It replaces those of earlier builds.
pub(crate) fn build() -> Result<PathBuf> {
    let target = workspace::target()?;
    let arguments = ["build", "--release", "--locked", "--target-dir"].map(OsStr::new);
    run_maturin(&[&arguments[..], &[target.as_os_str()]].concat(), &target.join("wheels"))
}

/// The same for the source distribution, which pip builds on the user's machine.
pub(crate) fn source_distribution() -> Result<PathBuf> {
    run_maturin(&["sdist".as_ref()], &workspace::target()?.join("sdist"))
}

/// Returns the one file that it leaves in `folder`.
fn run_maturin(arguments: &[&OsStr], folder: &Path) -> Result<PathBuf> {
    let package = workspace::root().join("crates/python");
    let venv = output_of(&mut Command::new(workspace::root().join("xtask/venv.sh")))?;
    let tools = Path::new(venv.trim_end()).join("bin");
    output_of(Command::new(tools.join("python")).arg(package.join("backend/with_licences.py")))?;

    if folder.exists() {
        fs::remove_dir_all(folder).with_context(|| format!("cannot clear {}", folder.display()))?;
    }
    let mut maturin = Command::new(tools.join("maturin"));
    // Our backend only adds the licences to maturin's.
    maturin.env("MATURIN_NO_MISSING_BUILD_BACKEND_WARNING", "1");
    output_of(maturin.current_dir(package).args(arguments).arg("--out").arg(folder))?;
    Ok(fs::read_dir(folder)?.next().context("maturin left no file")??.path())
}

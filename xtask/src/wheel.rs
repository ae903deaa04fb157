//! `cargo xtask wheel`: the Python package, as one file for `pip install`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::workspace::{self, output_of};

/// Returns the wheel's path. It replaces those of earlier builds.
pub(crate) fn build() -> Result<PathBuf> {
    let (package, target) = (workspace::root().join("crates/python"), workspace::target()?);
    let venv = output_of(&mut Command::new(workspace::root().join("xtask/venv.sh")))?;
    let tools = Path::new(venv.trim_end()).join("bin");
    output_of(Command::new(tools.join("python")).arg(package.join("backend/with_licences.py")))?;

    let folder = target.join("wheels");
    if folder.exists() {
        fs::remove_dir_all(&folder).with_context(|| format!("cannot clear {}", folder.display()))?;
    }
    let mut maturin = Command::new(tools.join("maturin"));
    // Our backend only adds the licences to maturin's.
    maturin.env("MATURIN_NO_MISSING_BUILD_BACKEND_WARNING", "1");
    maturin.current_dir(package).args(["build", "--release", "--target-dir"]).arg(target);
    output_of(&mut maturin)?;
    Ok(fs::read_dir(folder)?.next().context("maturin left no wheel")??.path())
}

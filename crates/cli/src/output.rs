//! Writing results without losing anything.

use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use same_file::Handle;
use tempfile::NamedTempFile;

use crate::input::is_standard_stream;

pub(crate) enum Destination {
    Stdout,
    /// A regular file, which is replaced once the new one is complete.
    File(PathBuf),
    /// A device or a pipe, which can only be written to.
    Device(PathBuf),
}

impl Destination {
    /// Fails now, before any work is done, if `path` cannot be written or is the input.
    pub(crate) fn prepare(path: Option<&Path>, input: &Path) -> Result<Self> {
        let Some(path) = path.filter(|path| !is_standard_stream(path)) else { return Ok(Self::Stdout) };
        let cannot_write = || format!("cannot write {}", path.display());
        let target = match fs::metadata(path) {
            Ok(metadata) if metadata.is_dir() => bail!("{}: it is a folder; name a file", cannot_write()),
            Ok(metadata) if !metadata.is_file() => return Ok(Self::Device(path.to_owned())),
            Ok(_) => {
                let existing = OpenOptions::new()
                    .append(true)
                    .open(path)
                    .and_then(Handle::from_file)
                    .with_context(cannot_write)?;
                if is_input(&existing, input) {
                    bail!("{}: it is the input; choose another name for -o", cannot_write());
                }
                if Handle::stdout().is_ok_and(|stdout| stdout == existing) {
                    return Ok(Self::Stdout);
                }
                // Through a link, so that the link stays.
                fs::canonicalize(path).with_context(cannot_write)?
            }
            Err(error) if error.kind() == ErrorKind::NotFound && !path.to_string_lossy().ends_with('/') => {
                path.to_owned()
            }
            Err(error) => return Err(error).with_context(cannot_write),
        };
        draft_for(&target).with_context(cannot_write)?;
        Ok(Self::File(target))
    }

    pub(crate) fn is_terminal(&self) -> bool {
        matches!(self, Self::Stdout) && io::stdout().is_terminal()
    }

    /// A reader that has gone away is not an error.
    pub(crate) fn write(&self, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let (result, name) = match self {
            Self::Stdout => {
                let mut out = io::stdout().lock();
                (fill(&mut out).and_then(|()| out.flush()), Path::new("standard output"))
            }
            Self::Device(path) => (File::create(path).and_then(|mut out| fill(&mut out)), path.as_path()),
            Self::File(path) => (replace(path, fill), path.as_path()),
        };
        match result {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
            result => result.with_context(|| format!("cannot write {}", name.display())),
        }
    }
}

fn is_input(output: &Handle, input: &Path) -> bool {
    // Opening a named pipe here would take its data.
    let handle = match is_standard_stream(input) {
        true => Handle::stdin().ok(),
        false => input.is_file().then(|| Handle::from_path(input).ok()).flatten(),
    };
    handle.is_some_and(|input| input == *output)
}

/// A hidden file beside `path`, which is deleted unless it is kept.
fn draft_for(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let create = |draft: &Path| OpenOptions::new().write(true).create_new(true).open(draft);
    tempfile::Builder::new().prefix(".splitpack-").make_in(folder, create)
}

fn replace(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut draft = draft_for(path)?;
    if let Ok(old) = fs::metadata(path) {
        draft.as_file().set_permissions(old.permissions())?;
    }
    fill(draft.as_file_mut())?;
    // Some file systems report a full disk only now.
    draft.as_file().sync_data()?;
    draft.persist(path).map(drop).map_err(|failure| failure.error)
}

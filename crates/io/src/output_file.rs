//! Writing a file without losing anything.

use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;
use tempfile::NamedTempFile;

/// A file that could not be written.
#[derive(Debug, thiserror::Error)]
#[error("cannot write {}", path.display())]
pub struct OutputError {
    path: PathBuf,
    #[source]
    cause: io::Error,
}

/// A path that is known to be writable, and not to be the input.
#[derive(Debug)]
pub struct OutputFile {
    path: PathBuf,
    /// The regular file to replace. A device or a pipe can only be written to.
    target: Option<PathBuf>,
}

impl OutputFile {
    /// Fails now rather than after the work. An `input` of `-` is standard input.
    pub fn prepare(path: &Path, input: &Path) -> Result<Self, OutputError> {
        let target = target_of(path, input).map_err(|cause| OutputError { path: path.to_owned(), cause })?;
        Ok(Self { path: path.to_owned(), target })
    }

    /// Replaces the file only once `fill` has succeeded.
    pub fn write(&self, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), OutputError> {
        match &self.target {
            Some(target) => replace(target, fill),
            None => File::options().append(true).open(&self.path).and_then(|mut out| fill(&mut out)),
        }
        .map_err(|cause| OutputError { path: self.path.clone(), cause })
    }
}

fn target_of(path: &Path, input: &Path) -> io::Result<Option<PathBuf>> {
    let target = match fs::metadata(path) {
        Ok(metadata) if metadata.is_dir() => return Err(io::Error::other("it is a folder; name a file")),
        Ok(metadata) if !metadata.is_file() => return Ok(None),
        Ok(_) => {
            let existing = Handle::from_file(OpenOptions::new().append(true).open(path)?)?;
            // Opening a named pipe here would take its data.
            let input = if input == "-" {
                Handle::stdin().ok()
            } else {
                input.is_file().then(|| Handle::from_path(input).ok()).flatten()
            };
            if input.as_ref() == Some(&existing) {
                return Err(io::Error::other("it is the input; choose another name for -o"));
            }
            if Handle::stdout().is_ok_and(|stdout| stdout == existing) {
                return Ok(None);
            }
            // Through a link, so that the link stays.
            fs::canonicalize(path)?
        }
        Err(error)
            if error.kind() == ErrorKind::NotFound
                && path.file_name().is_some()
                && !path.to_string_lossy().ends_with('/') =>
        {
            path.to_owned()
        }
        Err(error) => return Err(error),
    };
    draft_for(&target)?;
    Ok(Some(target))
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

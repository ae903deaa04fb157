//! Writing a file without losing anything.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use same_file::Handle;
use tempfile::NamedTempFile;

/// As many as Linux follows.
const MAX_LINKS: usize = 40;

/// A file that could not be written.
#[derive(Debug, thiserror::Error)]
#[error("cannot write {}", path.display())]
pub struct OutputError {
    path: PathBuf,
    #[source]
    cause: io::Error,
}

/// A path that is known to be writable, and not to be the input.
///
/// A regular file is written as a hidden draft, which takes its place once it is complete. Links, the owner, the
/// permissions and access control lists stay as they are. Devices, pipes and open descriptors such as `/dev/fd/3` are added to.
#[derive(Clone, Debug)]
pub struct OutputFile {
    path: PathBuf,
    target: Target,
    /// Shared with all clones, so that another thread can abandon the file.
    draft: Arc<Mutex<Draft>>,
}

#[derive(Clone, Debug)]
enum Target {
    /// The regular file at the end of any links.
    Replace(PathBuf),
    Append,
    /// The process's own handle keeps its place in the file, which a second opening would not.
    Stdout,
    Stderr,
}

#[derive(Debug, Default)]
struct Draft {
    file: Option<NamedTempFile>,
    /// Whether it can stand in for the old file in every way. Otherwise its contents are copied.
    may_rename: bool,
    is_abandoned: bool,
}

impl OutputFile {
    /// Makes sure that `path` can be written, so that a program fails before its work and not after. An `input` of
    /// `-` is standard input.
    ///
    /// # Errors
    /// If the path cannot be written, or is the input.
    pub fn prepare(path: &Path, input: &Path) -> Result<Self, OutputError> {
        Self::prepare_beside(path, &[input])
    }

    /// [`prepare`](Self::prepare), for a program with several inputs.
    ///
    /// # Errors
    /// If the path cannot be written, or is one of the inputs.
    pub fn prepare_beside(path: &Path, inputs: &[&Path]) -> Result<Self, OutputError> {
        let target = target_of(path, inputs).map_err(|cause| OutputError { path: path.to_owned(), cause })?;
        Ok(Self { path: path.to_owned(), target, draft: Arc::default() })
    }

    /// Replaces the file only once `fill` has succeeded.
    ///
    /// # Errors
    /// Those of `fill` and of the file system. If a complete draft is left, the error says where.
    pub fn write(&self, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), OutputError> {
        self.stage(fill)?.commit()
    }

    /// The first half of [`write`](Self::write), for a program that replaces several files or none. A device, pipe or
    /// descriptor is written at once.
    #[doc(hidden)]
    pub fn stage(&self, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<Staged<'_>, OutputError> {
        let staged = Staged(self);
        let filled = match &self.target {
            Target::Replace(target) => self.fill_draft(target, fill),
            Target::Append => File::options().append(true).open(&self.path).and_then(|mut out| fill(&mut out)),
            Target::Stdout => fill(&mut io::stdout()),
            Target::Stderr => fill(&mut io::stderr()),
        };
        filled.map(|()| staged).map_err(|cause| self.error(cause))
    }

    /// Whether it is a file to replace, and no device, pipe or descriptor.
    pub fn is_regular(&self) -> bool {
        matches!(self.target, Target::Replace(_))
    }

    /// Deletes any draft and allows no new one, for a program that is about to exit. The file is then as it was, or
    /// complete.
    pub fn abandon(&self) {
        *self.lock() = Draft { is_abandoned: true, ..Draft::default() };
    }

    fn lock(&self) -> MutexGuard<'_, Draft> {
        self.draft.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn error(&self, cause: io::Error) -> OutputError {
        OutputError { path: self.path.clone(), cause }
    }

    fn fill_draft(&self, target: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
        let mut out = {
            let mut draft = Some(self.lock()).filter(|draft| !draft.is_abandoned).ok_or(ErrorKind::Interrupted)?;
            let file = draft_for(target)?;
            draft.may_rename = fs::metadata(target).map_or(true, |old| takes_over(file.as_file(), target, &old));
            draft.file.insert(file).as_file().try_clone()?
        };
        // Some file systems report a full disk only on a sync.
        fill(&mut out).and_then(|()| out.sync_data())
    }

    fn replace_by_draft(&self, target: &Path) -> io::Result<()> {
        // The lock is held to the end, so that nobody abandons a file that is half copied.
        let mut draft = self.lock();
        let file = draft.file.take().ok_or(ErrorKind::Interrupted)?;
        if !draft.may_rename {
            return copy_in_place(file, target);
        }
        file.persist(target).map(drop).or_else(|failure| copy_in_place(failure.file, target))
    }
}

/// A complete draft, which is deleted unless it is committed.
#[must_use]
pub struct Staged<'a>(&'a OutputFile);

impl Staged<'_> {
    /// Puts the draft in the file's place.
    pub fn commit(self) -> Result<(), OutputError> {
        match &self.0.target {
            Target::Replace(target) => self.0.replace_by_draft(target).map_err(|cause| self.0.error(cause)),
            Target::Append | Target::Stdout | Target::Stderr => Ok(()),
        }
    }
}

impl Drop for Staged<'_> {
    fn drop(&mut self) {
        self.0.lock().file = None;
    }
}

fn target_of(path: &Path, inputs: &[&Path]) -> io::Result<Target> {
    let is = |stream: io::Result<Handle>, file: &Handle| stream.is_ok_and(|stream| stream == *file);
    match fs::metadata(path) {
        Ok(metadata) if metadata.is_dir() => return Err(io::Error::other("it is a folder; name a file")),
        Ok(metadata) if !metadata.is_file() => return Ok(Target::Append),
        Ok(_) => {
            let existing = Handle::from_file(OpenOptions::new().append(true).open(path)?)?;
            // Opening a named pipe here would take its data.
            let is_same = |&input: &&Path| {
                (input == "-" && is(Handle::stdin(), &existing))
                    || (input.is_file() && is(Handle::from_path(input), &existing))
            };
            if inputs.iter().any(is_same) {
                return Err(io::Error::other("it is the input; choose another name for the output"));
            } else if is(Handle::stdout(), &existing) {
                return Ok(Target::Stdout);
            } else if is(Handle::stderr(), &existing) {
                return Ok(Target::Stderr);
            }
        }
        Err(error) if error.kind() == ErrorKind::NotFound => {}
        Err(error) => return Err(error),
    }
    let links =
        std::iter::successors(Some(path.to_owned()), |link| Some(folder_of(link).join(fs::read_link(link).ok()?)));
    let links: Vec<PathBuf> = links.take(MAX_LINKS + 1).collect();
    if path.exists() && links.iter().any(|link| is_descriptor(link)) {
        return Ok(Target::Append);
    }
    let end = links.last().filter(|end| end.file_name().is_some() && !end.to_string_lossy().ends_with('/'));
    let end = end.ok_or_else(|| io::Error::other("it is not the name of a file"))?;
    draft_for(end)?;
    Ok(Target::Replace(end.clone()))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn is_descriptor(path: &Path) -> bool {
    fs::canonicalize(folder_of(path))
        .is_ok_and(|folder| folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd")))
}

/// A hidden file beside `target`, which is deleted unless it is kept. A file that exists may be writable in a folder
/// that is not, and its draft then goes to the temporary folder.
fn draft_for(target: &Path) -> io::Result<NamedTempFile> {
    let create = |draft: &Path| OpenOptions::new().read(true).write(true).create_new(true).open(draft);
    let mut builder = tempfile::Builder::new();
    builder.prefix(".splitpack-");
    builder
        .make_in(folder_of(target), create)
        .or_else(|error| if target.exists() { builder.tempfile() } else { Err(error) })
}

/// Gives the draft the old file's owner, permissions and attributes. Returns whether it can stand in for that file in every way.
fn takes_over(draft: &File, path: &Path, old: &Metadata) -> bool {
    #[cfg(unix)]
    let is_alike = {
        use std::os::unix::fs::{MetadataExt, fchown};
        fchown(draft, Some(old.uid()), Some(old.gid())).is_ok()
            && old.nlink() == 1
            && copy_attributes(path, draft).is_ok()
    };
    #[cfg(not(unix))]
    let is_alike = path.exists();
    draft.set_permissions(old.permissions()).is_ok() && is_alike
}

/// An access control list is one of a file's extended attributes. Without it, the group's permissions would let more
/// people in. So would a list that the draft has inherited from its folder.
#[cfg(unix)]
fn copy_attributes(from: &Path, draft: &File) -> io::Result<()> {
    use xattr::FileExt;
    let names: Vec<_> = match xattr::list(from) {
        Err(error) if error.kind() == ErrorKind::Unsupported => return Ok(()),
        names => names?.collect(),
    };
    for inherited in draft.list_xattr()?.filter(|name| !names.contains(name)) {
        draft.remove_xattr(inherited)?;
    }
    for name in names {
        let value = xattr::get(from, &name)?;
        if draft.get_xattr(&name)? != value {
            draft.set_xattr(name, &value.unwrap_or_default())?;
        }
    }
    Ok(())
}

/// The way out where a rename is not allowed, or would change whose file it is.
fn copy_in_place(mut draft: NamedTempFile, target: &Path) -> io::Result<()> {
    let mut copy = || {
        draft.rewind()?;
        let mut out = OpenOptions::new().write(true).truncate(true).open(target)?;
        io::copy(draft.as_file_mut(), &mut out)?;
        out.sync_data()
    };
    copy().or_else(|error: io::Error| {
        let (_, kept) = draft.keep()?;
        Err(io::Error::new(error.kind(), format!("{error}; the result is kept in {}", kept.display())))
    })
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    const OF_FILE: &str = "system.posix_acl_access";
    const OF_NEW_FILES: &str = "system.posix_acl_default";

    /// As Linux stores it: the owner and user 1 may read and write, and the group and all others may not.
    fn access_list() -> Vec<u8> {
        let entries: [(u16, u16, u32); 5] =
            [(1, 6, u32::MAX), (2, 6, 1), (4, 0, u32::MAX), (16, 6, u32::MAX), (32, 0, u32::MAX)];
        let bytes = |(tag, rights, id): (u16, u16, u32)| {
            [&tag.to_le_bytes()[..], &rights.to_le_bytes(), &id.to_le_bytes()].concat()
        };
        2_u32.to_le_bytes().into_iter().chain(entries.into_iter().flat_map(bytes)).collect()
    }

    #[test]
    fn an_access_control_list_is_neither_lost_nor_gained() {
        let folder = tempfile::tempdir().unwrap();
        let [with, without] = ["with", "without"].map(|name| folder.path().join(name));
        for path in [&with, &without] {
            fs::write(path, "old").unwrap();
        }
        if xattr::set(&with, OF_FILE, &access_list()).is_err() {
            // This file system has no such lists.
            return;
        }
        let rewritten = |path: &Path| {
            OutputFile::prepare_beside(path, &[]).unwrap().write(|out| out.write_all(b"new")).unwrap();
            (fs::read_to_string(path).unwrap(), xattr::get(path, OF_FILE).unwrap())
        };
        assert_eq!(rewritten(&with), ("new".to_owned(), Some(access_list())));
        xattr::set(folder.path(), OF_NEW_FILES, &access_list()).unwrap();
        assert_eq!(rewritten(&without), ("new".to_owned(), None));
    }
}

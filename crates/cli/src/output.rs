//! Files and standard output, as places to write to.

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::Path;

use anyhow::{Context, Result};
use splitpack_io::OutputFile;
use splitpack_io::internal::Staged;

use crate::input::is_standard_stream;

#[derive(Clone)]
pub(crate) enum Destination {
    Stdout,
    File(OutputFile),
}

impl Destination {
    /// Fails now, before any work is done, if `path` cannot be written or is one of the inputs.
    pub(crate) fn prepare(path: &Path, inputs: &[&Path]) -> Result<Self> {
        Ok(if is_standard_stream(path) { Self::Stdout } else { Self::File(OutputFile::prepare_beside(path, inputs)?) })
    }

    pub(crate) fn is_terminal(&self) -> bool {
        matches!(self, Self::Stdout) && io::stdout().is_terminal()
    }

    pub(crate) fn is_regular_file(&self) -> bool {
        matches!(self, Self::File(file) if file.is_regular())
    }

    /// Leaves no draft behind, for an exit in the middle of writing.
    pub(crate) fn abandon(&self) {
        if let Self::File(file) = self {
            file.abandon();
        }
    }

    /// A reader that has gone away is not an error.
    pub(crate) fn write(&self, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let fill = |out: &mut dyn Write| match fill(out).and_then(|()| out.flush()) {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
            result => result,
        };
        match self {
            Self::Stdout => fill(&mut io::stdout().lock()).context("cannot write standard output"),
            Self::File(file) => Ok(file.write(fill)?),
        }
    }
}

/// What writes the contents of one output.
pub(crate) type Fill<'a> = Box<dyn Fn(&mut dyn Write) -> io::Result<()> + 'a>;

/// Replaces no file until every output is complete.
pub(crate) fn write_all_or_none(outputs: &[(&Destination, Fill<'_>)]) -> Result<()> {
    let mut drafts = Vec::new();
    for (destination, fill) in outputs {
        match destination {
            Destination::File(file) if file.is_regular() => drafts.push(file.stage(fill)?),
            _ => {}
        }
    }
    // What goes to a pipe or a device cannot be taken back, so it comes after the drafts.
    for (destination, fill) in outputs.iter().filter(|(destination, _)| !destination.is_regular_file()) {
        destination.write(fill)?;
    }
    Ok(drafts.into_iter().try_for_each(Staged::commit)?)
}

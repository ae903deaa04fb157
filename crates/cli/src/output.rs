//! Where results go.

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use splitpack::internal::Query;
use splitpack_io::OutputFile;
use splitpack_io::internal::Staged;

use crate::args::PackArgs;
use crate::input::is_standard_stream;

/// All that `pack` writes to.
pub(crate) struct Outputs {
    pub(crate) result: Destination,
    pub(crate) moves: Option<Destination>,
    /// Whether the result goes to the file of the old map. Only a packing may be written then.
    pub(crate) replaces_old_map: bool,
}

impl Outputs {
    /// Fails now, before any work is done, if an output cannot be written or would destroy an input.
    pub(crate) fn prepare(args: &PackArgs, query: &Query, is_a_packing_file: bool) -> Result<Self> {
        let (output, old_map) = (args.output.as_deref(), args.flags.options.old_map_file.as_deref());
        let mut taken: Vec<&Path> = [&*args.file].into_iter().chain(query.settings.stock.as_deref()).collect();
        let result = Destination::prepare(output, &taken)?;
        let replaces_old_map = old_map.is_some_and(|old_map| Destination::prepare(output, &[old_map]).is_err());
        ensure!(
            is_a_packing_file || !replaces_old_map,
            "-o names the old map, which only a whole packing in JSON may replace; choose another name"
        );
        taken.extend(old_map);
        let moves = args.moves.as_deref().map(|path| {
            let place = |path: &Path| std::path::absolute(path).ok().map(|path| path.canonicalize().unwrap_or(path));
            let is_the_output = place(path) == place(output.unwrap_or("-".as_ref()));
            ensure!(!is_the_output, "--moves and the result would go to the same place; give each its own with -o");
            Destination::prepare(Some(path), &taken)
        });
        Ok(Self { result, moves: moves.transpose()?, replaces_old_map })
    }

    pub(crate) fn all(&self) -> Vec<Destination> {
        [&self.result].into_iter().chain(&self.moves).cloned().collect()
    }
}

#[derive(Clone)]
pub(crate) enum Destination {
    Stdout,
    File(OutputFile),
}

impl Destination {
    /// Fails now, before any work is done, if `path` cannot be written or is one of the inputs.
    pub(crate) fn prepare(path: Option<&Path>, inputs: &[&Path]) -> Result<Self> {
        match path.filter(|path| !is_standard_stream(path)) {
            Some(path) => Ok(Self::File(OutputFile::prepare_beside(path, inputs)?)),
            None => Ok(Self::Stdout),
        }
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
pub(crate) type Fill<'a> = &'a dyn Fn(&mut dyn Write) -> io::Result<()>;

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

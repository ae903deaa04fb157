//! Files and standard input.

use std::fs;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use anyhow::{Context, Result, bail};
use splitpack_core::{BinSpec, Size};
use splitpack_io::{InstanceFile, Note, PackingFile, ReadOptions};

use crate::args::{BinArgs, ReadArgs};
use crate::terminal::say;

const DEFAULT_K: usize = 2;

pub(crate) fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub(crate) fn display_name(path: &Path) -> String {
    if is_standard_stream(path) { "standard input".to_owned() } else { path.display().to_string() }
}

fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let read = || {
        if !is_standard_stream(path) {
            return fs::read(path);
        }
        if io::stdin().is_terminal() {
            say("note", "reading from the keyboard; end with Ctrl-D, or name a file");
        }
        let mut bytes = Vec::new();
        io::stdin().lock().read_to_end(&mut bytes).map(|_| bytes)
    };
    read().with_context(|| format!("cannot read {}", display_name(path)))
}

pub(crate) fn read_instance(path: &Path, read: &ReadArgs, bin: &BinArgs) -> Result<InstanceFile> {
    let mut options = ReadOptions::default();
    options.format = read.input_format;
    options.column = read.column.clone();
    options.decimal_mark = read.decimal;
    options.total_row = read.total_row;
    options.has_capacity = bin.capacity.is_some();
    let name = display_name(path);
    let file = splitpack_io::read_instance(&read_bytes(path)?, &options).with_context(|| name.clone())?;
    for note in &file.notes {
        match (note, bin.capacity.as_ref().map(|capacity| capacity.has_unit)) {
            (Note::UnitInHeading { heading }, Some(true)) => {
                bail!(
                    "{name}: the sizes count in the unit of `{heading}`; give --capacity in that unit too, as a plain number"
                )
            }
            (Note::SizesInBytes, Some(true) | None) => {}
            _ => say("note", format_args!("{name}: {note}")),
        }
    }
    tracing::info!(file = name, "read the instance");
    Ok(file)
}

pub(crate) fn read_packing(path: &Path) -> Result<PackingFile> {
    splitpack_io::read_packing(&read_bytes(path)?).with_context(|| display_name(path))
}

impl BinArgs {
    /// The flags, else what a file says, else the defaults.
    pub(crate) fn spec_or(&self, k: Option<usize>, capacity: Option<&Size>) -> Result<BinSpec> {
        let capacity = self.capacity.as_ref().map(|capacity| &capacity.size).or(capacity);
        Ok(BinSpec::new(capacity.cloned().unwrap_or(Size::from(1)), self.k.or(k).unwrap_or(DEFAULT_K))?)
    }
}

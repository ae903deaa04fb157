//! Files and standard input.

use std::fs;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use splitpack::internal::Reader;
use splitpack::{OldMap, Settings};
use splitpack_io::internal::Source;
use splitpack_io::{InstanceFile, ReadError, RowsFile};

use crate::terminal::{remark, say};

pub(crate) fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Standard input can be read only once.
pub(crate) fn check_distinct(inputs: &[&Path]) -> Result<()> {
    let num_standard = inputs.iter().filter(|path| is_standard_stream(path)).count();
    ensure!(num_standard <= 1, "only one of the files can be standard input");
    Ok(())
}

fn display_name(path: &Path) -> String {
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

/// Reads the stock too, if the settings name one.
pub(crate) fn open<'a>(path: &Path, settings: &'a Settings) -> Result<Reader<'a>> {
    let mut reader = Reader::new(display_name(path), settings, &remark);
    if let Some(path) = &settings.stock {
        reader.read_stock(display_name(path), Source::File(&read_bytes(path)?))?;
    }
    Ok(reader)
}

pub(crate) fn read_instance(reader: &mut Reader<'_>, path: &Path) -> Result<InstanceFile> {
    Ok(reader.read_instance(Source::File(&read_bytes(path)?))?)
}

pub(crate) fn read_each_row(reader: &mut Reader<'_>, path: &Path) -> Result<RowsFile> {
    Ok(reader.read_each_row(Source::File(&read_bytes(path)?))?)
}

pub(crate) fn read_old_map(path: &Path) -> Result<OldMap> {
    Ok(OldMap::from_bytes(&display_name(path), &read_bytes(path)?)?)
}

/// Reads a packing file with one of the readers for those.
pub(crate) fn read_packing<T>(path: &Path, read: fn(&[u8]) -> Result<T, ReadError>) -> Result<T> {
    read(&read_bytes(path)?).with_context(|| display_name(path))
}

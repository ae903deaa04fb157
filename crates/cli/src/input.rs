//! Files and standard input.

use std::fs;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use anyhow::{Context, Result};
use splitpack_front::flags::{BinArgs, PieceArgs, ReadArgs};
use splitpack_front::{Input, Source};
use splitpack_io::{InstanceFile, PackingFile, RowsFile};

use crate::terminal::{remark, say};

pub(crate) fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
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

/// Reads the stock too, if the flags name one.
pub(crate) fn open<'a>(path: &Path, bins: &'a BinArgs, pieces: &'a PieceArgs, read: &'a ReadArgs) -> Result<Input<'a>> {
    let mut input = Input::new(display_name(path), bins, pieces, &remark);
    if let Some(path) = &pieces.stock {
        input.read_stock(display_name(path), &read_bytes(path)?, read)?;
    }
    Ok(input)
}

pub(crate) fn read_instance(input: &mut Input<'_>, path: &Path, read: &ReadArgs) -> Result<InstanceFile> {
    Ok(input.read_instance(Source::File(&read_bytes(path)?), read)?)
}

pub(crate) fn read_each_row(input: &mut Input<'_>, path: &Path, read: &ReadArgs) -> Result<RowsFile> {
    Ok(input.read_each_row(&read_bytes(path)?, read)?)
}

pub(crate) fn read_packing(path: &Path) -> Result<PackingFile> {
    splitpack_io::read_packing(&read_bytes(path)?).with_context(|| display_name(path))
}

pub(crate) fn read_each_packing(path: &Path) -> Result<Vec<Result<PackingFile, String>>> {
    splitpack_io::read_each_packing(&read_bytes(path)?).with_context(|| display_name(path))
}

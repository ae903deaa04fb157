//! What a workbook would take once it is unpacked, measured before anything is built.

use std::fmt::Display;
use std::io::{self, BufReader, Cursor, Read};

use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use crate::escape::clipped;
use crate::read::Problem;
use crate::read::error::MAX_UNPACKED_MIB;

/// About what a cell takes in memory, besides its text.
const CELL_BYTES: u64 = 64;

pub(super) fn broken(cause: impl Display) -> Problem {
    Problem::BadContainer { container: "workbook", cause: clipped(&cause.to_string(), 120) }
}

/// The bytes that a workbook may still unpack to.
pub(super) struct Room(u64);

impl Room {
    pub(super) fn new() -> Self {
        Self(MAX_UNPACKED_MIB << 20)
    }

    pub(super) fn take_cells(&mut self, num_cells: u64, text_len: u64) -> Result<(), Problem> {
        let bytes = num_cells.saturating_mul(CELL_BYTES).saturating_add(text_len);
        self.0 = self.0.checked_sub(bytes).ok_or(Problem::TooLargeUnpacked)?;
        Ok(())
    }

    /// Unpacks every file, since the sizes that an archive states need not be true.
    pub(super) fn take_archive(&mut self, archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<(), Problem> {
        (0..archive.len()).try_for_each(|index| {
            let mut file = archive.by_index(index).map_err(broken)?.take(self.0 + 1);
            self.take_cells(0, io::copy(&mut file, &mut io::sink()).map_err(broken)?)
        })
    }

    /// OpenDocument writes repeated cells and rows once, and calamine expands them as it opens the file.
    pub(super) fn take_repeats(&mut self, content: impl Read) -> Result<(), Problem> {
        let mut reader = quick_xml::Reader::from_reader(BufReader::new(content));
        let (mut buffer, mut sheet) = (Vec::new(), Extent::default());
        loop {
            buffer.clear();
            let start = reader.buffer_position();
            let mut spaces = 0;
            match reader.read_event_into(&mut buffer).map_err(broken)? {
                Event::Eof => return Ok(()),
                Event::Start(tag) | Event::Empty(tag) => {
                    self.take_cells(sheet.enter(&tag), 0)?;
                    spaces = times(&tag, "text:c");
                }
                _ => {}
            }
            self.take_cells(
                0,
                (reader.buffer_position() - start).saturating_add(spaces).saturating_mul(sheet.further_copies),
            )?;
        }
    }
}

/// How far the filled cells of a sheet reach, and where its reader is.
#[derive(Default)]
struct Extent {
    row: u64,
    row_copies: u64,
    column: u64,
    width: u64,
    area: u64,
    /// How often the current cell's text is repeated.
    further_copies: u64,
}

impl Extent {
    /// Returns by how many cells the sheet has grown.
    fn enter(&mut self, tag: &BytesStart<'_>) -> u64 {
        match tag.name().as_ref() {
            "table:table" => *self = Self { row_copies: 1, ..Self::default() },
            "table:table-row" => {
                self.row_copies = times(tag, "table:number-rows-repeated");
                (self.row, self.column, self.further_copies) = (self.row.saturating_add(self.row_copies), 0, 0);
            }
            "table:table-cell" | "table:covered-table-cell" => {
                let copies = times(tag, "table:number-columns-repeated");
                (self.column, self.further_copies) = (self.column.saturating_add(copies), 0);
                let is_content = |name: &str| name.starts_with("office:") || name == "table:formula";
                if tag
                    .attributes()
                    .with_checks(false)
                    .any(|attribute| attribute.map_or(true, |attribute| is_content(attribute.key.as_ref())))
                {
                    self.further_copies = copies.saturating_mul(self.row_copies) - 1;
                    self.width = self.width.max(self.column);
                    let area = self.width.saturating_mul(self.row).max(self.area.saturating_add(copies));
                    return area - std::mem::replace(&mut self.area, area);
                }
            }
            _ => {}
        }
        0
    }
}

/// A number of repeats, at least 1.
fn times(tag: &BytesStart<'_>, name: &str) -> u64 {
    let attribute = tag.try_get_attribute(name).ok().flatten();
    let value = attribute.and_then(|attribute| quick_xml::escape::unescape(&attribute.value).ok()?.parse().ok());
    value.unwrap_or(1).max(1)
}

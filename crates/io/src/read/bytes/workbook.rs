//! A sheet of an `.xlsx` or `.ods` workbook, with each cell as the text that it shows.

use std::io::Cursor;

use calamine::{Data, Ods, Reader, SheetType, SheetVisible, Xlsx};
use zip::ZipArchive;

use super::unpacked_size::{Room, broken};
use crate::escape::excerpt;
use crate::read::Problem;

const MAX_SHEETS_LISTED: usize = 12;

/// The rows that hold anything, each with its number from 1.
type Rows = Vec<(usize, Vec<String>)>;

/// The sheet called `wanted`, or else the only one with anything in it. Returns its name too.
pub(super) fn read(bytes: &[u8], wanted: Option<&str>) -> Result<(String, Rows), Problem> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(broken)?;
    let mut room = Room::new();
    room.take_archive(&mut archive)?;
    if let Ok(content) = archive.by_name("content.xml") {
        room.take_repeats(content)?;
        choose_sheet(Ods::new(Cursor::new(bytes)).map_err(broken)?, wanted, |book, name, add| {
            let range = book.worksheet_range(name).map_err(broken)?;
            let (top, left) = range.start().unwrap_or_default();
            range.used_cells().try_for_each(|(row, column, cell)| add(top as usize + row, left as usize + column, cell))
        })
    } else {
        // Cell by cell, since a range would have room for every empty one.
        choose_sheet(Xlsx::new(Cursor::new(bytes)).map_err(broken)?, wanted, |book, name, add| {
            let mut cells = book.worksheet_cells_reader(name).map_err(broken)?;
            while let Some(cell) = cells.next_cell().map_err(broken)? {
                let (row, column) = cell.get_position();
                add(row as usize, column as usize, &cell.get_value().clone().into())?;
            }
            Ok(())
        })
    }
}

type AddCell<'a> = dyn FnMut(usize, usize, &Data) -> Result<(), Problem> + 'a;

fn choose_sheet<'a, B: Reader<Cursor<&'a [u8]>>>(
    mut book: B,
    wanted: Option<&str>,
    read_cells: impl Fn(&mut B, &str, &mut AddCell<'_>) -> Result<(), Problem>,
) -> Result<(String, Rows), Problem> {
    let sheets: Vec<_> =
        book.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).cloned().collect();
    let which = || {
        let names = sheets.iter().take(MAX_SHEETS_LISTED).map(|sheet| format!("`{}`", excerpt(&sheet.name)));
        Problem::WhichSheet { sheets: names.collect::<Vec<_>>().join(", ") }
    };
    let (mut room, mut chosen) = (Room::new(), None);
    for sheet in &sheets {
        if wanted
            .map_or(sheet.visible == SheetVisible::Visible, |name| name.to_lowercase() == sheet.name.to_lowercase())
        {
            let mut rows = Rows::new();
            read_cells(&mut book, &sheet.name, &mut |row, column, cell| {
                add_cell(&mut rows, row + 1, column, shown(cell), &mut room)
            })?;
            if (wanted.is_some() || !rows.is_empty()) && chosen.replace((sheet.name.clone(), rows)).is_some() {
                return Err(which());
            }
        }
    }
    chosen.ok_or_else(which)
}

fn add_cell(rows: &mut Rows, number: usize, column: usize, text: String, room: &mut Room) -> Result<(), Problem> {
    if text.is_empty() {
        return Ok(());
    }
    let mut cells = rows.pop_if(|(last, _)| *last == number).map(|(_, cells)| cells).unwrap_or_default();
    if column < cells.len() || rows.last().is_some_and(|(last, _)| *last > number) {
        return Err(broken("its cells are out of order"));
    }
    room.take_cells((column + 1 - cells.len()) as u64, text.len() as u64)?;
    cells.resize(column, String::new());
    cells.push(text);
    rows.push((number, cells));
    Ok(())
}

fn shown(cell: &Data) -> String {
    match cell {
        Data::Float(value) => decimal(*value),
        // A time of day has no date, and is as good a duration as any.
        Data::DateTime(time) if time.is_duration() || time.as_f64() < 1.0 => clock(time.as_f64() * 86_400.0),
        Data::DateTime(time) => {
            let (year, month, day, ..) = time.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}")
        }
        Data::DurationIso(text) => iso_seconds(text).map_or_else(|| text.clone(), clock),
        other => other.to_string().trim().to_owned(),
    }
}

/// A spreadsheet keeps 15 digits, so 0.1 is 1/10 and 0.1 + 0.2 is 3/10.
fn decimal(value: f64) -> String {
    let rounded = format!("{value:.14e}").parse().unwrap_or(value);
    if value.fract() == 0.0 { value } else { rounded }.to_string()
}

fn clock(seconds: f64) -> String {
    let (sign, whole) = (if seconds < 0.0 { "-" } else { "" }, seconds.abs().round() as u64);
    format!("{sign}{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60)
}

/// As in `PT07H30M00S`.
fn iso_seconds(text: &str) -> Option<f64> {
    let (hours, rest) = text.strip_prefix("PT")?.strip_suffix('S')?.split_once('H')?;
    let (minutes, seconds) = rest.split_once('M')?;
    [hours, minutes, seconds].iter().try_fold(0.0, |sum, field| Some(sum * 60.0 + field.parse::<f64>().ok()?))
}

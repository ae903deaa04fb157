//! Excel's workbooks. Calamine reads the values and their formats. It does not say what is hidden or which
//! formulas were never calculated, so a second pass looks for those.

use std::collections::{BTreeSet, HashMap};
use std::io::Cursor;
use std::ops::Range;

use calamine::{Data, Reader, SheetType, SheetVisible, Xlsx};

use super::grid::Grid;
use super::number_format::NumberFormat;
use super::package::{Node, Package, Tag, broken};
use super::{IsWanted, Sheets};
use crate::read::Problem;
use crate::read::error::MAX_CELLS;
use crate::read::rows::CellKind;

const SECONDS_PER_DAY: f64 = 86_400.0;

/// A row and a column, from 0.
type Position = (usize, usize);

pub(super) fn read(bytes: &[u8], package: &mut Package<'_>, is_wanted: IsWanted<'_>) -> Result<Sheets, Problem> {
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(broken)?;
    let (paths, asks_to_recalculate) = read_index(package)?;
    let mut sheets = Sheets::new();
    for sheet in book.sheets_metadata().to_vec().into_iter().filter(|sheet| sheet.typ == SheetType::WorkSheet) {
        let mut grid = None;
        if is_wanted(&sheet.name, sheet.visible == SheetVisible::Visible) {
            let path = package.find(paths.get(&sheet.name).ok_or_else(|| broken("a sheet has no file"))?)?;
            let mut survey = Survey { asks_to_recalculate, ..Survey::default() };
            package.walk(&path, |node| survey.visit(&node))?;
            grid = Some(read_cells(&mut book, &sheet.name, survey)?);
        }
        sheets.push((sheet.name, grid));
    }
    Ok(sheets)
}

fn read_cells(book: &mut Xlsx<Cursor<&[u8]>>, name: &str, survey: Survey) -> Result<Grid, Problem> {
    let mut cells = book.worksheet_cells_reader(name).map_err(broken)?;
    let format_of = |style: &calamine::Style| style.number_format.as_ref().map(|it| NumberFormat::of(&it.format_code));
    let formats: Vec<NumberFormat> = cells.styles().iter().map(|style| format_of(style).unwrap_or_default()).collect();
    let general = NumberFormat::default();
    let mut grid = survey.grid;
    let mut uncalculated = survey.uncalculated.into_iter().peekable();
    // Cell by cell, since a range would have room for every empty one.
    while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(broken)? {
        let (row, column) = (cell.get_position().0 as usize, cell.get_position().1 as usize);
        let mut is_calculated = true;
        while let Some(other) = uncalculated.next_if(|&other| other <= (row, column)) {
            grid.add(other.0, other.1..other.1 + 1, "", CellKind::Uncalculated)?;
            is_calculated = other != (row, column);
        }
        if is_calculated {
            let (text, kind) = shown(&cell.get_value().clone().into(), formats.get(style).unwrap_or(&general));
            grid.add(row, column..column + 1, &text, kind)?;
        }
    }
    uncalculated.try_for_each(|(row, column)| grid.add(row, column..column + 1, "", CellKind::Uncalculated))?;
    Ok(grid)
}

fn shown(value: &Data, format: &NumberFormat) -> (String, CellKind) {
    match value {
        Data::Float(value) => (format.show(*value), CellKind::Number),
        // A time of day has no date, and is as good a duration as any.
        Data::DateTime(time) if time.is_duration() || time.as_f64() < 1.0 => {
            (format.show_duration(time.as_f64() * SECONDS_PER_DAY), CellKind::Number)
        }
        Data::DateTime(time) => {
            let (year, month, day, ..) = time.to_ymd_hms_milli();
            (format!("{year}-{month:02}-{day:02}"), CellKind::Text)
        }
        other => (format.show_text(other.to_string()), CellKind::Text),
    }
}

/// The file of each sheet, and whether the workbook asks to be recalculated.
fn read_index(package: &mut Package<'_>) -> Result<(HashMap<String, String>, bool), Problem> {
    let (mut targets, mut paths, mut asks_to_recalculate) = (HashMap::new(), HashMap::new(), false);
    package.walk(&package.find("workbook.xml.rels")?, |node| {
        if let Node::Open(tag) = node {
            targets.insert(tag.text("Id"), tag.text("Target"));
        }
        Ok(())
    })?;
    package.walk(&package.find("workbook.xml")?, |node| {
        match node {
            Node::Open(tag) if tag.name() == "sheet" => {
                paths.extend(targets.remove(&tag.text("id")).map(|path| (tag.text("name"), path)));
            }
            Node::Open(tag) if tag.name() == "calcPr" => asks_to_recalculate = tag.is_set("fullCalcOnLoad"),
            _ => {}
        }
        Ok(())
    })?;
    Ok((paths, asks_to_recalculate))
}

/// The pass over a sheet for what calamine leaves out.
#[derive(Default)]
struct Survey {
    /// A program that cannot calculate sets this, and stores 0 for each formula.
    asks_to_recalculate: bool,
    /// It gets the hidden rows and columns, and the merged cells.
    grid: Grid,
    uncalculated: BTreeSet<Position>,
    num_cells: usize,
    position: Position,
    /// The cells that the current cell's formula fills, if it has one.
    formula: Option<(Range<usize>, Range<usize>)>,
    /// Whether the current cell says that its formula gives text, which may be empty.
    gives_text: bool,
    value: Option<String>,
    is_in_value: bool,
}

impl Survey {
    fn visit(&mut self, node: &Node<'_>) -> Result<(), Problem> {
        match node {
            Node::Open(tag) => self.open(tag),
            Node::Text(text) if self.is_in_value => self.value.get_or_insert_default().push_str(text.trim()),
            Node::Close("v" | "is") => self.is_in_value = false,
            Node::Close("c") => return self.close_cell(),
            Node::Close("row") => self.position = (self.position.0 + 1, 0),
            _ => {}
        }
        Ok(())
    }

    fn open(&mut self, tag: &Tag<'_>) {
        match tag.name() {
            "row" => {
                let stated = tag.get("r").and_then(|number| number.parse::<u32>().ok()?.checked_sub(1));
                self.position.0 = stated.map_or(self.position.0, |row| row as usize);
                self.grid.hidden_rows.extend(tag.is_set("hidden").then_some(self.position.0..self.position.0 + 1));
            }
            "col" if tag.is_set("hidden") => self.grid.hidden_columns.push(tag.times("min") - 1..tag.times("max")),
            "c" => {
                self.position = tag.get("r").and_then(|name| position_of(&name)).unwrap_or(self.position);
                self.gives_text = tag.get("t").is_some_and(|kind| kind == "str");
            }
            "f" => {
                let (row, column) = self.position;
                let array = area_of(tag).filter(|_| tag.get("t").is_some_and(|kind| kind == "array"));
                self.formula = array.or(Some((row..row + 1, column..column + 1)));
            }
            "v" | "is" => {
                self.value = Some(String::new());
                self.is_in_value = true;
            }
            "mergeCell" => {
                if let Some((rows, columns)) = area_of(tag) {
                    self.grid.merge(rows, columns.start);
                }
            }
            _ => {}
        }
    }

    fn close_cell(&mut self) -> Result<(), Problem> {
        let value = self.value.take();
        let is_calculated = match value.as_deref() {
            None => false,
            Some("") => self.gives_text && !self.asks_to_recalculate,
            Some("0") => !self.asks_to_recalculate,
            Some(_) => true,
        };
        let uncalculated = self.formula.take().filter(|_| !is_calculated);
        let num_cells = uncalculated.as_ref().map(|(rows, columns)| rows.len().saturating_mul(columns.len()));
        self.num_cells = self.num_cells.saturating_add(num_cells.unwrap_or(value.is_some().into()));
        if self.num_cells > MAX_CELLS {
            return Err(Problem::TooManyCells);
        }
        if let Some((rows, columns)) = uncalculated {
            self.uncalculated.extend(rows.flat_map(|row| columns.clone().map(move |column| (row, column))));
        }
        self.position.1 += 1;
        Ok(())
    }
}

/// The rows and the columns of a tag's `ref`, such as `A2:B5`.
fn area_of(tag: &Tag<'_>) -> Option<(Range<usize>, Range<usize>)> {
    let reference = tag.get("ref")?;
    let (first, last) = reference.split_once(':').unwrap_or((&reference, &reference));
    let (first, last) = (position_of(first)?, position_of(last)?);
    (first.0 <= last.0 && first.1 <= last.1).then(|| (first.0..last.0 + 1, first.1..last.1 + 1))
}

/// The position of a cell such as `AB12`.
fn position_of(name: &str) -> Option<Position> {
    let (letters, digits) = name.split_at(name.find(|next: char| next.is_ascii_digit())?);
    let column = letters.bytes().try_fold(0_u32, |column, letter| {
        column.checked_mul(26)?.checked_add(u32::from(letter.to_ascii_uppercase().checked_sub(b'@')?))
    })?;
    Some((digits.parse::<u32>().ok()?.checked_sub(1)? as usize, column.checked_sub(1)? as usize))
}

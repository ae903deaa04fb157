//! OpenDocument workbooks. Calamine gives neither their formats nor their hidden rows, so they are read here.

use std::ops::Range;

use super::grid::Grid;
use super::number_format::NumberFormat;
use super::ods_styles::Styles;
use super::package::{Node, Package, Tag, broken};
use super::{IsWanted, Sheets};
use crate::read::Problem;
use crate::read::rows::CellKind;

pub(super) const CONTENT: &str = "content.xml";
const STYLES: &str = "styles.xml";
/// A run of spaces in a cell is cut to this length, since a few bytes could ask for any number of them.
const MAX_SPACES: usize = 64;

pub(super) fn read(package: &mut Package<'_>, is_wanted: IsWanted<'_>) -> Result<Sheets, Problem> {
    let mut reader = Reader::default();
    for path in [STYLES, CONTENT] {
        if package.has(path) {
            package.walk(path, |node| reader.visit(&node, is_wanted))?;
        }
    }
    if reader.sheets.is_empty() { Err(broken("it has no sheets")) } else { Ok(reader.sheets) }
}

/// Rows and columns are ranges, since the format writes equal ones once.
#[derive(Default)]
struct Reader {
    styles: Styles,
    sheets: Sheets,
    /// The default style of the cells of each run of columns, with the column at which the run ends.
    column_styles: Vec<(usize, Option<String>)>,
    row_style: Option<String>,
    rows: Range<usize>,
    columns: Range<usize>,
    cell: Option<Cell>,
    /// How deep the reader is in a comment, a drawing or the like, whose text is not the cell's.
    depth_aside: usize,
}

#[derive(Default)]
struct Cell {
    /// What its attributes make of it, unless it holds text.
    value: Option<(String, CellKind)>,
    format: NumberFormat,
    /// Its paragraphs, if it has any.
    text: Option<String>,
    is_in_paragraph: bool,
    has_formula: bool,
}

impl Reader {
    fn visit(&mut self, node: &Node<'_>, is_wanted: IsWanted<'_>) -> Result<(), Problem> {
        match (node, &mut self.cell) {
            (Node::Open(_), _) if self.depth_aside > 0 => self.depth_aside += 1,
            (Node::Close(_), _) if self.depth_aside > 0 => self.depth_aside -= 1,
            (Node::Text(_), _) if self.depth_aside > 0 => {}
            (Node::Close("table-cell"), Some(_)) => self.close_cell()?,
            (Node::Open(tag), Some(cell)) => self.depth_aside = usize::from(!cell.open(tag)),
            (Node::Close("p"), Some(cell)) => cell.is_in_paragraph = false,
            (Node::Text(text), Some(cell)) if cell.is_in_paragraph => cell.text.get_or_insert_default().push_str(text),
            (Node::Open(tag), None) if tag.name() == "table" => self.open_sheet(tag, is_wanted),
            _ if self.sheets.is_empty() => self.styles.visit(node),
            (Node::Open(tag), None) => self.open(tag),
            (Node::Close("table-row"), None) => {
                if let Some((_, Some(grid))) = self.sheets.last_mut() {
                    grid.repeat(self.rows.clone())?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn open_sheet(&mut self, tag: &Tag<'_>, is_wanted: IsWanted<'_>) {
        let name = tag.text("name");
        let is_visible = !self.styles.hides(&tag.text("style-name"));
        let grid = is_wanted(&name, is_visible).then(Grid::default);
        self.sheets.push((name, grid));
        self.column_styles.clear();
        self.rows = 0..0;
    }

    fn open(&mut self, tag: &Tag<'_>) {
        let Some((_, Some(grid))) = self.sheets.last_mut() else { return };
        // The cap leaves room to count on, and is far beyond any limit.
        let after = |end: usize, repeats| end..end.saturating_add(tag.times(repeats)).min(usize::MAX / 2);
        let default_style = || tag.get("default-cell-style-name").map(String::from);
        let is_hidden = || tag.get("visibility").is_some_and(|visibility| visibility != "visible");
        match tag.name() {
            "table-column" => {
                let start = self.column_styles.last().map_or(0, |(end, _)| *end);
                let columns = after(start, "number-columns-repeated");
                self.column_styles.push((columns.end, default_style()));
                grid.hidden_columns.extend(is_hidden().then_some(columns));
            }
            "table-row" => {
                self.rows = after(self.rows.end, "number-rows-repeated");
                self.columns = 0..0;
                self.row_style = default_style();
                grid.hidden_rows.extend(is_hidden().then(|| self.rows.clone()));
            }
            "table-cell" => {
                self.columns = after(self.columns.end, "number-columns-repeated");
                grid.merge(after(self.rows.start, "number-rows-spanned"), self.columns.start);
                let has_formula = tag.get("formula").is_some();
                let (value, format) = (self.value_of(tag), self.format_of(tag).cloned().unwrap_or_default());
                self.cell = Some(Cell { value, format, has_formula, ..Cell::default() });
            }
            // A merged cell covers it, so it does not show.
            "covered-table-cell" => {
                self.columns = after(self.columns.end, "number-columns-repeated");
                self.depth_aside = 1;
            }
            "shapes" | "dde-links" => self.depth_aside = 1,
            _ => {}
        }
    }

    fn format_of(&self, tag: &Tag<'_>) -> Option<&NumberFormat> {
        let run = self.column_styles.partition_point(|(end, _)| *end <= self.columns.start);
        let default_style = self.row_style.as_deref().or_else(|| self.column_styles.get(run)?.1.as_deref());
        self.styles.format_of(tag.get("style-name").as_deref().or(default_style)?)
    }

    fn value_of(&self, tag: &Tag<'_>) -> Option<(String, CellKind)> {
        let kind = tag.get("office:value-type")?;
        let plain_format = NumberFormat::of(if kind == "percentage" { "0%" } else { "0" });
        let format = self.format_of(tag).unwrap_or(&plain_format);
        let text = |name| Some((tag.get(name)?.into_owned(), CellKind::Text));
        match &*kind {
            "float" | "percentage" | "currency" => match tag.get("office:value")?.trim().parse() {
                Ok(value) => Some((format.show(value), CellKind::Number)),
                Err(_) => text("office:value"),
            },
            "time" => Some((format.show_duration(seconds_in(&tag.get("time-value")?)?), CellKind::Number)),
            "date" => text("date-value"),
            "boolean" => text("boolean-value"),
            _ => text("string-value").filter(|(text, _)| !text.is_empty()),
        }
    }

    fn close_cell(&mut self) -> Result<(), Problem> {
        let (Some(cell), Some((_, Some(grid)))) = (self.cell.take(), self.sheets.last_mut()) else { return Ok(()) };
        let (text, kind) = match (cell.value, cell.text) {
            (Some(value), _) => value,
            (None, None) if cell.has_formula => (String::new(), CellKind::Uncalculated),
            (None, text) => (text.unwrap_or_default(), CellKind::Text),
        };
        let text = if kind == CellKind::Text { cell.format.show_text(text) } else { text };
        grid.add(self.rows.start, self.columns.clone(), &text, kind)
    }
}

impl Cell {
    /// Takes in an element inside the cell. Returns whether it is part of the cell's text.
    fn open(&mut self, tag: &Tag<'_>) -> bool {
        match (tag.name(), &mut self.text) {
            ("p", text) => {
                *text = Some(text.take().map_or(String::new(), |above| above + "\n"));
                self.is_in_paragraph = true;
            }
            ("s", Some(text)) => *text += &" ".repeat(tag.times("c").min(MAX_SPACES)),
            ("tab", Some(text)) => text.push('\t'),
            ("line-break", Some(text)) => text.push('\n'),
            (name, _) => return self.is_in_paragraph && name != "annotation",
        }
        true
    }
}

/// The seconds in a duration such as `PT07H30M00.5S` or `-P1DT2H`.
fn seconds_in(duration: &str) -> Option<f64> {
    let mut rest = duration.trim_start_matches('-').strip_prefix('P')?;
    let mut seconds = 0.0;
    for (letter, worth) in [('D', 86_400.0), ('H', 3600.0), ('M', 60.0), ('S', 1.0)] {
        if let Some((number, after)) = rest.split_once(letter) {
            seconds += worth * number.trim_start_matches('T').parse::<f64>().ok()?;
            rest = after;
        }
    }
    rest.is_empty().then_some(if duration.starts_with('-') { -seconds } else { seconds })
}

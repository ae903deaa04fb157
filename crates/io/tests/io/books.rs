//! Small workbooks for the tests, written in both formats.

use std::fmt::Write as _;
use std::io::{Cursor, Write, read_to_string};

use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Cell {
    Text(&'static str),
    Number(f64),
    Percent(f64),
    /// Its format rounds it to a whole number.
    WithUnit(f64, &'static str),
    /// Text in a cell with that format.
    TextWithUnit(&'static str, &'static str),
    Seconds(f64),
    /// With its stored value.
    Formula(Option<f64>),
    /// The lower half of a merged cell.
    MergedUp,
}

#[derive(Default)]
pub(crate) struct Book {
    rows: Vec<Vec<Cell>>,
    /// From 0.
    pub(crate) hidden_row: Option<usize>,
    pub(crate) hidden_column: Option<usize>,
    pub(crate) asks_to_recalculate: bool,
}

impl Book {
    pub(crate) fn of(rows: &[&[Cell]]) -> Self {
        Self { rows: rows.iter().map(|row| row.to_vec()).collect(), ..Self::default() }
    }

    fn is_merged_down(&self, row: usize, column: usize) -> bool {
        self.rows.get(row + 1).and_then(|below| below.get(column)) == Some(&Cell::MergedUp)
    }

    pub(crate) fn xlsx(&self) -> Vec<u8> {
        let (mut rows, mut merges, mut codes) = (String::new(), String::new(), vec!["General".to_owned()]);
        for (row, cells) in self.rows.iter().enumerate() {
            _ = write!(rows, r#"<row r="{}" hidden="{}">"#, row + 1, self.hidden_row == Some(row));
            for (column, &cell) in cells.iter().enumerate() {
                let letter = char::from(b'A' + column as u8);
                let mut formatted = |code: String, value: f64| {
                    codes.push(code);
                    format!(r#"s="{}"><v>{value}</v>"#, codes.len() - 1)
                };
                let rest = match cell {
                    Cell::Text(text) => format!(r#"t="inlineStr"><is><t>{text}</t></is>"#),
                    Cell::Number(value) => format!("><v>{value}</v>"),
                    Cell::Percent(value) => formatted("0%".into(), value),
                    Cell::WithUnit(value, unit) => formatted(format!("#,##0 &quot;{unit}&quot;"), value),
                    Cell::TextWithUnit(text, unit) => {
                        codes.push(format!("0 &quot;{unit}&quot;"));
                        format!(r#"s="{}" t="inlineStr"><is><t>{text}</t></is>"#, codes.len() - 1)
                    }
                    Cell::Seconds(value) => formatted("[h]:mm:ss".into(), value / 86_400.0),
                    Cell::Formula(Some(value)) => format!("><f>B2</f><v>{value}</v>"),
                    Cell::Formula(None) => "><f>B2</f><v></v>".to_owned(),
                    Cell::MergedUp => ">".to_owned(),
                };
                _ = write!(rows, r#"<c r="{letter}{}" {rest}</c>"#, row + 1);
                if self.is_merged_down(row, column) {
                    _ = write!(merges, r#"<mergeCell ref="{letter}{}:{letter}{}"/>"#, row + 1, row + 2);
                }
            }
            rows += "</row>";
        }
        let (mut formats, mut styles) = (String::new(), String::new());
        for (id, code) in (200..).zip(codes) {
            _ = write!(formats, r#"<numFmt numFmtId="{id}" formatCode="{code}"/>"#);
            _ = write!(styles, r#"<xf numFmtId="{id}"/>"#);
        }
        let relation = |kind: &str, target: &str| {
            let kind = format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
            format!(r#"<Relationships><Relationship Id="r1" Type="{kind}" Target="{target}"/></Relationships>"#)
        };
        let workbook = format!(
            r#"<workbook><sheets><sheet name="A" r:id="r1"/></sheets><calcPr fullCalcOnLoad="{}"/></workbook>"#,
            self.asks_to_recalculate
        );
        let hidden = |column| format!(r#"<cols><col min="{0}" max="{0}" hidden="1"/></cols>"#, column + 1);
        let columns = self.hidden_column.map(hidden).unwrap_or_default();
        archive(&[
            ("_rels/.rels", relation("officeDocument", "xl/workbook.xml")),
            ("xl/_rels/workbook.xml.rels", relation("worksheet", "worksheets/a.xml")),
            ("xl/workbook.xml", workbook),
            (
                "xl/styles.xml",
                format!("<styleSheet><numFmts>{formats}</numFmts><cellXfs>{styles}</cellXfs></styleSheet>"),
            ),
            (
                "xl/worksheets/a.xml",
                format!(
                    "<worksheet>{columns}<sheetData>{rows}</sheetData><mergeCells>{merges}</mergeCells></worksheet>"
                ),
            ),
        ])
    }

    pub(crate) fn ods(&self) -> Vec<u8> {
        let (mut rows, mut styles) = (String::new(), String::new());
        if let Some(column) = self.hidden_column {
            rows = "<table:table-column/>".repeat(column) + r#"<table:table-column table:visibility="collapse"/>"#;
        }
        for (row, cells) in self.rows.iter().enumerate() {
            let visibility = if self.hidden_row == Some(row) { "filter" } else { "visible" };
            _ = write!(rows, r#"<table:table-row table:visibility="{visibility}">"#);
            for (column, &cell) in cells.iter().enumerate() {
                let number = |kind, value| format!(r#"office:value-type="{kind}" office:value="{value}""#);
                let rest = match cell {
                    Cell::Text(text) => format!(r#"office:value-type="string"><text:p>{text}</text:p"#),
                    Cell::Number(value) => number("float", value),
                    Cell::Percent(value) => number("percentage", value),
                    Cell::WithUnit(value, unit) => {
                        _ = write!(
                            styles,
                            r#"<number:number-style style:name="N{unit}"><number:number/><number:text> {unit}</number:text></number:number-style><style:style style:name="{unit}" style:data-style-name="N{unit}"/>"#
                        );
                        format!(r#"table:style-name="{unit}" {}"#, number("float", value))
                    }
                    Cell::TextWithUnit(text, unit) => {
                        _ = write!(
                            styles,
                            r#"<number:text-style style:name="NT"><number:text-content/><number:text> {unit}</number:text></number:text-style><style:style style:name="T" style:data-style-name="NT"/>"#
                        );
                        format!(r#"table:style-name="T" office:value-type="string"><text:p>{text}</text:p"#)
                    }
                    Cell::Seconds(value) => format!(r#"office:value-type="time" office:time-value="PT{value}S""#),
                    Cell::Formula(value) => {
                        format!(
                            r#"table:formula="of:=[.B2]" {}"#,
                            value.map_or(String::new(), |it| number("float", it))
                        )
                    }
                    Cell::MergedUp => {
                        rows += "<table:covered-table-cell/>";
                        continue;
                    }
                };
                let span = 1 + usize::from(self.is_merged_down(row, column));
                _ = write!(rows, r#"<table:table-cell table:number-rows-spanned="{span}" {rest}></table:table-cell>"#);
            }
            rows += "</table:table-row>";
        }
        ods_of_rows(&styles, &rows)
    }
}

/// An OpenDocument workbook with this XML for its styles and for the rows of its one sheet.
pub(crate) fn ods_of_rows(styles: &str, rows: &str) -> Vec<u8> {
    let content = format!(
        r#"<office:document-content><office:automatic-styles>{styles}</office:automatic-styles><office:body><office:spreadsheet><table:table table:name="A">{rows}</table:table></office:spreadsheet></office:body></office:document-content>"#
    );
    archive(&[("mimetype", "application/vnd.oasis.opendocument.spreadsheet".to_owned()), ("content.xml", content)])
}

pub(crate) fn archive(files: &[(impl ToString, String)]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in files {
        archive.start_file(name.to_string(), SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// The name and the text of each file in an archive.
pub(crate) fn files_in(bytes: &[u8]) -> Vec<(String, String)> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).unwrap();
    let file = |index| {
        let file = archive.by_index(index).unwrap();
        (file.name().unwrap().to_string(), read_to_string(file).unwrap())
    };
    (0..ZipArchive::new(Cursor::new(bytes)).unwrap().len()).map(file).collect()
}

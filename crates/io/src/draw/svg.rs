//! The frame round an SVG picture, and rows laid out in columns.

use unicode_width::UnicodeWidthStr;

use super::Scene;
use crate::escape::xml;

pub(super) const MARGIN: f64 = 16.0;
/// It has room for one line of the key.
pub(super) const HEADER: f64 = 64.0;
pub(super) const KEY_HEIGHT: f64 = 16.0;
/// The width of a character in a monospace font, over the font's size.
pub(super) const CHARACTER_WIDTH: f64 = 0.61;

/// How far a drawing reaches.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub(super) right: f64,
    pub(super) bottom: f64,
}

/// Rows that run down a column and go on at the top of the next.
pub(super) struct Columns {
    pub(super) rows_each: usize,
    pub(super) row_height: f64,
    pub(super) width: f64,
    /// The height above the first row.
    pub(super) header: f64,
}

impl Columns {
    /// As many columns as make the picture about as wide as a screen is for its height.
    pub(super) fn for_rows(num_rows: usize, row_height: f64, width: f64) -> Self {
        let count = (num_rows as f64 * row_height * 1.5 / width).sqrt().round().max(1.0) as usize;
        Self { rows_each: num_rows.div_ceil(count).max(1), row_height, width, header: HEADER }
    }

    pub(super) fn left(&self, row: usize) -> f64 {
        MARGIN + (row / self.rows_each) as f64 * self.width
    }

    pub(super) fn top(&self, row: usize) -> f64 {
        self.header + (row % self.rows_each) as f64 * self.row_height
    }
}

pub(super) fn text_width(text: &str, font_size: f64) -> f64 {
    text.width() as f64 * CHARACTER_WIDTH * font_size
}

/// Text whose middle is at height `y`.
pub(super) fn text(x: f64, y: f64, attributes: &str, content: &str) -> String {
    format!(r#"<text x="{x:.1}" y="{y:.1}" dy="0.35em"{attributes}>{}</text>"#, xml(content))
}

/// Puts the title, the lines of the key and any omission round `body`.
pub(super) fn document(
    scene: &Scene<'_>,
    keys: &[&str],
    Extent { right, bottom }: Extent,
    font_size: f64,
    body: &[String],
) -> String {
    let (title, note) = (&scene.title(), &scene.omission().unwrap_or_default());
    let widest_key = keys.iter().map(|key| text_width(key, 11.0)).fold(0.0, f64::max);
    let widest_text = text_width(title, 16.0).max(widest_key).max(text_width(note, 14.0));
    let width = right.max(MARGIN + widest_text) + MARGIN;
    let height = bottom + MARGIN + if note.is_empty() { 0.0 } else { 28.0 };
    let mut lines = vec![
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0}" height="{height:.0}" viewBox="0 0 {width:.0} {height:.0}" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="{font_size}" fill="#1b1f24">"##
        ),
        r##"<rect width="100%" height="100%" fill="#ffffff"/>"##.to_owned(),
        text(MARGIN, 22.0, r#" font-size="16" font-weight="bold""#, title),
    ];
    for (line, key) in keys.iter().enumerate() {
        lines.push(text(MARGIN, 44.0 + line as f64 * KEY_HEIGHT, r##" font-size="11" fill="#57606a""##, key));
    }
    lines.extend_from_slice(body);
    if !note.is_empty() {
        lines.push(text(MARGIN, bottom + 20.0, r##" font-size="14" fill="#b3261e""##, note));
    }
    lines.join("\n") + "\n</svg>\n"
}

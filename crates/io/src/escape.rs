//! Keeps users' text as text, wherever it is written.

use std::borrow::Cow;

use unicode_width::UnicodeWidthChar;

/// Characters that steer a terminal, reorder the text around them, or are not allowed in XML.
fn is_control(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

fn escape_if(text: &str, must_escape: impl Fn(char) -> bool) -> Cow<'_, str> {
    if !text.contains(&must_escape) {
        return text.into();
    }
    let mut escaped = String::new();
    for character in text.chars() {
        if must_escape(character) { escaped.extend(character.escape_default()) } else { escaped.push(character) }
    }
    escaped.into()
}

/// The text on one line, with control codes spelt out, so that it is safe on a terminal.
pub fn printable(text: &str) -> Cow<'_, str> {
    escape_if(text, is_control)
}

/// Printable, and cut to `max_width` columns.
pub(crate) fn clipped(text: &str, max_width: usize) -> String {
    let shown = printable(&text[..text.floor_char_boundary(max_width * 8)]);
    let mut width = 0;
    let mut last_fit = 0;
    for (at, character) in shown.char_indices() {
        if width < max_width {
            last_fit = at;
        }
        width += character.width().unwrap_or(0);
        if width > max_width {
            return format!("{}…", &shown[..last_fit]);
        }
    }
    shown.into_owned()
}

/// Printable, and at most `max_width` columns. It keeps the end, which is what tells `expert200` from `expert201`.
pub(crate) fn shortened(text: &str, max_width: usize) -> String {
    let shown = printable(text);
    let len_within = |characters: &mut dyn Iterator<Item = char>, max_width: usize| {
        let mut width = 0;
        let fits = |character: &char| {
            width += character.width().unwrap_or(0).max(1);
            width <= max_width
        };
        characters.take_while(fits).map(char::len_utf8).sum::<usize>()
    };
    if len_within(&mut shown.chars(), max_width) == shown.len() {
        return shown.into_owned();
    }
    let head_width = max_width.saturating_sub(2) / 3;
    let (head, tail) = (
        len_within(&mut shown.chars(), head_width),
        len_within(&mut shown.chars().rev(), max_width.saturating_sub(head_width + 1)),
    );
    format!("{}…{}", &shown[..head], &shown[shown.len() - tail..])
}

/// A value as an error message quotes it.
pub(crate) fn excerpt(text: &str) -> String {
    clipped(text.trim(), 40)
}

pub(crate) fn xml(text: &str) -> String {
    printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// The inside of a quoted DOT label. Graphviz expands both backslashes and entities there.
pub(crate) fn dot(text: &str) -> String {
    printable(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// The inside of a JSON string.
pub(crate) fn json(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|byte| (b' '..=b'~').contains(&byte) && byte != b'"' && byte != b'\\') {
        return text.into();
    }
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '"' | '\\' => escaped.extend(['\\', character]),
            _ if is_control(character) => escaped += &format!("\\u{:04x}", u32::from(character)),
            _ => escaped.push(character),
        }
    }
    escaped.into()
}

/// A leading apostrophe keeps a spreadsheet from running the cell as a formula.
pub(crate) fn csv_cell(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.' | b'/')) {
        return text.into();
    }
    let is_formula =
        text.starts_with(['\t', '\n']) || text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    let cell = escape_if(text, |character| is_control(character) && !matches!(character, '\n' | '\t'));
    let cell = if is_formula { format!("'{cell}").into() } else { cell };
    if cell.contains([',', ';', '"', '\n', '\t']) {
        ["\"", &cell.replace('"', "\"\""), "\""].concat().into()
    } else {
        cell
    }
}

/// The printable name of an item, or else its number.
pub(crate) fn name_or_number(name: Option<&str>, item: usize) -> Cow<'_, str> {
    name.map_or_else(|| format!("item {item}").into(), printable)
}

/// `1 bin` or `3 bins`.
pub(crate) fn plural(count: impl std::fmt::Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// The letters by which a spreadsheet calls a column, such as `AB`.
pub(crate) fn column_name(column: usize) -> String {
    let rests = std::iter::successors(Some(column), |rest| (rest / 26).checked_sub(1));
    let letters: Vec<char> = rests.map(|rest| char::from(b'A' + (rest % 26) as u8)).collect();
    letters.iter().rev().collect()
}

//! Finds the option that settles an error, by trying each on the start of the file.

use super::bytes::{Contents, Decoded, content_lines, lines};
use super::radix::{is_padded_with_letter, words_in};
use super::{Radix, ReadError, ReadOptions, Separator};

const MAX_BYTES_TRIED: usize = 1 << 16;
const SEPARATORS: [(Separator, &str); 6] = [
    (Separator::Char(','), "{separator=,}"),
    (Separator::Char(';'), "{separator=;}"),
    (Separator::Char('\t'), "{separator=tab}"),
    (Separator::Char('|'), "{separator=|}"),
    (Separator::Char(':'), "{separator=:}"),
    (Separator::Space, "{separator=space}"),
];

/// The error, with the first option under which `has_items` holds, unless its message names that option already.
pub(super) fn with_hint(
    error: ReadError,
    contents: &Contents<'_>,
    options: &ReadOptions,
    has_items: impl Fn(&Contents<'_>, &ReadOptions) -> bool,
) -> ReadError {
    let Contents::Text(Decoded { text, .. }) = contents else { return error };
    let head = &text[..text.floor_char_boundary(MAX_BYTES_TRIED)];
    let head = if head.len() < text.len() { head.rsplit_once('\n').map_or("", |(lines, _)| lines) } else { head };
    let start = &Contents::Text(Decoded { text: head.into(), is_guessed: false });
    let message = error.problem.to_string();
    if has_items(start, options) || message.contains("--separator") || message.contains("--radix") {
        return error;
    }
    let mut trials = Vec::new();
    if options.radix.is_none() && lines(head).flat_map(words_in).any(is_padded_with_letter) {
        trials.push((ReadOptions { radix: Some(Radix::Hexadecimal), ..options.clone() }, "{radix=16}"));
    }
    let with_separator = |(separator, hint)| (ReadOptions { separator: Some(separator), ..options.clone() }, hint);
    trials
        .extend(SEPARATORS.into_iter().filter(|&(separator, _)| is_in_most_lines(separator, head)).map(with_separator));
    ReadError { hint: trials.into_iter().find(|(options, _)| has_items(start, options)).map(|(_, hint)| hint), ..error }
}

fn is_in_most_lines(separator: Separator, text: &str) -> bool {
    let mark = match separator {
        Separator::Char(mark) => mark,
        Separator::Space => ' ',
    };
    2 * content_lines(text).filter(|line| line.contains(mark)).count() > content_lines(text).count()
}

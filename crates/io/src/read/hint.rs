//! Finds the option that settles an error, by trying each on the start of the file.

use super::bytes::{Contents, Decoded, content_lines, lines};
use super::radix::{is_padded_with_letter, words_in};
use super::{Radix, ReadError, ReadOptions, Separator, items_in};

const MAX_BYTES_TRIED: usize = 1 << 16;
const SEPARATORS: [(Separator, &str); 6] = [
    (Separator::Char(','), "{separator=,}"),
    (Separator::Char(';'), "{separator=;}"),
    (Separator::Char('\t'), "{separator=tab}"),
    (Separator::Char('|'), "{separator=|}"),
    (Separator::Char(':'), "{separator=:}"),
    (Separator::Space, "{separator=space}"),
];

/// The error, with the first option under which the file has items, unless its message names that option already.
pub(super) fn with_hint(error: ReadError, contents: &Contents<'_>, options: &ReadOptions) -> ReadError {
    let Contents::Text(Decoded { text, .. }) = contents else { return error };
    let head = &text[..text.floor_char_boundary(MAX_BYTES_TRIED)];
    let head = if head.len() < text.len() { head.rsplit_once('\n').map_or("", |(lines, _)| lines) } else { head };
    let start = &Contents::Text(Decoded { text: head.into(), is_guessed: false });
    let has_items = |options: &ReadOptions| items_in(start, options).is_ok_and(|file| !file.sizes.is_empty());
    let message = error.problem.to_string();
    if has_items(options) || message.contains("--separator") || message.contains("--radix") {
        return error;
    }
    let mut trials = Vec::new();
    if options.radix.is_none() && lines(head).flat_map(words_in).any(is_padded_with_letter) {
        trials.push((ReadOptions { radix: Some(Radix::Hexadecimal), ..options.clone() }, "{radix=16}"));
    }
    for (separator, hint) in SEPARATORS.into_iter().filter(|&(separator, _)| is_in_most_lines(separator, head)) {
        trials.push((ReadOptions { separator: Some(separator), ..options.clone() }, hint));
    }
    ReadError { hint: trials.into_iter().find(|(options, _)| has_items(options)).map(|(_, hint)| hint), ..error }
}

fn is_in_most_lines(separator: Separator, text: &str) -> bool {
    let mark = if let Separator::Char(mark) = separator { mark } else { ' ' };
    2 * content_lines(text).filter(|line| line.contains(mark)).count() > content_lines(text).count()
}

//! From bytes to text. This is the only place that knows about encodings.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use rayon::prelude::*;

use crate::read::number::bad_value;
use crate::read::{Problem, ReadError};

const SNIFFED_BYTES: usize = 1024;

pub(in crate::read) struct Decoded<'a> {
    pub(in crate::read) text: Cow<'a, str>,
    /// Whether the file is in no Unicode encoding, and was taken for Windows-1252.
    pub(in crate::read) is_guessed: bool,
}

/// Borrows UTF-8, and converts anything else. A byte-order mark wins over `label`.
pub(in crate::read) fn decode<'a>(bytes: &'a [u8], label: Option<&str>) -> Result<Decoded<'a>, ReadError> {
    let named = label.map(|label| {
        Encoding::for_label_no_replacement(label.as_bytes())
            .ok_or_else(|| bad_value("encoding", label, "a label such as utf-8, windows-1251 or shift_jis"))
    });
    let unmarked = named.transpose()?.or_else(|| unmarked_utf16(bytes));
    let marked = Encoding::for_bom(bytes).or(unmarked.map(|encoding| (encoding, 0)));
    let (encoding, mark_len) = marked.unwrap_or((UTF_8, 0));
    let mut body = &bytes[mark_len..];
    if encoding == UTF_8 {
        // Ctrl-Z ends files from DOS.
        body = body.strip_suffix(b"\x1a").unwrap_or(body);
    }
    let decoded = match encoding.decode_without_bom_handling_and_without_replacement(body) {
        Some(text) => Decoded { text, is_guessed: false },
        None if marked.is_none() => {
            Decoded { text: WINDOWS_1252.decode_without_bom_handling(body).0, is_guessed: true }
        }
        None => return Err(Problem::BadEncoding { encoding: encoding.name() }.into()),
    };
    if decoded.text.bytes().take(SNIFFED_BYTES).any(|byte| byte == 0) {
        return Err(Problem::NotText.into());
    }
    Ok(decoded)
}

/// Digits and separators in UTF-16 have a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(SNIFFED_BYTES)];
    let zeros_from = |start: usize| head.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros_from(0), zeros_from(1));
    match even.max(odd) {
        most if most * 4 <= head.len() || even.min(odd) * 8 > most => None,
        _ if odd > even => Some(UTF_16LE),
        _ => Some(UTF_16BE),
    }
}

/// The lines of a text with any line ends. A blank line may follow each.
pub(in crate::read) fn lines(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split(['\n', '\r'])
}

/// The lines that hold something, without their `#` comments.
pub(in crate::read) fn content_lines(text: &str) -> impl Iterator<Item = &str> {
    lines(text).map(|line| line.split('#').next().unwrap_or(line).trim()).filter(|line| !line.is_empty())
}

/// Reads one piece of whole lines on each thread, unless the text is short. `read` also gets the number of lines to
/// make room for. For the first piece that is all of them, so that it can take in the others.
pub(in crate::read) fn in_pieces<T: Send>(text: &str, read: impl Fn(&str, usize) -> T + Sync) -> Vec<T> {
    const SHORT: usize = 1 << 20;
    if text.len() < SHORT {
        return vec![read(text, estimated_lines(text))];
    }
    let len = text.len().div_ceil(rayon::current_num_threads());
    let (mut pieces, mut rest) = (Vec::new(), text);
    while !rest.is_empty() {
        let line_end = rest.as_bytes().get(len..).and_then(|tail| memchr::memchr(b'\n', tail));
        let (piece, after) = rest.split_at(line_end.map_or(rest.len(), |at| len + at + 1));
        pieces.push((piece, estimated_lines(if pieces.is_empty() { text } else { piece })));
        rest = after;
    }
    pieces.into_par_iter().map(|(piece, num_lines)| read(piece, num_lines)).collect()
}

/// A little more than the number of lines in `text`, judged by its start.
pub(in crate::read) fn estimated_lines(text: &str) -> usize {
    let head = &text.as_bytes()[..text.len().min(1 << 16)];
    let lines = memchr::memchr_iter(b'\n', head).count() + 1;
    (text.len() / head.len().max(1) + 1) * (lines + lines / 16)
}

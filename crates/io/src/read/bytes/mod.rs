//! Step 1: from the bytes of a file to its text, or to the cells of a sheet.

mod decode;
mod gzip;
#[cfg(feature = "workbooks")]
mod workbook;

use std::borrow::Cow;

pub(super) use self::decode::{Decoded, chunks, content_lines, decode, estimated_lines, lines};
use super::rows::Sheet;
use super::{Note, ReadError, ReadOptions, Source, Values};

const ZIP_MAGIC: &[u8] = b"PK\x03\x04";

pub(super) enum Contents<'a> {
    Text(Decoded<'a>),
    Values(&'a Values),
    #[cfg_attr(not(feature = "workbooks"), expect(dead_code, reason = "only workbooks have sheets"))]
    Sheet(Sheet),
}

impl<'a> Contents<'a> {
    pub(super) fn of(source: Source<'a>, options: &ReadOptions) -> Result<Self, ReadError> {
        let bytes = match source {
            Source::File(bytes) => bytes,
            Source::Values(values) => return Ok(Self::Values(values)),
        };
        if !bytes.starts_with(ZIP_MAGIC) {
            return text_of(bytes, options.encoding.as_deref()).map(Self::Text);
        }
        #[cfg(feature = "workbooks")]
        return Ok(Self::Sheet(workbook::read(bytes, options)?));
        #[cfg(not(feature = "workbooks"))]
        Err(super::Problem::NotText.into())
    }

    /// A guessed encoding matters only to text.
    pub(super) fn note(&self, has_text: bool) -> Option<Note> {
        matches!(self, Self::Text(decoded) if decoded.is_guessed && has_text).then_some(Note::Windows1252)
    }
}

/// The text of a file that may be compressed.
pub(super) fn text_of<'a>(bytes: &'a [u8], encoding: Option<&str>) -> Result<Decoded<'a>, ReadError> {
    match gzip::unpack(bytes)? {
        None => decode(bytes, encoding),
        Some(unpacked) => decode(&unpacked, encoding)
            .map(|decoded| Decoded { is_guessed: decoded.is_guessed, text: Cow::Owned(decoded.text.into_owned()) }),
    }
}

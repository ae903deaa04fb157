//! Step 1: from the bytes of a file to its text, or to the cells of a sheet.

mod decode;
mod gzip;
#[cfg(feature = "workbooks")]
mod workbook;

use std::borrow::Cow;

pub(super) use self::decode::{Decoded, content_lines, decode, estimated_lines, in_pieces, lines};
use super::error::{MAX_PACKING_RATIO, MAX_UNPACKED_MIB, MIN_PACKING_MIB};
use super::rows::Sheet;
use super::{Problem, ReadError, ReadOptions, Source, Values};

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
            return text_of(bytes, options.encoding.as_deref(), MAX_UNPACKED_MIB << 20).map(Self::Text);
        }
        #[cfg(feature = "workbooks")]
        return Ok(Self::Sheet(workbook::read(bytes, options)?));
        #[cfg(not(feature = "workbooks"))]
        Err(Problem::NotText.into())
    }
}

/// The text of a packing. It takes many times its length in memory, so its limit depends on the size of the file.
pub(super) fn text_of_packing(bytes: &[u8]) -> Result<Decoded<'_>, ReadError> {
    let limit = (bytes.len() as u64 * MAX_PACKING_RATIO).clamp(MIN_PACKING_MIB << 20, MAX_UNPACKED_MIB << 20);
    text_of(bytes, None, limit).map_err(|error| match error.problem {
        Problem::TooLargeUnpacked => Problem::PackingTooLargeUnpacked.into(),
        _ => error,
    })
}

/// The text of a file that may be compressed.
fn text_of<'a>(bytes: &'a [u8], encoding: Option<&str>, max_unpacked: u64) -> Result<Decoded<'a>, ReadError> {
    match gzip::unpack(bytes, max_unpacked)? {
        None => decode(bytes, encoding),
        Some(unpacked) => decode(&unpacked, encoding)
            .map(|decoded| Decoded { is_guessed: decoded.is_guessed, text: Cow::Owned(decoded.text.into_owned()) }),
    }
}

//! Compressed files.

use crate::read::Problem;

const MAGIC: &[u8] = b"\x1f\x8b";

/// `None` if the bytes are not compressed. They may unpack to `limit` bytes.
#[cfg(feature = "gzip")]
pub(super) fn unpack(bytes: &[u8], limit: u64) -> Result<Option<Vec<u8>>, Problem> {
    use std::io::{self, Read};

    use flate2::bufread::MultiGzDecoder;

    if !bytes.starts_with(MAGIC) {
        return Ok(None);
    }
    let broken = |error: io::Error| Problem::BadContainer { container: "gzip file", cause: error.to_string() };
    // Measured first, so that a refusal takes no memory.
    let len = io::copy(&mut MultiGzDecoder::new(bytes).take(limit + 1), &mut io::sink()).map_err(broken)?;
    if len > limit {
        return Err(Problem::TooLargeUnpacked);
    }
    let mut unpacked = Vec::with_capacity(len as usize);
    MultiGzDecoder::new(bytes).read_to_end(&mut unpacked).map_err(broken)?;
    Ok(Some(unpacked))
}

#[cfg(not(feature = "gzip"))]
pub(super) fn unpack(bytes: &[u8], _limit: u64) -> Result<Option<Vec<u8>>, Problem> {
    if bytes.starts_with(MAGIC) { Err(Problem::NotText) } else { Ok(None) }
}

//! The replies of a stream: one JSON line each, flushed.

use std::io::{self, Write};

use splitpack_core::{Integer, Placement, Size};

use super::json::Object;

/// Says which bins take how much of an item, and how many bins there are now.
///
/// # Errors
/// Those of `out`.
pub fn write_placement(
    out: impl Write,
    item: u64,
    size: &Size,
    placements: &[Placement],
    num_bins: &Integer,
) -> io::Result<()> {
    let part = |Placement { bin, count, size, .. }: &Placement| {
        format!(r#"{{"bin": "{bin}", "count": "{count}", "size": "{size}"}}"#)
    };
    let parts = placements.iter().map(part).collect::<Vec<_>>().join(", ");
    send(out, format!(r#"{{"item": {item}, "size": "{size}", "parts": [{parts}], "num_bins": "{num_bins}"}}"#))
}

/// Says why a line was not packed.
///
/// # Errors
/// Those of `out`.
pub fn write_refusal(out: impl Write, line: u64, message: &str) -> io::Result<()> {
    send(out, Object::default().string("error", message).bare("line", line).end())
}

fn send(mut out: impl Write, line: String) -> io::Result<()> {
    out.write_all((line + "\n").as_bytes()).and_then(|()| out.flush())
}

//! The replies of a stream: one JSON line each, flushed.

use std::io::{self, Write};

use splitpack_core::{Integer, Placement, Size};

use super::sink::Sink;
use crate::escape::push_json_string;

/// Says which bins take how much of an item, and how many bins there are now.
///
/// # Errors
/// Those of `out`.
pub fn write_placement(
    mut out: impl Write,
    item: u64,
    size: &Size,
    placements: &[Placement],
    num_bins: &Integer,
) -> io::Result<()> {
    let mut sink = Sink::default();
    sink.show(format_args!(r#"{{"item": {item}, "size": "{size}", "parts": ["#));
    for (position, Placement { bin, count, size, .. }) in placements.iter().enumerate() {
        sink.text(if position == 0 { "" } else { ", " });
        sink.show(format_args!(r#"{{"bin": "{bin}", "count": "{count}", "size": "{size}"}}"#));
    }
    sink.show(format_args!(r#"], "num_bins": "{num_bins}"}}"#)).text("\n");
    sink.finish(&mut out)
}

/// Says why a line was not packed.
///
/// # Errors
/// Those of `out`.
pub fn write_refusal(mut out: impl Write, line: u64, message: &str) -> io::Result<()> {
    let mut sink = Sink::default();
    push_json_string(&mut sink.text(r#"{"error": "#).buffer, message);
    sink.text(r#", "line": "#).whole(line).text("}\n");
    sink.finish(&mut out)
}

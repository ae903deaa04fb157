//! Messages on standard error.

use std::fmt::Display;
use std::io::{self, Write};

use splitpack_front::Remark;

/// Prints one line, free of control codes. If standard error is closed there is nobody left to tell.
pub(crate) fn say(kind: &str, message: impl Display) {
    _ = writeln!(io::stderr(), "{kind}: {}", splitpack_io::printable(&message.to_string()));
}

pub(crate) fn remark(kind: Remark, message: String) {
    say(if kind == Remark::Note { "note" } else { "warning" }, message);
}

//! Messages on standard error.

use std::fmt::Display;
use std::io::{self, Write};

use splitpack::Remark;
use splitpack_io::internal::Flags;

/// Prints one line, free of control codes. If standard error is closed there is nobody left to tell.
pub(crate) fn say(kind: &str, message: impl Display) {
    _ = writeln!(io::stderr(), "{kind}: {}", splitpack_io::printable(&message.to_string()));
}

pub(crate) fn remark(remark: Remark) {
    say(if remark.is_warning() { "warning" } else { "note" }, remark.in_words(&Flags));
}

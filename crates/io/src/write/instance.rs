//! Instances as JSON.

use std::io::{self, Write};

use splitpack_core::Instance;

use crate::escape::json;

/// Writes an instance as JSON that [`read_instance`](crate::read_instance) reads back.
///
/// # Errors
/// Those of `out`.
pub fn write_instance(out: impl Write, instance: &Instance) -> io::Result<()> {
    let (mut out, spec) = (io::BufWriter::new(out), instance.spec());
    write!(out, r#"{{"k": {}, "capacity": "{}", "items": ["#, spec.k(), spec.capacity())?;
    for (item, size) in instance.sizes().enumerate() {
        let separator = if item == 0 { "\n  " } else { ",\n  " };
        match instance.names().get(item) {
            Some(name) => write!(out, r#"{separator}{{"name": "{}", "size": "{size}"}}"#, json(name))?,
            None => write!(out, r#"{separator}"{size}""#)?,
        }
    }
    writeln!(out, "]}}").and_then(|()| out.flush())
}

//! Instances as JSON.

use std::io::{self, Write};

use splitpack_core::Instance;

use super::sink::Sink;
use crate::escape::push_json_string;

/// Writes an instance as JSON that [`read_instance`](crate::read_instance) reads back.
///
/// # Errors
/// Those of `out`.
pub fn write_instance(mut out: impl Write, instance: &Instance) -> io::Result<()> {
    let mut sink = Sink::default();
    let spec = instance.spec();
    sink.show(format_args!(r#"{{"k": {}, "capacity": "{}", "items": ["#, spec.k(), spec.capacity()));
    for (item, size) in instance.sizes().enumerate() {
        sink.text(if item == 0 { "\n  " } else { ",\n  " });
        match instance.names().get(item) {
            Some(name) => {
                push_json_string(&mut sink.text(r#"{"name": "#).buffer, name);
                sink.show(format_args!(r#", "size": "{size}"}}"#))
            }
            None => sink.show(format_args!(r#""{size}""#)),
        };
        sink.drain_if_long(&mut out)?;
    }
    sink.text("]}\n");
    sink.finish(&mut out)
}

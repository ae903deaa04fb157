//! How messages name options and places in Python.

use splitpack_io::internal::{Value, Wording};

use crate::data::Data;

/// Options are keyword arguments, and places are those of the data that a message is about.
#[derive(Clone, Copy, Default)]
pub(crate) struct Keywords<'a>(pub(crate) Option<&'a Data>);

impl Wording for Keywords<'_> {
    fn option(&self, name: &str, value: Value<'_>) -> String {
        match (name, value) {
            ("each_row", _) => "pack_rows()".to_owned(),
            ("from", _) => "from_".to_owned(),
            (_, Value::Any) => name.to_owned(),
            (_, Value::On) | ("header", Value::Is("yes")) => format!("{name}=True"),
            ("header", Value::Is("no")) => format!("{name}=False"),
            (_, Value::Is(number)) if number.bytes().all(|byte| byte.is_ascii_digit()) => format!("{name}={number}"),
            (_, Value::Is(text)) => format!("{name}='{}'", text.replace('\\', r"\\").replace('\'', r"\'")),
        }
    }

    fn place(&self, line: usize) -> String {
        self.0.map_or_else(|| format!("line {line}"), |data| data.place(line))
    }
}

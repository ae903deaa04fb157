//! What the `splitpack` program and the Python package share, so that both give an option the same meaning. It is not
//! part of the public interface, and may change in any release.

mod declaration;
mod declarations;
mod query;
mod reader;
mod side_by_side;
mod stream;
pub mod values;
mod verifier;

use splitpack_io::internal::{Value, Wording};

pub use self::declaration::{Declaration, Takes};
pub use self::declarations::{Command, GROUPS, Group};
pub use self::query::Query;
pub use self::reader::{Reader, Voice};
pub use self::side_by_side::side_by_side;
pub use self::stream::{OnlineAlgorithm, Placed, Stream};
pub use self::verifier::Verifier;

/// The words of a Rust program, which knows an option by its field or its method.
pub(crate) struct FieldNames;

impl Wording for FieldNames {
    fn option(&self, name: &str, value: Value<'_>) -> String {
        match value {
            Value::Any | Value::On => name.to_owned(),
            Value::Is(value) => format!("{name} = {value}"),
        }
    }
}

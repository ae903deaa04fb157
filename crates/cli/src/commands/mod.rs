//! One module for each command.

mod draw;
mod pack;
mod stream;
mod verify;

use std::path::Path;

pub(crate) use self::draw::draw;
pub(crate) use self::pack::pack;
pub(crate) use self::stream::stream;
pub(crate) use self::verify::verify;

fn has_ending(path: &Path, ending: &str) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(ending))
}

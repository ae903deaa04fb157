//! One module for each command.

mod draw;
mod export;
mod pack;
mod stream;
mod verify;

pub(crate) use self::draw::draw;
pub(crate) use self::export::export;
pub(crate) use self::pack::pack;
pub(crate) use self::stream::stream;
pub(crate) use self::verify::verify;

//! One module for each command.

pub(crate) mod draw;
pub(crate) mod export;
pub(crate) mod pack;
pub(crate) mod stream;
pub(crate) mod verify;

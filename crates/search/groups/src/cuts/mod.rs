//! The fewest cuts in a given number of bins. A group of `b` bins has `b - 1` cuts, so this looks for as many groups as
//! possible.

mod annealing;
mod enumeration;
mod moves;
mod remainders;
mod search;
mod state;

pub use self::search::{Found, Request, fewest_cuts};

//! The exhaustive search over groups that leaves a certificate.
//!
//! `m` bins suffice exactly when the items split into `g = n - (k - 1)m` groups that each use every slot. Give a size
//! `s` the *surplus* `C - (k - 1)s`. Such a group then has one item more than a multiple of `k - 1`, and a surplus of at
//! least `C`. What it has beyond that is its *waste*. The search takes out one group after another, and the last is
//! whatever is left.

mod listing;
mod space;
mod worker;

pub(crate) use self::worker::tree_worker;

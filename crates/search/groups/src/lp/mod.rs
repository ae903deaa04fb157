//! The pattern LP for the fewest bins, solved by column generation.
//!
//! Let the capacity be 1, and let class `i` have `d_i` items of size `s_i`, largest first. A *pattern* `p` is a group
//! that uses every slot of its `b_p` bins, and holds `a_ip` items of class `i`. The LP is
//!
//! ```text
//! minimise    Σ_p b_p x_p + y
//! subject to  Σ_p a_ip x_p + z_i + h_i - h_(i+1)  ≥  d_i     for each class i
//!             y - Σ_i s_i z_i                     ≥  0       room in the pool
//!             (k - 1) y - Σ_i z_i                 ≥  0       slots in the pool
//!             x, y, z, h ≥ 0.
//! ```
//!
//! The *pool* stands for all very large groups: it buys `y` bins, and takes `z_i` items of class `i`. `h_i` hands places
//! down to class `i` from the next larger one. Those are dual-optimal inequalities, which keep the prices in the order
//! of the sizes. Items that are too large to price, the *giants*, are added to the pool's two right-hand sides.
//!
//! The duals only steer. They are rounded to exact prices, and a bound is reported only once the checker has accepted
//! those.

mod bound;
mod classes;
mod course;
mod dive;
mod lattice;
mod partial_plan;
mod pattern;
mod pricing;
#[cfg(test)]
mod pricing_tests;
mod relaxation;
mod short;
mod weights;
mod worker;

pub use self::bound::lower_bound;
pub(crate) use self::worker::{bounding, diving};

//! The pattern LP of Gilmore and Gomory, "A Linear Programming Approach to the Cutting-Stock Problem".
//!
//! Class `i` has `d_i` items, largest first. A pattern `p` is one bin of kind `t(p)`, at a cost of `c_t(p)`, with `a_ip`
//! items of class `i`. From `l_t` to `n_t` bins of kind `t` may be used. The LP is
//!
//! ```text
//! minimise    Σ_p c_t(p) x_p + M Σ_i u_i
//! subject to  Σ_p a_ip x_p + u_i + h_i - h_(i+1)  ≥  d_i     for each class i
//!             l_t  ≤  Σ_(p of kind t) x_p  ≤  n_t             for each kind t
//!             x, u, h ≥ 0.
//! ```
//!
//! `u_i` counts the items that no pattern covers, at a penalty `M`. `h_i` hands places down to class `i` from the next
//! larger one of its profile, which keeps the prices in the order of the sizes.
//!
//! The duals only steer. They are rounded to whole prices, and a bound rests on what an exact knapsack says of those.

mod adviser;
mod choices;
mod dive;
mod pricing;
mod relaxation;
mod stepping;
mod view;
mod worker;

pub(crate) use self::worker::{branch_and_price, branch_on_types, diving};

//! A program that uses every documented item of the released Rust interface: each function with its signature, each field,
//! each variant and each trait. If this crate stops compiling, a change has broken the promise in `docs/architecture.md`.
//!
//! `cargo xtask released COMMIT` writes the module for a release from its rustdoc JSON. The modules that are named after
//! crates cover db27194, which kept all of a261a15. Never change or remove a line of any of them.
#![allow(
    dead_code,
    unused_imports,
    unused_parens,
    clippy::all,
    reason = "the lines are only compiled, and follow the signatures as they were"
)]

macro_rules! implements {
    ($type:ty: $($required:path),+) => {
        const _: fn() = || {
            fn check<T: $($required +)+>() {}
            check::<$type>();
        };
    };
}

mod exact;
mod graph;
mod hardness;
mod io;
mod lp;
mod model;
mod offline;
mod online;
mod release_b3e004b;
mod solver;

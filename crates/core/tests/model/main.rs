//! Tests of the model and the checker.

mod bounds;
mod checker;
mod numbers;

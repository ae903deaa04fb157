//! Criterion benchmarks for splitpack

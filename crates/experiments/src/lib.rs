//! The paper's claims recomputed, and the benchmark suite with its plots

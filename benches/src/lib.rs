//! The criterion benchmarks are the files beside this package's manifest. Run them with `cargo bench`.

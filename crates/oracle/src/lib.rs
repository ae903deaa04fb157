//! Brute-force references for the tests, sharing no code with the solvers

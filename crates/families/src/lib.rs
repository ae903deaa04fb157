//! Seeded instance families and the paper's worst cases

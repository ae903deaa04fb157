//! The reduction from 3-Partition to packing splittable items, and back

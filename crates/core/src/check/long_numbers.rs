//! The limit on the length of a file's numbers. One long number, such as a count or a claimed fill, meets every item,
//! part and type of bin, so the work of a check is a product that the size of the file does not bound.

use rug::Integer;

use super::Fault;
use crate::answer::{Answer, Stated};
use crate::{RuledInstance, each_width};

/// The most digits that are gone over, which takes about a minute.
const MAX_DIGITS_READ: u64 = 1 << 36;
/// A division of long numbers costs as much as so many passes over them.
const MIN_PASSES: usize = 1 << 15;
/// The most digits that are kept at once, which is under half a gibibyte.
const MAX_DIGITS_KEPT: u64 = 1 << 30;

pub(super) fn check_lengths(instance: &RuledInstance, answer: &Answer, stated: &Stated) -> Result<(), Fault> {
    let digits = stated.most_digits;
    if digits == 0 {
        return Ok(());
    }
    let num_parts = answer
        .packed()
        .map_or(0, |packed| each_width!(packed.packing.bins(), bins => bins.items().len().max(bins.num_runs())));
    let num_types = instance.bin_types().len();
    let num_passes = Integer::from(instance.instance().num_items()) + num_parts + num_types;
    // Each type and each empty item may get a size that is derived from the long number.
    let num_copies = Integer::from(num_types) + instance.num_kept_empty();
    if num_passes.max(MIN_PASSES.into()) * digits > MAX_DIGITS_READ || num_copies * digits > MAX_DIGITS_KEPT {
        return Err(Fault::NumberTooLong { digits });
    }
    Ok(())
}

//! Numbers for the bins of a packing that was made with no heed to the old map.

use std::collections::{HashMap, VecDeque};

use splitpack_core::origin::Origin;
use splitpack_core::places::NumberingError;
use splitpack_core::{Names, Packing, PackingBuilder, Size};

/// The bins of a stock are the old ones of their types for as long as any is left, since the stock may have no others. Bins
/// without a type are counted from 0.
pub(super) fn numbered(packing: &Packing, origin: &Origin) -> Result<Packing, NumberingError> {
    let mut old_bins: HashMap<&str, VecDeque<u32>> = HashMap::new();
    origin.bins().for_each(|bin| old_bins.entry(origin.type_at(bin[0])).or_default().push_back(bin[0].bin));
    let (places, mut new_number, mut bins) = (packing.places()?, origin.numbering(), Vec::new());
    for in_run in places.chunk_by(|one, other| one.run == other.run) {
        let (run, first, last) = (in_run[0].run as usize, in_run[0].bin, in_run[in_run.len() - 1].bin);
        let (name, mut parts) = (packing.type_of(run), packing.run(run).map(|run| run.parts).unwrap_or_default());
        for bin in first..=last {
            let of_type =
                |name| old_bins.get_mut(name).and_then(VecDeque::pop_front).unwrap_or_else(|| new_number(name));
            bins.push((name.map_or(bin, of_type), name, parts.clone()));
            // The next bin of a run takes the next stretch of each item.
            for (size, offsets) in parts.iter_mut().filter_map(|part| Some((&part.size, part.offsets.as_mut()?))) {
                let next = size.as_rational().clone() + offsets.in_item.as_rational();
                offsets.in_item = Size::try_from(next).unwrap_or_default();
            }
        }
    }
    bins.sort_by_key(|&(number, ..)| number);
    let (mut builder, mut types, mut numbers) = (PackingBuilder::new(), Names::new(), Vec::new());
    for (number, name, parts) in bins {
        builder.add_bin(parts);
        name.into_iter().for_each(|name| types.push(name, 1));
        numbers.push(number);
    }
    Ok(builder.finish().with_types(types).with_numbers(numbers))
}

#[cfg(test)]
mod tests {
    use splitpack_core::{BinSpec, Instance, Part, Rules};

    use super::*;

    #[test]
    fn old_bins_of_a_type_come_before_new_ones() {
        let packing = |runs: &[(&str, u32)]| {
            let mut builder = PackingBuilder::new();
            runs.iter().for_each(|&(_, count)| builder.add_run(count, [Part::new(0, 5)]));
            builder.finish().with_types(runs.iter().map(|run| run.0).collect()).laid_out(&Rules::default())
        };
        let items = Instance::new([15], BinSpec::new(5, 1).unwrap()).unwrap();
        let origin = Origin::new(packing(&[("ram", 1), ("flash", 1)]), &Names::new(), Vec::new(), &items).unwrap();
        let new = numbered(&packing(&[("flash", 2), ("ram", 1)]), &origin).unwrap();
        let start = |run| new.run(run).unwrap().parts[0].offsets.clone().unwrap().in_item;
        let bins =
            [0, 1, 2].map(|run| format!("{:?} {} {}", new.number_of(run), new.type_of(run).unwrap(), start(run)));
        assert_eq!(bins, ["Some(0) ram 10", "Some(1) flash 0", "Some(2) flash 5"]);
    }
}

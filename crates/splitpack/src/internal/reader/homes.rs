//! An old map from a column that says where each item is now.

use std::collections::{BTreeMap, HashMap, HashSet};

use splitpack_core::limits::MAX_RULED_PIECES;
use splitpack_core::origin::Origin;
use splitpack_core::{BinType, Names, PackingBuilder, Part, RuledInstance};

/// The old map in which each item lies whole in the bin that its cell names. The error is a sentence.
///
/// The bins of a stock are numbered row by row. Those that are gone follow the others, and then those of rows without a limit.
pub(super) fn origin_from(heading: &str, cells: &Names, instance: &RuledInstance) -> Result<Origin, String> {
    let stock = instance.stock().unwrap_or_default();
    let named: HashSet<&str> = (0..instance.instance().num_items()).filter_map(|item| cells.get(item)).collect();
    // A row with a count of 0 has a bin that is to be emptied, if a cell names it.
    let count_of =
        |kind: &BinType| kind.count.filter(|&count| count <= MAX_RULED_PIECES as u64).map(|count| count.max(1));
    let mut rows = Vec::from_iter(stock.iter().filter(|kind| kind.count != Some(0) || named.contains(&*kind.name)));
    rows.sort_by_key(|kind| (count_of(kind).is_none(), kind.count == Some(0)));
    let mut firsts = vec![0];
    rows.iter().for_each(|kind| firsts.push(firsts[firsts.len() - 1] + count_of(kind).unwrap_or(0)));
    let places: HashMap<&str, usize> = rows.iter().map(|kind| &*kind.name).zip(0..).collect();
    let row_of = |number: u64| (0..rows.len()).find(|&row| count_of(rows[row]).is_none() || number < firsts[row + 1]);
    let has_numbers_as_names = places.keys().any(|name| name.parse::<u32>().is_ok());
    // A spreadsheet or a data frame writes a column with empty cells as floats.
    let bin_of = |cell: &str| match places.get(cell).or_else(|| places.get(cell.trim_end_matches(".0"))) {
        Some(&row) if count_of(rows[row]) == Some(1) => Ok((firsts[row], Some(row))),
        Some(_) => Err("that row of the stock has several bins; give each a row of its own, or use their numbers"),
        None => match cell.trim_end_matches(".0").parse::<u32>().map(u64::from) {
            Ok(number) if stock.is_empty() => Ok((number, None)),
            Ok(number) if !has_numbers_as_names => {
                row_of(number).map(|row| (number, Some(row))).ok_or("the stock has no bin with that number")
            }
            Err(_) if stock.is_empty() => Err("without a stock, that must be the number of a bin, from 0"),
            _ => Err("the stock has no bin of that name; to empty a bin that is gone, list it with a count of 0"),
        },
    };

    let (items, mut bins) = (instance.padded(), BTreeMap::<_, Vec<Part>>::new());
    for (item, size) in items.sizes().enumerate() {
        if let Some(cell) = cells.get(item).filter(|_| instance.needs_slot(item)) {
            let name = items.names().get(item).map(|name| format!(" (`{name}`)")).unwrap_or_default();
            let bin = bin_of(cell).map_err(|why| format!("item {item}{name} is in `{cell}`, but {why}"))?;
            bins.entry(bin).or_default().push(Part::new(item, size));
        }
    }
    let too_many = |_| "the stock has too many bins to number them".to_owned();
    let (mut builder, mut types, mut numbers) = (PackingBuilder::new(), Names::new(), Vec::new());
    for ((number, row), parts) in bins {
        builder.add_bin(parts);
        row.into_iter().for_each(|row| types.push(&rows[row].name, 1));
        numbers.push(u32::try_from(number).map_err(too_many)?);
    }
    let packing = builder.finish().with_types(types).with_numbers(numbers);
    let mut origin = Origin::new(packing, items.names(), Vec::new(), items).map_err(|cause| cause.to_string())?;
    let first_of =
        |(kind, &first): (&&BinType, &u64)| Ok((kind.name.clone(), i32::try_from(first).map_err(too_many)? as u32));
    origin.column = Some((heading.to_owned(), rows.iter().zip(&firsts).map(first_of).collect::<Result<_, String>>()?));
    Ok(origin)
}

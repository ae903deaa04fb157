//! Prices that are linear in the size between a few *breakpoints*. The LP then needs a row for each breakpoint alone, and
//! takes far fewer rounds. Any prices give a valid bound, so this can cost only strength.

use splitpack_columns::Entry;

use crate::rules::Item;

/// The simplex takes a smaller entry for 0.
const LEAST_ENTRY: f64 = 1e-8;

pub(crate) struct Breakpoints {
    /// The class of each row.
    pub(crate) classes: Vec<usize>,
    /// For each class, the last row at or before it, and how far it is on the way to the next.
    places: Vec<(usize, f64)>,
}

impl Breakpoints {
    /// One class in so many is a breakpoint, and so is the last. Unless all are, the sizes must be increasing.
    pub(crate) fn new(classes: &[(Item, usize)], classes_per_row: usize) -> Self {
        let rows = Vec::from_iter((0..classes.len()).filter(|at| at % classes_per_row == 0 || at + 1 == classes.len()));
        let size_of = |class: usize| classes[class].0.size as f64;
        let place = |class: usize| match rows.binary_search(&class) {
            Ok(row) => (row, 0.0),
            Err(next) => {
                let (below, above) = (size_of(rows[next - 1]), size_of(rows[next]));
                (next - 1, (size_of(class) - below) / (above - below).max(1.0))
            }
        };
        Self { places: (0..classes.len()).map(place).collect(), classes: rows }
    }

    /// The price of each class, for these prices of the rows.
    pub(crate) fn prices(&self, of_rows: &[f64]) -> impl Iterator<Item = f64> {
        let next = |row: usize| of_rows.get(row + 1).copied().unwrap_or_default();
        self.places.iter().map(move |&(row, way)| (1.0 - way) * of_rows[row] + way * next(row))
    }

    /// What so many items of some classes come to in the rows, in their order.
    pub(crate) fn entries(&self, amounts: impl Iterator<Item = (usize, f64)>) -> Vec<Entry> {
        let mut entries = Vec::new();
        for (class, amount) in amounts {
            let (row, way) = self.places[class];
            entries.push(Entry::new(row, (1.0 - way) * amount));
            entries.extend((way > 0.0).then(|| Entry::new(row + 1, way * amount)));
        }
        entries.sort_by_key(|entry| entry.row);
        let sum =
            |equal: &[Entry]| Entry::new(equal[0].row, equal.iter().map(|it| it.value).sum::<f64>().max(LEAST_ENTRY));
        entries.chunk_by(|one, other| one.row == other.row).map(sum).collect()
    }
}

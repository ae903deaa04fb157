//! The LP that says which free items suit which kind of bin. It only steers, so its sizes are rough.
//!
//! Its columns are *groups* in bins of one kind. A group of `b` bins holds up to `(k - 1)b + 1` items; short ones are found
//! by pricing. All long ones of a kind form its *pool*, where a bin holds `k - 1` items. With `d_i` items of size `s_i`:
//!
//! ```text
//! minimise    Σ_g c_t(g) b_g x_g + Σ_t c_t y_t
//! subject to  Σ_g a_ig x_g + Σ_t z_it        ≥  d_i     for each class i
//!             C_t y_t - Σ_i s_i z_it         ≥  0       room in the pool of kind t
//!             (k_t - 1) y_t - Σ_i z_it       ≥  0       slots in that pool
//!             Σ_(g of kind t) b_g x_g + y_t  ≤  n_t     the stock of kind t.
//! ```

use splitpack_columns::{Entry, Improving, LpError, Master, Pricer, Round, Simplex};
use splitpack_core::StopRule;
use splitpack_engine::Effort;

use crate::model::Model;

/// The longest group that is priced, in bins and in items.
const MAX_BINS: usize = 5;
const MAX_ITEMS: usize = 13;
/// Sizes are rounded to this share of the largest bin.
const CELLS_PER_BIN: usize = 200;
/// What an item costs that no bin takes, for each bin of the costliest kind that it would need.
const PENALTY: f64 = 4.0;
const LEAST_GAIN: f64 = 1e-4;

/// Items that are taken to be of one size.
#[derive(Clone, Copy)]
pub(crate) struct Class {
    pub(crate) size: f64,
    pub(crate) count: usize,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Column {
    Group { kind: usize, bins: usize, classes: Vec<usize> },
    InPool { kind: usize, class: usize },
}

pub(crate) struct KindsLp<'a> {
    pricer: GroupPricer<'a>,
    master: Master<Column>,
    centre: Vec<f64>,
}

struct GroupPricer<'a> {
    model: &'a Model,
    /// Smallest first.
    classes: Vec<Class>,
    /// The largest capacity and the highest cost, which are 1 in the LP.
    room_scale: f64,
    cost_scale: f64,
}

impl<'a> KindsLp<'a> {
    pub(crate) fn new(model: &'a Model, classes: Vec<Class>) -> Self {
        let room_scale = model.kinds.iter().map(|kind| kind.capacity).max().unwrap_or(1) as f64;
        let cost_scale = model.kinds.iter().map(|kind| kind.cost).max().unwrap_or(0).max(1) as f64;
        let pricer = GroupPricer { model, classes, room_scale, cost_scale };
        let num_rows = pricer.rows_of(model.kinds.len())[0];
        let mut master = Master::new(num_rows, Simplex::Primal);
        for (row, class) in pricer.classes.iter().enumerate() {
            master.add_fixed(PENALTY * (class.size / room_scale).ceil(), [Entry::new(row, 1.0)]);
        }
        // A place serves a smaller item too.
        for larger in 1..pricer.classes.len() {
            master.add_fixed(0.0, [Entry::new(larger - 1, 1.0), Entry::new(larger, -1.0)]);
        }
        for (index, kind) in model.kinds.iter().enumerate() {
            let values = [kind.capacity as f64 / room_scale, (kind.k - 1) as f64, -1.0];
            let entries = pricer.rows_of(index).into_iter().zip(values).map(|(row, value)| Entry::new(row, value));
            master.add_fixed(kind.cost as f64 / cost_scale, entries);
        }
        let of_kinds = model.kinds.iter().flat_map(|kind| [0.0, 0.0, -(kind.count as f64)]);
        master.set_demands(pricer.classes.iter().map(|class| class.count as f64).chain(of_kinds));
        Self { pricer, master, centre: vec![0.0; num_rows] }
    }

    /// Solves the LP and adds columns.
    pub(crate) fn round(&mut self, stop: &StopRule, spent: &mut Effort) -> Result<Round, LpError> {
        self.master.solve(stop, spent)?;
        *spent += Effort::of(self.pricer.classes.len() * MAX_ITEMS * MAX_BINS * CELLS_PER_BIN, 1);
        let duals = self.master.duals().to_vec();
        self.master.generate(&mut self.pricer, &mut self.centre, &duals, stop)
    }

    /// The places of the last solution, as a class, a kind and their number, smallest class first.
    pub(crate) fn places(&self) -> Vec<(usize, usize, f64)> {
        let mut places = Vec::new();
        for usage in self.master.usages() {
            match *usage.pattern {
                Column::InPool { kind, class } => places.push((class, kind, usage.times)),
                Column::Group { kind, ref classes, .. } => {
                    places.extend(classes.iter().map(|&class| (class, kind, usage.times)))
                }
            }
        }
        places.sort_by_key(|&(class, ..)| class);
        places
    }
}

impl GroupPricer<'_> {
    /// The rows for the room and the slots of a kind's pool, and for its stock.
    fn rows_of(&self, kind: usize) -> [usize; 3] {
        [0, 1, 2].map(|offset| self.classes.len() + 3 * kind + offset)
    }

    fn cells(&self, size: f64) -> usize {
        (size / self.room_scale * CELLS_PER_BIN as f64).round() as usize
    }

    /// For each number of items and of cells, the most that they can be worth.
    fn worths(&self, prices: &[f64]) -> Vec<Vec<f32>> {
        let mut table = vec![vec![0.0_f32; MAX_BINS * CELLS_PER_BIN + 1]];
        for fewer in 0..MAX_ITEMS {
            let mut row = table[fewer].clone();
            for (class, &price) in self.classes.iter().zip(prices) {
                for (with, without) in row.iter_mut().skip(self.cells(class.size)).zip(&table[fewer]) {
                    *with = with.max(without + price as f32);
                }
            }
            table.push(row);
        }
        table
    }
}

impl Pricer for GroupPricer<'_> {
    type Pattern = Column;
    type Point = Vec<f64>;

    fn price(&mut self, point: &Vec<f64>, duals: &Vec<f64>) -> Improving<Column> {
        let worths = self.worths(point);
        let mut columns = Vec::new();
        for (index, kind) in self.model.kinds.iter().enumerate() {
            columns.extend((0..self.classes.len()).map(|class| Column::InPool { kind: index, class }));
            for bins in 1..=MAX_BINS {
                let mut room = self.cells(kind.capacity as f64 * bins as f64);
                let mut classes = Vec::new();
                for row in worths[..((kind.k - 1) * bins + 1).min(MAX_ITEMS)].iter().rev() {
                    let with = |class: usize| {
                        Some(row[room.checked_sub(self.cells(self.classes[class].size))?] + point[class] as f32)
                    };
                    let best = (0..self.classes.len())
                        .filter_map(|class| Some((with(class)?, class)))
                        .max_by(|a, b| a.0.total_cmp(&b.0));
                    if let Some((_, class)) = best.filter(|&(worth, _)| worth > row[room]) {
                        room -= self.cells(self.classes[class].size);
                        classes.push(class);
                    }
                }
                classes.sort_unstable();
                columns.push(Column::Group { kind: index, bins, classes });
            }
        }
        let gain = |column: &Column, at: &[f64]| {
            let (cost, entries) = self.column(column);
            entries.iter().map(|entry| entry.value * at[entry.row]).sum::<f64>() - cost
        };
        columns.retain(|column| gain(column, point).min(gain(column, duals)) > LEAST_GAIN);
        Improving { patterns: columns, refutes_point: true }
    }

    fn column(&self, column: &Column) -> (f64, Vec<Entry>) {
        match *column {
            Column::InPool { kind, class } => {
                let [room, slots, _] = self.rows_of(kind);
                let share = (self.classes[class].size / self.room_scale).max(1e-8);
                (0.0, vec![Entry::new(class, 1.0), Entry::new(room, -share), Entry::new(slots, -1.0)])
            }
            Column::Group { kind, bins, ref classes } => {
                let items = classes.chunk_by(|a, b| a == b).map(|equal| Entry::new(equal[0], equal.len() as f64));
                let entries = items.chain([Entry::new(self.rows_of(kind)[2], -(bins as f64))]).collect();
                ((self.model.kinds[kind].cost as f64 * bins as f64) / self.cost_scale, entries)
            }
        }
    }
}

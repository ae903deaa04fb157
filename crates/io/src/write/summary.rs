//! The first lines of the report for people.

use std::collections::HashMap;

use splitpack_core::addresses::Script;
use splitpack_core::answer::{Objective, Packed, count_as_size};
use splitpack_core::moves::Repacking;
use splitpack_core::numbers::Number;
use splitpack_core::{BinSpec, BinType, Integer, Packing, Rational, RuledInstance, Rules, each_width};

use super::printout::{Printout, as_percentage, source_of};
use crate::escape::{plural, printable};
use crate::unit::show;

const MAX_TYPES_LISTED: usize = 8;

/// Lines of a label and a value.
#[derive(Default)]
pub(super) struct Summary(pub(super) String);

impl Summary {
    pub(super) fn of(printout: &Printout<'_>) -> Self {
        let mut summary = Self::default();
        match printout.answer.packed() {
            Some(packed) => summary.add_result(printout, packed),
            None => summary.line("Fits:", &format!("no; {}", printout.refusal().unwrap_or_default())),
        }
        summary.add_rules(printout);
        summary.add_problem(printout);
        summary
    }

    pub(super) fn line(&mut self, label: &str, value: &str) {
        self.0 += &format!("{label:<13}{}\n", printable(value));
    }

    fn add_result(&mut self, printout: &Printout<'_>, packed: &Packed) {
        let Packed { packing, objective, .. } = packed;
        if let Objective::Fit { max_bins } = objective {
            self.line("Fits:", &format!("yes, in {}", plural(max_bins, "bin")));
        }
        let bound = packed.bound();
        let value = printout.show_value(objective, &packed.value());
        let remark = match printout.omission() {
            Some(omission) => format!(" in {}", plural(omission.unpacked.len(), "item")),
            None => share_moved(printout, packed).unwrap_or_default(),
        };
        self.line(label_of(objective), &(value + &remark));
        let least = printout.show_value(objective, bound.value());
        let is_trivial = (packed.repacking().is_some() || printout.omission().is_some()) && bound.value().is_zero();
        let is_for_bins = matches!(objective, Objective::Bins | Objective::Fit { .. });
        let cause = is_for_bins.then(|| printout.cause_of(&packed.bins)).flatten();
        let source = cause.as_deref().unwrap_or(source_of(&bound));
        self.line("Lower bound:", &if is_trivial { least } else { format!("{least} (from {source})") });
        let verdict = match packed.is_optimal() {
            false if is_trivial => "not proven",
            false => &format!("not proven; at most {} above the optimum", percent_up(gap_of(packed))),
            true if printout.ruled.is_some_and(|ruled| packed.may_take_too_much(ruled)) => {
                "only for these bins; it is not proven that the items need so many"
            }
            true => "yes, proven",
        };
        self.line("Optimal:", verdict);
        match printout.cuts(packed) {
            (cuts, least) if cuts <= *least.value() => self.line("Cuts:", &format!("{cuts}, the fewest in these bins")),
            (cuts, least) => self.line("Cuts:", &format!("{cuts}; these bins need at least {}", least.value())),
        }
        if let Some(repacking) = packed.repacking() {
            self.add_repacking(printout, packing, repacking);
        } else if printout.omission().is_some() && printout.stock().is_none() {
            self.line("Bins used:", &packing.num_bins().to_string());
        }
        let room = match printout.stock() {
            Some(stock) => self.add_types(stock, packing),
            None => printout.instance.spec().capacity().as_rational().clone() * packing.num_bins(),
        };
        let unpacked = packed.unpacked().iter().filter_map(|&item| printout.instance.size(item));
        let load = Rational::from(printout.instance.total_size()) - unpacked.map(Rational::from).sum::<Rational>();
        let fill = share(&load, &room);
        self.line("Fill:", &format!("{:.1}%", (fill * 1e3 + 1e-9).floor() / 10.0));
    }

    fn add_repacking(&mut self, printout: &Printout<'_>, packing: &Packing, repacking: &Repacking) {
        if let Some(Script { scratch, .. }) = &repacking.script {
            let need = (!scratch.is_zero()).then(|| format!("; {} of scratch is needed", printout.show(scratch)));
            self.line("Addresses:", &format!("kept for all that is not moved{}", need.unwrap_or_default()));
        } else if repacking.from_column.is_none() {
            self.line("Addresses:", "may change within a bin; --keep-addresses counts that as moved");
        }
        // It is said if the repacking has gone beyond the old map without being asked to.
        let origin = printout.ruled.and_then(RuledInstance::origin).filter(|_| repacking.max_bins.is_none());
        let bins_in = |packing: &Packing| count_as_size(packing.num_bins().clone());
        let (label, now, before) = match &repacking.cost {
            Some((cost, _)) => {
                ("Cost:", cost.clone(), origin.zip(printout.stock()).map(|(old, stock)| old.cost_in(stock)))
            }
            None => ("Bins used:", bins_in(packing), origin.map(|old| bins_in(old.packing()))),
        };
        let rise = before.filter(|before| *before < now).map(|before| format!(", up from {}", show(&before, None)));
        self.line(label, &(show(&now, None) + &rise.unwrap_or_default()));
    }

    /// Returns the room in all bins that are used.
    fn add_types(&mut self, stock: &[BinType], packing: &Packing) -> Rational {
        let mut counts: HashMap<&str, Integer> = HashMap::new();
        for (index, run) in packing.runs().enumerate() {
            *counts.entry(packing.type_of(index).unwrap_or_default()).or_default() += run.count;
        }
        let used: Vec<_> = stock.iter().filter_map(|kind| Some((kind, counts.get(&*kind.name)?))).collect();
        let with_count = |(kind, count): &(&BinType, &Integer)| {
            let times = if kind.name.starts_with(char::is_alphabetic) { "" } else { " x" };
            format!("{count}{times} {}", kind.name)
        };
        let mut listed: Vec<_> = used.iter().take(MAX_TYPES_LISTED).map(with_count).collect();
        if used.len() > MAX_TYPES_LISTED {
            listed.push("...".to_owned());
        }
        let types = if used.is_empty() { String::new() } else { format!(" ({})", listed.join(", ")) };
        self.line("Bins used:", &format!("{}{types}", packing.num_bins()));
        used.iter().map(|&(kind, count)| kind.spec.capacity().as_rational().clone() * count).sum()
    }

    fn add_rules(&mut self, printout: &Printout<'_>) {
        if let Some(ruled) = printout.ruled.filter(|_| !printout.is_stored) {
            let padding = ruled.padding();
            let in_all = printout.show(&padding);
            if let Some(grain) = &ruled.rules().grain {
                self.line("Padding:", &format!("{in_all} in all, for a grain of {}", printout.show(grain)));
            } else if !padding.is_zero() {
                self.line("Padding:", &format!("{in_all} in all, for the items' grains"));
            }
        }
        let has_losses = |rules: &&Rules| rules.has_losses() || rules.trim.is_some();
        if let Some((rules, packed)) = printout.rules().filter(has_losses).zip(printout.answer.packed()) {
            let packing = &packed.packing;
            let lost = each_width!(packing.bins(), bins => {
                bins.runs().map(|run| rules.load(Rational::new(), run.items.len()) * run.count().to_integer()).sum::<Rational>()
            });
            let lost = lost + Rational::from(rules.trim.clone().unwrap_or_default()) * packing.num_bins();
            let named =
                [("a trim", &rules.trim), ("an overhead", &rules.overhead), ("a kerf", &rules.kerf)].into_iter();
            let causes: Vec<_> =
                named.filter_map(|(name, size)| Some(format!("{name} of {}", printout.show(size.as_ref()?)))).collect();
            self.line("Lost:", &format!("{} in all, for {}", printout.show(&lost.to_size(1)), causes.join(" and ")));
        }
        if let Some(share) = printout.rules().and_then(|rules| rules.max_fill.as_ref()) {
            self.line("Fill limit:", &as_percentage(share));
        }
        if let num_empty @ 1.. = printout.instance.num_empty() {
            let items = plural(num_empty, "item");
            if printout.rules().is_some_and(|rules| rules.keep_empty) {
                self.line("Empty:", &format!("a slot each for {items} of size 0"));
            } else {
                self.line("Empty:", &format!("no part for {items} of size 0; --keep-empty gives each a slot"));
            }
        }
    }

    fn add_problem(&mut self, printout: &Printout<'_>) {
        let (instance, packed) = (printout.instance, printout.answer.packed());
        let k = show_k(instance.spec());
        let bins = match (packed, printout.stock()) {
            (Some(Packed { packing, objective: Objective::Capacity { budget, .. }, .. }), _) => {
                format!("{} of {} bins, k = {k}", packing.num_bins(), budget.bins)
            }
            (_, Some(stock)) => format!("a stock of {}", plural(stock.len(), "type")),
            _ => format!("capacity {}, k = {k}", printout.show(instance.spec().capacity())),
        };
        let label = if packed.is_some() { "Packed:" } else { "Asked of:" };
        let some_of = printout.omission().map(|it| format!("{} of ", instance.num_items() - it.unpacked.len()));
        let items = some_of.unwrap_or_default() + &plural(instance.num_items(), "item");
        self.line(label, &format!("{items}, {bins}, algorithm {}", printout.algorithm));
        self.add_readings(printout.reading, printout.stock_reading);
    }

    /// How the items and the stock were read.
    pub(super) fn add_readings(&mut self, of_items: Option<&str>, of_stock: Option<&str>) {
        of_items.into_iter().for_each(|reading| self.line("Read:", reading));
        of_stock.into_iter().for_each(|reading| self.line("Stock:", reading));
    }
}

/// What follows the amount that a repacking moves, if that is above 0.
fn share_moved(printout: &Printout<'_>, packed: &Packed) -> Option<String> {
    let between_bins = printout.moves()?.iter().filter(|step| step.is_between_bins());
    let num_moves =
        printout.steps().map_or(between_bins.count(), |steps| steps.iter().filter(|it| it.is_a_copy()).count());
    let share = share(packed.value().as_rational(), printout.instance.total_size().as_rational());
    let share = if share < 1e-4 { "less than 0.01%".to_owned() } else { percent_up(share) };
    (num_moves > 0).then(|| format!(" in {} ({share} of the total size)", plural(num_moves, "move")))
}

/// What the summary calls the value that was made least.
pub(super) fn label_of(objective: &Objective) -> &'static str {
    match objective {
        Objective::Bins | Objective::Fit { .. } => "Bins used:",
        Objective::Cost { .. } => "Cost:",
        Objective::Capacity { .. } => "Capacity:",
        Objective::Fill { .. } => "Peak fill:",
        Objective::Moved(_) => "Moved:",
        Objective::LeftOut(_) => "Left out:",
    }
}

/// The most parts in a bin, or `unlimited`.
pub fn show_k(spec: &BinSpec) -> String {
    if spec.k() == BinSpec::UNLIMITED { "unlimited".to_owned() } else { spec.k().to_string() }
}

/// How far the value is above its bound, as a share of the bound.
pub(super) fn gap_of(packed: &Packed) -> f64 {
    let bound = Rational::from(packed.bound().value().clone());
    share(&(Rational::from(packed.value()) - &bound), &bound)
}

fn share(part: &Rational, whole: &Rational) -> f64 {
    if whole.is_zero() { 0.0 } else { (part.clone() / whole).to_f64() }
}

/// Rounded up, so that it still holds.
pub(super) fn percent_up(share: f64) -> String {
    format!("{:.2}%", (share * 1e4).ceil() / 100.0)
}

//! The first lines of the report for people.

use std::collections::HashMap;

use splitpack_core::{BinSpec, Integer, Proof};

use super::report::{Report, share};
use crate::escape::{plural, printable};

const MAX_TYPES_LISTED: usize = 8;

/// Lines of a label and a value.
#[derive(Default)]
pub(super) struct Summary(pub(super) String);

impl Summary {
    pub(super) fn of(report: &Report<'_>) -> Self {
        let mut summary = Self::default();
        match report.refusal() {
            Some(refusal) => summary.line("Fits:", &format!("no; {refusal}")),
            None => summary.add_result(report),
        }
        summary.add_problem(report);
        summary
    }

    pub(super) fn line(&mut self, label: &str, value: &str) {
        self.0 += &format!("{label:<13}{}\n", printable(value));
    }

    fn add_result(&mut self, report: &Report<'_>) {
        let (spec, solution) = (report.instance.spec(), report.solution);
        let [value, bound] = report.value_and_bound().map(|value| report.show_value(&value));
        if let Some(bins) = report.max_bins {
            self.line("Fits:", &format!("yes, in {}", plural(bins, "bin")));
        }
        let (label, proof) = report.objective();
        self.line(label, &value);
        self.line("Lower bound:", &format!("{bound} ({})", reason(proof)));
        let unproven = format!("not proven; at most {} above the optimum", percent_up(report.gap()));
        self.line("Optimal:", if report.is_optimal() { "yes, proven" } else { &unproven });
        match report.cuts() {
            (cuts, bound) if cuts <= bound.cuts => self.line("Cuts:", &format!("{cuts}, the fewest in these bins")),
            (cuts, bound) => self.line("Cuts:", &format!("{cuts}; these bins need at least {}", bound.cuts)),
        }
        let mut room = spec.capacity().as_rational().clone() * solution.packing.num_bins();
        if let Some(stock) = report.stock() {
            let mut used: HashMap<&str, Integer> = HashMap::new();
            solution.packing.runs().enumerate().for_each(|(index, run)| {
                *used.entry(solution.packing.type_of(index).unwrap_or_default()).or_default() += run.count
            });
            let used: Vec<_> = stock.iter().filter_map(|kind| Some((kind, used.get(&*kind.name)?))).collect();
            room = used.iter().map(|&(kind, count)| kind.spec.capacity().as_rational().clone() * count).sum();
            let listed = used.iter().take(MAX_TYPES_LISTED).map(|(kind, count)| format!("{count} {}", kind.name));
            let more = (used.len() > MAX_TYPES_LISTED).then(|| "...".to_owned());
            let types = listed.chain(more).collect::<Vec<_>>().join(", ");
            let types = if used.is_empty() { types } else { format!(" ({types})") };
            self.line("Bins used:", &format!("{}{types}", solution.packing.num_bins()));
        }
        let fill = share(report.instance.total_size().as_rational(), &room);
        self.line("Fill:", &format!("{:.1}%", (fill * 1e3 + 1e-9).floor() / 10.0));
    }

    fn add_problem(&mut self, report: &Report<'_>) {
        let (instance, rules) = (report.instance, report.rules());
        if let Some((ruled, grain)) = report.ruled.zip(rules.and_then(|rules| rules.grain.as_ref())) {
            self.line(
                "Padding:",
                &format!("{} in all, for a grain of {}", report.show(&ruled.padding()), report.show(grain)),
            );
        }
        if let Some(padding) = report
            .ruled
            .filter(|ruled| ruled.rules().grain.is_none())
            .map(|ruled| ruled.padding())
            .filter(|padding| !padding.is_zero())
        {
            self.line("Padding:", &format!("{} in all, for the items' grains", report.show(&padding)));
        }
        match (instance.num_empty(), rules.is_some_and(|rules| rules.keep_empty)) {
            (0, _) => {}
            (count, true) => self.line("Empty:", &format!("a slot each for {} of size 0", plural(count, "item"))),
            (count, false) => self.line(
                "Empty:",
                &format!("no part for {} of size 0; --keep-empty gives each a slot", plural(count, "item")),
            ),
        }
        let k = show_k(instance.spec());
        let bins = match (report.capacity_bound, report.stock()) {
            (Some(least), _) => {
                format!("{} of {} bins, k = {k}", report.solution.packing.num_bins(), least.budget.bins)
            }
            (_, Some(stock)) => format!("a stock of {}", plural(stock.len(), "type")),
            _ => format!("capacity {}, k = {k}", report.show(instance.spec().capacity())),
        };
        let label = if report.refusal().is_some() { "Asked of:" } else { "Packed:" };
        self.line(label, &format!("{}, {bins}, algorithm {}", plural(instance.num_items(), "item"), report.algorithm));
        report.reading.into_iter().for_each(|reading| self.line("Read:", reading));
    }
}

pub(crate) fn show_k(spec: &BinSpec) -> String {
    if spec.k() == BinSpec::UNLIMITED { "unlimited".to_owned() } else { spec.k().to_string() }
}

/// Rounded up, so that it still holds.
pub(super) fn percent_up(share: f64) -> String {
    format!("{:.2}%", (share * 1e4).ceil() / 100.0)
}

fn reason(proof: &Proof) -> &'static str {
    match proof {
        Proof::Volume => "from the total size",
        Proof::Parts => "from the number of parts",
        Proof::Prices(_) => "from a price certificate",
        _ => "from an exhaustive search",
    }
}

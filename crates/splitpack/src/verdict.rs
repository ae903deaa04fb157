//! What the checker has found, and how that is said.

use std::fmt;

use splitpack_core::{Claim, Fault, Finding, Question, RuledInstance};
use splitpack_io::internal::{Value, Wording, show_k};

use crate::internal::FieldNames;

/// The last line names no more claims than this.
const MAX_CLAIMS_NAMED: usize = 4;

/// What became of each claim of an answer. It is displayed as a line for each, and one that sums them up.
#[derive(Clone, Debug, Default)]
pub struct Verdict {
    sections: Vec<Section>,
}

/// The findings for one answer.
#[derive(Clone, Debug)]
struct Section {
    /// Its number, if the file has an answer for each row.
    row: Option<usize>,
    /// The bins and the rules that it was checked with.
    setting: Option<String>,
    findings: Vec<Finding>,
}

impl Verdict {
    pub(crate) fn of(instance: &RuledInstance, findings: Vec<Finding>) -> Self {
        Self { sections: vec![Section { row: None, setting: Some(setting_of(instance)), findings }] }
    }

    pub(crate) fn of_fault(fault: Fault) -> Self {
        Self { sections: vec![Section { row: None, setting: None, findings: vec![Finding::Fault(fault)] }] }
    }

    pub(crate) fn add_row(&mut self, row: usize, verdict: Self) {
        self.sections.extend(verdict.sections.into_iter().map(|section| Section { row: Some(row), ..section }));
    }

    /// Makes it a fault that the answer was made for other bins, other rules or another stock.
    pub(crate) fn strict(mut self) -> Self {
        for finding in self.sections.iter_mut().flat_map(|section| &mut section.findings) {
            let what = match finding {
                Finding::OtherBins(spec) => format!("k = {} and capacity {}", show_k(spec), spec.capacity()),
                Finding::OtherRules => "other rules".to_owned(),
                Finding::OtherStock => "another stock".to_owned(),
                _ => continue,
            };
            *finding = Finding::Fault(Fault::MadeForOthers { what });
        }
        self
    }

    /// What became of each claim.
    pub fn findings(&self) -> impl Iterator<Item = &Finding> {
        self.sections.iter().flat_map(|section| &section.findings)
    }

    /// How many things are false.
    pub fn num_faults(&self) -> usize {
        let count = |finding: &Finding| match finding {
            Finding::Fault(_) => 1,
            Finding::MoreFaults(more) => *more,
            _ => 0,
        };
        self.findings().map(count).sum()
    }

    /// The claims that have no evidence which can be rechecked, such as a bound from an exhaustive search.
    pub fn not_rechecked(&self) -> impl Iterator<Item = &Claim> {
        self.findings().filter_map(|finding| match finding {
            Finding::NotRechecked(claim) => Some(claim),
            _ => None,
        })
    }

    /// Whether every claim was rechecked, and holds.
    pub fn is_complete(&self) -> bool {
        self.num_faults() == 0 && self.not_rechecked().next().is_none()
    }

    #[doc(hidden)]
    pub fn in_words(&self, words: &dyn Wording) -> String {
        let mut text = String::new();
        for Section { row, setting, findings } in &self.sections {
            let setting = setting.iter().map(|setting| format!("Checking with {setting}."));
            let lines: Vec<_> = setting.chain(findings.iter().map(|finding| sentence(finding, words))).collect();
            text += &match row {
                Some(row) => format!("Row {row}: {}\n", lines.join(" ")),
                None => lines.join("\n") + "\n",
            };
        }
        text + &self.last_line()
    }

    fn last_line(&self) -> String {
        let mut open: Vec<_> = self.not_rechecked().take(MAX_CLAIMS_NAMED).map(Claim::to_string).collect();
        if let more @ 1.. = self.not_rechecked().count() - open.len() {
            open.push(format!("and {more} more"));
        }
        match self.num_faults() {
            0 if open.is_empty() => "No fault found.".to_owned(),
            0 => format!("No fault found, but not rechecked: {}.", open.join("; ")),
            1 => "1 fault found.".to_owned(),
            count => format!("{count} faults found."),
        }
    }
}

fn setting_of(instance: &RuledInstance) -> String {
    let rules: String = instance.rules().descriptions().map(|rule| format!(", {rule}")).collect();
    let spec = instance.instance().spec();
    match instance.stock() {
        Some(stock) => {
            let num_limited = instance.allowed_lists().filter(|names| !names.is_empty()).count();
            let allowed =
                if num_limited > 0 { format!(", items with allowed types: {num_limited}") } else { String::new() };
            format!("a stock (types: {}{allowed}){rules}", stock.len())
        }
        None => format!("k = {}{rules} and capacity {}", show_k(spec), spec.capacity().to_decimal_or_fraction()),
    }
}

fn sentence(finding: &Finding, words: &dyn Wording) -> String {
    let capitalised = |claim: &Claim| claim.to_string().replacen("the", "The", 1);
    match finding {
        Finding::ValidPacking { num_items, num_bins } => {
            format!("The packing is valid (items: {num_items}, bins: {num_bins}).")
        }
        Finding::Confirmed { claim, proof } => format!("{} holds (proof: {proof}).", capitalised(claim)),
        Finding::NotRechecked(Claim::Names) => "The packing names items that have no name in the instance.".to_owned(),
        Finding::NotRechecked(Claim::Moved(_)) => {
            words.advice("The moves and their bound can be rechecked only against the old map; pass {from}.")
        }
        Finding::NotRechecked(Claim::NeedsMore) => {
            "The packing takes more than the old map did, and its bound does not show that it must.".to_owned()
        }
        Finding::NotRechecked(claim) => {
            format!("{} comes from a search, which verify cannot recheck.", capitalised(claim))
        }
        Finding::OtherBins(spec) => {
            let k = words.option("k", Value::Is(&show_k(spec)));
            let capacity = words.option("capacity", Value::Is(&spec.capacity().to_string()));
            format!("The packing was made for other bins; for those, pass {k} {capacity}.")
        }
        Finding::OtherRules => "The packing was made for other rules.".to_owned(),
        Finding::OtherStock => "The packing was made for another stock.".to_owned(),
        Finding::Fault(fault @ Fault::MadeForOthers { .. }) => {
            let advice =
                words.advice("A strict check takes nothing from the packing, so pass your own {capacity} and rules.");
            format!("Fault: {fault}. {advice}")
        }
        Finding::Fault(fault @ Fault::OtherQuestion { answered: Question::LeastMoved { bins: Some(bins) }, .. }) => {
            format!(
                "Fault: {fault}. For its own question, pass {}.",
                words.option("bins", Value::Is(&bins.to_string()))
            )
        }
        Finding::Fault(fault) => format!("Fault: {fault}."),
        Finding::MoreFaults(more) => format!("... and {more} more."),
        other => format!("{other:?}."),
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.in_words(&FieldNames))
    }
}

//! `verify` for files, where the packing may supply what the options leave open.

use splitpack_core::internal::{Answer, check_answer};
use splitpack_core::{Fault, Finding, Granularity, Question};
use splitpack_io::internal::{Record, Row};
use splitpack_io::{InstanceFile, printable};

use super::{Query, Reader};
use crate::verify::at_claimed_capacity;
use crate::{Error, Problem, Verdict};

/// Checks packing files against instance files.
pub struct Verifier<'a> {
    /// The bins and the rules, and the question if it names a number of bins.
    pub query: &'a Query,
    /// If set, the packing supplies nothing, and it is a fault that it was made for other bins or rules.
    pub is_strict: bool,
}

impl Verifier<'_> {
    /// Tells the reader what the packing will supply. It must know that before it reads the items.
    pub fn prepare(&self, reader: &mut Reader<'_>, record: Option<&Record>) {
        reader.has_fallback_stock = !self.is_strict && record.is_some_and(|record| record.stated.stock.is_some());
    }

    /// Checks one packing.
    pub fn check(&self, reader: &mut Reader<'_>, file: InstanceFile, record: &Record) -> Result<Verdict, Error> {
        let Record { answer, stated, .. } = record;
        let problem = reader.problem(file, Some(stated).filter(|_| !self.is_strict))?;
        // The capacity in an instance file plays no part in the question for the least one.
        let resized = match self.query.settings.capacity {
            None => at_claimed_capacity(&problem.instance, answer),
            Some(_) => None,
        };
        let instance = resized.as_ref().unwrap_or(&problem.instance);
        let mut findings = check_answer(instance, answer, Some(stated));
        findings.extend(self.other_question(&problem, answer, answer.question(instance)).map(Finding::Fault));
        let verdict = Verdict::of(instance, findings);
        Ok(if self.is_strict { verdict.strict() } else { verdict })
    }

    /// Checks a packing for each row.
    pub fn check_rows(
        &self,
        reader: &mut Reader<'_>,
        rows: Vec<InstanceFile>,
        records: Vec<Row>,
    ) -> Result<Verdict, Error> {
        let mut verdict = if rows.len() == records.len() {
            Verdict::default()
        } else {
            Verdict::of_fault(Fault::RowsWithoutPackings { rows: rows.len(), packings: records.len() })
        };
        for (row, (file, record)) in rows.into_iter().zip(records).enumerate() {
            let found = match record {
                Row { record: Some(record), .. } => self.check(reader, file, &record)?,
                Row { error, .. } => {
                    Verdict::of_fault(Fault::NoPacking { message: printable(&error.unwrap_or_default()).into_owned() })
                }
            };
            verdict.add_row(row, found);
        }
        Ok(verdict)
    }

    /// The fault, if the options ask about a number of bins or the fill, and the packing answers something else.
    fn other_question(&self, problem: &Problem, answer: &Answer, answered: Question) -> Option<Fault> {
        let asked = match self.query.question(problem) {
            Question::FewestBins | Question::LeastCost => return None,
            // A no needs no old map.
            Question::LeastMoved { bins: Some(bins) } if answer.packed().is_none() => Question::Fits { bins },
            Question::LeastMoved { bins: None } if matches!(answer, Answer::NoPacking { budget: None, .. }) => {
                return None;
            }
            // The packing supplies the number of bins.
            Question::LeastMoved { bins: None }
                if !self.is_strict && matches!(answered, Question::LeastMoved { .. }) =>
            {
                return None;
            }
            // That the items do not fit the stock answers both of its questions.
            Question::LeastFill if answer.packed().is_none() && answered == Question::LeastCost => return None,
            // The packing supplies the capacity.
            Question::LeastCapacity { bins } if !self.is_strict && answered == (Question::Fits { bins }) => {
                return None;
            }
            Question::LeastFractionalCapacity { bins } if problem.instance.granularity() == Granularity::Fractional => {
                Question::LeastCapacity { bins }
            }
            // Items of size 0 have no least fractional capacity, so they get a whole one.
            Question::LeastFractionalCapacity { bins } if problem.instance.instance().total_size().is_zero() => {
                Question::LeastCapacity { bins }
            }
            asked => asked,
        };
        (asked != answered).then_some(Fault::OtherQuestion { asked, answered })
    }
}

//! `verify` for files, where the packing may supply what the options leave open.

use splitpack_core::answer::Packed;
use splitpack_core::{Fault, Question};
use splitpack_io::internal::{Record, Row};
use splitpack_io::{InstanceFile, printable};

use super::reader::resource_names;
use super::{Query, Reader};
use crate::verify::{Examination, is_for_the_capacity};
use crate::{Error, Remark, Verdict};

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
        if let Some(record) = record.filter(|_| !self.is_strict) {
            reader.fallback_resources = resource_names(&record.stated).collect();
        }
    }

    /// Checks one packing.
    pub fn check(&self, reader: &mut Reader<'_>, file: InstanceFile, record: &Record) -> Result<Verdict, Error> {
        let Record { answer, stated, .. } = record;
        let file_has_capacity = file.capacity.is_some();
        let problem = reader.problem(file, Some(stated).filter(|_| !self.is_strict))?;
        let asked = self.query.question(&problem);
        let answered = answer.question(&problem.instance);

        let has_capacity = self.query.settings.capacity.is_some() || (self.is_strict && file_has_capacity);
        let may_set_capacity = is_for_the_capacity(asked) || !has_capacity;
        let sets_aside_a_capacity = file_has_capacity && may_set_capacity && is_for_the_capacity(answered);
        if !needs_an_option(asked) && needs_an_option(answered) && (self.is_strict || sets_aside_a_capacity) {
            reader.remark_once(Remark::QuestionOfThePacking { answered });
        }
        let keeps_addresses = answer.packed().and_then(Packed::repacking).is_some_and(|it| it.script.is_some());
        if self.is_strict && keeps_addresses && !self.query.settings.keep_addresses {
            reader.remark_once(Remark::AddressesOfThePacking);
        }
        let asked = Some(asked).filter(|&asked| needs_an_option(asked) && !self.is_left_to_packing(asked, answered));
        let verdict = Examination { answer, stated: Some(stated), asked, may_set_capacity }.verdict(&problem.instance);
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

    /// Whether the two questions differ only in a number of bins or a capacity that the packing may supply.
    fn is_left_to_packing(&self, asked: Question, answered: Question) -> bool {
        match (asked, answered) {
            _ if self.is_strict => false,
            (Question::LeastMoved { bins: None }, Question::LeastMoved { .. })
            | (Question::LeastLeftOut { bins: None }, Question::LeastLeftOut { .. }) => true,
            (Question::LeastCapacity { bins }, Question::Fits { bins: answered_bins }) => bins == answered_bins,
            _ => false,
        }
    }
}

/// Whether the question is asked only if some option names it.
fn needs_an_option(question: Question) -> bool {
    !matches!(question, Question::FewestBins | Question::LeastCost)
}

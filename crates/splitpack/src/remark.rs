//! What is worth telling a user, though it is no error.

use std::fmt;

use splitpack_core::Question;
use splitpack_io::Note;
use splitpack_io::internal::{Value, Wording};

use crate::internal::FieldNames;

/// A choice that was made for the user, or a likely mistake.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each field is explained by its variant")]
pub enum Remark {
    /// Something was guessed or left out in reading a file.
    Reading { file: String, note: Note },
    /// A file has no items.
    NoItems { file: String },
    /// The sizes in a file are whole numbers, and nothing has set the capacity.
    DefaultCapacity { file: String },
    /// So many items have size 0, and are in no bin.
    EmptyItems { file: String, count: usize },
    /// The sizes in a file have no unit, and are taken to count in this one, as those of the old map do.
    UnitOfOldMap { file: String, unit: String },
    /// A repacking takes more bins, or costs more, than the old map, and it is not proven that the items need so much.
    PerhapsMoreThanNeeded,
    /// A repacking into so many bins, which are a few more, would save this share of the moving.
    MoreBinsMoveLess { bins: u64, percent_saved: u8 },
    /// No order of the moves was found in which every bin has room for what enters it.
    MovesMayOverfill,
    /// A packing was checked as one that keeps addresses, which it chose itself.
    AddressesOfThePacking,
    /// An epsilon was given to an algorithm that has no use for it.
    UnusedEpsilon,
    /// The algorithm `absolute` was stopped before it could guarantee its ratio.
    RatioMayNotHold,
    /// An option was given, and changes nothing for this reason.
    NoEffect { option: &'static str, reason: &'static str },
    /// A packing was checked as the answer to this question, which it chose itself.
    QuestionOfThePacking { answered: Question },
}

impl Remark {
    /// Whether the user has likely made a mistake.
    pub fn is_warning(&self) -> bool {
        match self {
            Self::Reading { note, .. } => note.is_warning(),
            Self::EmptyItems { .. } | Self::UnitOfOldMap { .. } | Self::MoreBinsMoveLess { .. } => false,
            _ => true,
        }
    }

    /// The file that it is about, if any.
    pub fn file(&self) -> Option<&str> {
        match self {
            Self::Reading { file, .. }
            | Self::NoItems { file }
            | Self::DefaultCapacity { file }
            | Self::UnitOfOldMap { file, .. }
            | Self::EmptyItems { file, .. } => Some(file),
            _ => None,
        }
    }

    #[doc(hidden)]
    pub fn in_words(&self, words: &dyn Wording) -> String {
        let text = match self {
            Self::Reading { note, .. } => note.in_words(words),
            Self::NoItems { .. } => "there are no items".to_owned(),
            Self::DefaultCapacity { .. } => words.advice(
                "the sizes are whole numbers and the capacity is the default, 1; did you mean to pass {capacity}?",
            ),
            Self::EmptyItems { count, .. } => {
                let advice = words.advice("{keep_empty!} gives each a slot");
                format!("items of size 0 get no part (here: {count}); {advice}")
            }
            Self::UnitOfOldMap { unit, .. } => format!("the sizes have no unit, so they count in {unit}, as the old map does"),
            Self::PerhapsMoreThanNeeded => words.advice(
                "this takes more bins or costs more than the old map, and less might do; raise {time_limit} to find out",
            ),
            Self::MoreBinsMoveLess { bins, percent_saved } => {
                let option = words.option("bins", Value::Is(&bins.to_string()));
                format!("a few more bins would save {percent_saved}% of the moving; to allow them, pass {option}")
            }
            Self::MovesMayOverfill => {
                "no order of the moves was found in which no bin is overfull; something may have to wait elsewhere".to_owned()
            }
            Self::AddressesOfThePacking => words.advice(
                "the packing counts every change of address as a move; if that is your question, pass {keep_addresses!}",
            ),
            Self::UnusedEpsilon => words.advice("{epsilon} has no effect without {algorithm=absolute}"),
            Self::RatioMayNotHold => "the search was stopped, so the ratio of `absolute` may not hold".to_owned(),
            Self::NoEffect { option, reason } => Note::NoEffect { option, reason }.in_words(words),
            Self::QuestionOfThePacking { answered } => format!(
                "the packing gives {answered}, which you did not ask for; if that is your question, pass {}",
                options_that_ask(*answered, words)
            ),
        };
        match self.file() {
            Some(file) => format!("{file}: {text}"),
            None => text,
        }
    }
}

fn options_that_ask(question: Question, words: &dyn Wording) -> String {
    let with_bins = |bins: u64, others| words.option("bins", Value::Is(&bins.to_string())) + &words.advice(others);
    match question {
        Question::LeastFractionalCapacity { bins } => with_bins(bins, " and {fractional!}"),
        Question::LeastCapacity { bins } => with_bins(bins, ""),
        Question::Fits { bins } => with_bins(bins, " and {capacity}"),
        Question::LeastMoved { bins: Some(bins) } => with_bins(bins, " and {from}"),
        Question::LeastMoved { bins: None } => words.advice("{from}"),
        Question::LeastLeftOut { bins: Some(bins) } => with_bins(bins, " and {leave_out!}"),
        Question::LeastLeftOut { bins: None } => words.advice("{leave_out!}"),
        _ => words.advice("{even!}"),
    }
}

impl fmt::Display for Remark {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.in_words(&FieldNames))
    }
}

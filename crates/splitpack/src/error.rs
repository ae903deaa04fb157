//! Bad input.

use std::io;
use std::path::PathBuf;

use splitpack_core::InstanceError;
use splitpack_io::internal::{Value, Wording};
use splitpack_io::{Kilo, ReadError};
use splitpack_solver::{Algorithm, SolveError};

use crate::Verdict;
use crate::internal::FieldNames;

/// What is wrong with the input. That the items do not fit is no error, but an [`Outcome`](crate::Outcome).
///
/// An `option` is named as its field or method is, such as `min_piece`.
#[derive(Debug, thiserror::Error)]
#[error("{}", self.in_words(&FieldNames))]
#[non_exhaustive]
#[allow(missing_docs, reason = "each field is explained by its variant")]
pub enum Error {
    /// A file cannot be opened.
    Open { path: PathBuf, cause: io::Error },
    /// A file is wrong, or could mean two things.
    Read { file: String, cause: Box<ReadError> },
    /// The value of an option does not suit the items, as when it has another unit.
    BadOption { option: &'static str, cause: Box<ReadError> },
    /// The trim is a percentage, and the sizes are not.
    TrimAsShare,
    /// The least to leave out is asked for, and it is not said which bins there are.
    NothingToLeaveOutOf,
    /// A resource is named twice.
    RepeatedResource,
    /// Nothing says how much a bin has of the resource with this name.
    ResourceWithoutLimit { name: String },
    /// The items, the bins and the rules make no problem. They come from `file`, if that is given.
    BadProblem { file: Option<String>, cause: InstanceError },
    /// A packing cannot be the old map for these items, for this reason.
    BadOldMap { file: String, cause: String },
    /// A type of bin holds nothing.
    BadBinType { name: String, cause: InstanceError },
    /// Two options exclude each other.
    Conflict { one: &'static str, other: &'static str },
    /// An option means nothing without another.
    Requires { option: &'static str, other: &'static str },
    /// A file has a stock of its own, which excludes a capacity.
    FileHasStock { file: String },
    /// The old map is from a stock, whose types settle what this option would.
    OldMapHasStock { file: String, option: &'static str },
    /// The old map has a unit such as `KB` by this kilo, and the new sizes have one by the other.
    OldMapHasOtherKilo { file: String, kilo: Kilo },
    /// An option needs a search, and the algorithm does none.
    NeedsSearch { option: &'static str, algorithm: Algorithm },
    /// The algorithm is for `k = 2` only.
    NeedsTwoParts { algorithm: Algorithm, k: usize },
    /// The algorithm cannot keep to a stock, a limit on pieces, or rules for single items.
    KnowsNoRules { algorithm: Algorithm },
    /// The question or another option does not suit the problem, or the problem is beyond a limit.
    Solve(SolveError),
    /// The answer that was to be verified makes a false claim.
    Refuted(Verdict),
    /// The system refused to start threads.
    Threads(String),
    /// The solver has caught itself in a mistake, and gives no answer rather than a wrong one.
    Defect(String),
}

impl Error {
    /// The file that it is about, if any.
    pub fn file(&self) -> Option<&str> {
        match self {
            Self::Read { file, .. } | Self::BadOldMap { file, .. } | Self::FileHasStock { file } => Some(file),
            Self::OldMapHasStock { file, .. } | Self::OldMapHasOtherKilo { file, .. } => Some(file),
            Self::BadProblem { file, .. } => file.as_deref(),
            _ => None,
        }
    }

    /// For `map_err`, on what a reader says of a file.
    #[doc(hidden)]
    pub fn reading<E: Into<ReadError>>(file: &str) -> impl Fn(E) -> Self {
        move |cause| Self::Read { file: file.to_owned(), cause: Box::new(cause.into()) }
    }

    /// The same on what it says of the value of an option.
    pub(crate) fn in_option(option: &'static str) -> impl Fn(splitpack_io::Problem) -> Self + Copy {
        move |problem| Self::BadOption { option, cause: Box::new(problem.into()) }
    }

    #[doc(hidden)]
    pub fn in_words(&self, words: &dyn Wording) -> String {
        let named = |option| words.option(option, Value::Any);
        let advise = |cause: String, advice| format!("{cause}; {}", words.advice(advice));
        match self {
            Self::Open { path, cause } => format!("cannot read {}: {cause}", path.display()),
            Self::Read { file, cause } => format!("{file}: {}", cause.in_words(words)),
            Self::BadOption { option, cause } => format!("{}: {}", named(option), cause.in_words(words)),
            Self::TrimAsShare => words.advice("{trim} takes a size; to keep a share of each bin free, pass {max_fill}"),
            Self::NothingToLeaveOutOf => words.advice("{leave_out!} needs {bins} and {capacity}, or {stock}"),
            Self::RepeatedResource => format!("{} names one resource twice", named("resource")),
            Self::ResourceWithoutLimit { name } => {
                let name = name.escape_debug();
                format!("the resource `{name}` has no limit; give it one, as in `{name}=4`, or a column in the stock")
            }
            Self::BadProblem { file: Some(file), cause } => format!("{file}: {cause}"),
            Self::BadProblem { file: None, cause } => cause.to_string(),
            Self::BadOldMap { file, cause } => format!("cannot start from {file}: {cause}"),
            Self::BadBinType { name, cause } => format!("the type `{}`: {cause}", name.escape_debug()),
            Self::Conflict { one, other } => format!("'{}' cannot be used with '{}'", named(one), named(other)),
            Self::Requires { option, other } => format!("'{}' needs '{}'", named(option), named(other)),
            Self::FileHasStock { file } => format!("{file} has a stock, which excludes {}", named("capacity")),
            Self::OldMapHasStock { file, option } => advise(
                format!("the bins of {file} are from a stock, which excludes {}", named(option)),
                "to change the bins, pass {stock} instead",
            ),
            Self::OldMapHasOtherKilo { file, kilo } => advise(
                format!("cannot start from {file}: a unit such as KB means something else in it"),
                if *kilo == Kilo::Binary { "pass {kilo=1024}" } else { "pass {kilo=1000}" },
            ),
            Self::NeedsSearch { option, algorithm } => advise(
                format!("{} needs a search, and `{algorithm}` does not search", named(option)),
                "use {algorithm=auto} or exact",
            ),
            Self::NeedsTwoParts { algorithm, k } => advise(
                format!("`{algorithm}` needs k = 2, and k is {k}"),
                "pass {k=2}, or use {algorithm=auto} or window",
            ),
            Self::KnowsNoRules { algorithm } => advise(
                format!("`{algorithm}` knows no stock, piece limits, overhead, kerf or rules for single items"),
                "use {algorithm=auto}",
            ),
            Self::Solve(SolveError::EpsilonNotPositive) => {
                words.advice("{epsilon} must be above 0; for the optimum, use {algorithm=exact}")
            }
            Self::Solve(SolveError::FillNeedsStock) => {
                words.advice("{even!} needs {stock}; equal bins get even loads from {bins}")
            }
            Self::Solve(cause) => cause.to_string(),
            Self::Refuted(verdict) => verdict.in_words(words),
            Self::Threads(cause) => format!("cannot start the threads: {cause}"),
            Self::Defect(cause) => format!("splitpack made a faulty result; please report this: {cause}"),
        }
    }
}

impl From<InstanceError> for Error {
    fn from(cause: InstanceError) -> Self {
        Self::BadProblem { file: None, cause }
    }
}

impl From<SolveError> for Error {
    fn from(cause: SolveError) -> Self {
        match cause {
            SolveError::Defect(cause) => Self::Defect(cause.to_owned()),
            _ => Self::Solve(cause),
        }
    }
}

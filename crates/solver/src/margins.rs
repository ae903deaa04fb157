//! A trim and a highest fill. The searches get bins that are as large as the usable room, and their answer is converted.

use std::borrow::Cow;
use std::num::NonZeroU64;

use splitpack_core::answer::{Answer, Objective};
use splitpack_core::check::Scale;
use splitpack_core::{BinBudget, Fault, Granularity, Question, RuledInstance};

use crate::fewest_bins::Reply;
use crate::{Progress, SolveError};

/// An instance without margins, and the way back from it.
pub(crate) struct UsableRoom<'a> {
    pub(crate) instance: Cow<'a, RuledInstance>,
    scale: Scale,
}

impl<'a> UsableRoom<'a> {
    pub(crate) fn of(instance: &'a RuledInstance, question: Question) -> Result<Self, SolveError> {
        let of_capacity = |granularity| {
            let scale = instance.scale_of_capacity(BinBudget::new(NonZeroU64::MIN, granularity))?;
            Ok(Self { instance: Cow::Owned(instance.without_margins()), scale })
        };
        let with_scale = |scale| Ok(Self { instance: instance.within_margins()?, scale });
        let room = match question {
            Question::LeastCapacity { .. } if instance.rules().has_margins() => of_capacity(instance.granularity()),
            Question::LeastFractionalCapacity { .. } if instance.rules().has_margins() => {
                of_capacity(Granularity::Fractional)
            }
            Question::LeastFill => instance.scale_of_fill().and_then(with_scale),
            _ => with_scale(Scale::default()),
        };
        room.map_err(|cause: Fault| SolveError::BeyondLimit(cause.to_string()))
    }

    pub(crate) fn full_progress(&self, progress: &Progress) -> Progress {
        Progress { best: self.scale.full(&progress.best), lower_bound: self.scale.full(&progress.lower_bound) }
    }

    pub(crate) fn full_reply(&self, mut reply: Reply) -> Reply {
        if let Reply::Answer(Answer::Packed(packed)) = &mut reply
            && let Objective::Capacity { capacity: value, bound, .. } | Objective::Fill { fill: value, bound } =
                &mut packed.objective
        {
            *value = self.scale.full(value);
            *bound = bound.clone().map(|least| self.scale.full(&least));
        }
        reply
    }
}

/// For the functions that take only the rules which their callers can set.
pub(crate) fn refuse_margins(instance: &RuledInstance) -> Result<(), SolveError> {
    match instance.rules().has_margins() {
        true => Err(SolveError::BeyondLimit("only the crate `splitpack` takes a trim or a highest fill".to_owned())),
        false => Ok(()),
    }
}

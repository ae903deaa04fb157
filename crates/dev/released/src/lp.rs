//! The released interface of `splitpack-lp`.

use std::fmt::Debug;
use std::fmt::Display;
use std::panic::RefUnwindSafe;
use std::panic::UnwindSafe;

use splitpack_core::{Instance, LowerBound, StopRule};
use splitpack_lp::LpError;

fn variants_of_lp_error(it: LpError) {
    use LpError as Enum;
    match it {
        Enum::NotSolved(field0) => {
            let _: i32 = field0;
        }
        Enum::Refused(field0) => {
            let _: &'static str = field0;
        }
        Enum::Stopped => {}
        _ => {}
    }
}
implements!(LpError: Clone, Eq, PartialEq, Send, Sync, std::error::Error, Debug, Display, RefUnwindSafe, UnwindSafe);
fn lower_bound(instance: &Instance, stop: &StopRule) -> Result<LowerBound, LpError> {
    splitpack_lp::lower_bound(instance, stop)
}

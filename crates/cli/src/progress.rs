//! The live line on a terminal.

use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use splitpack::{Progress, Question, Size};

/// A solve shorter than this shows nothing.
const QUIET_START: Duration = Duration::from_millis(300);
const REFRESH: Duration = Duration::from_millis(100);

/// Runs `solve`, showing the best value and bound that it reports.
pub(crate) fn watch<T>(is_wanted: bool, question: Question, solve: impl FnOnce(&mut dyn FnMut(&Progress)) -> T) -> T {
    let what = match question {
        Question::LeastCost => "cost",
        Question::LeastCapacity { .. } | Question::LeastFractionalCapacity { .. } => "capacity",
        Question::LeastFill => "fill",
        Question::LeastMoved { .. } => "moved",
        Question::LeastLeftOut { .. } => "left out",
        _ => "bins",
    };
    with_line(is_wanted, "working".to_owned(), |show| {
        solve(&mut |Progress { best, lower_bound, .. }| {
            let [best, lower_bound] = [best, lower_bound].map(Size::to_decimal_or_fraction);
            show(format!("{what} {best}, lower bound {lower_bound}"));
        })
    })
}

/// Runs `solve`, showing how many rows it has reported as done.
pub(crate) fn watch_rows<T>(is_wanted: bool, num_rows: usize, solve: impl FnOnce(&(dyn Fn() + Sync)) -> T) -> T {
    let num_done = AtomicUsize::new(0);
    let state = |num_done| format!("{num_done} of {num_rows} rows done");
    with_line(is_wanted, state(0), |show| solve(&|| show(state(num_done.fetch_add(1, Ordering::Relaxed) + 1))))
}

/// Runs `work`, showing the last state that it has given, and the time, if standard error is a terminal.
fn with_line<T>(is_wanted: bool, mut state: String, work: impl FnOnce(&(dyn Fn(String) + Sync)) -> T) -> T {
    if !is_wanted || !io::stderr().is_terminal() {
        return work(&|_| {});
    }
    let (sender, states) = mpsc::channel();
    thread::scope(|scope| {
        // Without its thread there is no line, and the work goes on.
        _ = thread::Builder::new().spawn_scoped(scope, move || {
            let started = Instant::now();
            let line = ProgressBar::new_spinner().with_style(ProgressStyle::default_spinner());
            loop {
                match states.recv_timeout(REFRESH) {
                    Ok(next) => state = next,
                    Err(RecvTimeoutError::Timeout) => {}
                    Err(RecvTimeoutError::Disconnected) => return line.finish_and_clear(),
                }
                if started.elapsed() >= QUIET_START {
                    let seconds = started.elapsed().as_secs_f64();
                    line.set_message(format!("{state}, {seconds:.1} s (Ctrl-C keeps the best)"));
                    line.tick();
                }
            }
        });
        // The line ends once this is dropped, which must be before the scope waits for it.
        let show = move |state| _ = sender.send(state);
        work(&show)
    })
}

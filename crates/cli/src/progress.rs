//! The live line on a terminal.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use splitpack::{Progress, Question};

/// A solve shorter than this shows nothing.
const QUIET_START: Duration = Duration::from_millis(300);
const REFRESH: Duration = Duration::from_millis(100);

/// Runs `solve`, showing what it reports, and the time, if standard error is a terminal.
pub(crate) fn watch<T>(is_wanted: bool, question: Question, solve: impl FnOnce(&mut dyn FnMut(&Progress)) -> T) -> T {
    if !is_wanted || !io::stderr().is_terminal() {
        return solve(&mut |_| {});
    }
    let what = match question {
        Question::LeastCost => "cost",
        Question::LeastCapacity { .. } | Question::LeastFractionalCapacity { .. } => "capacity",
        _ => "bins",
    };
    let (sender, reports): (Sender<Progress>, _) = mpsc::channel();
    thread::scope(|scope| {
        // Without its thread there is no line, and the solve goes on.
        _ = thread::Builder::new().spawn_scoped(scope, move || {
            let started = Instant::now();
            let line = ProgressBar::new_spinner().with_style(ProgressStyle::default_spinner());
            let mut state = "working".to_owned();
            loop {
                match reports.recv_timeout(REFRESH) {
                    Ok(Progress { best, lower_bound, .. }) => {
                        state = format!(
                            "{what} {}, lower bound {}",
                            best.to_decimal_or_fraction(),
                            lower_bound.to_decimal_or_fraction()
                        );
                    }
                    Err(RecvTimeoutError::Timeout) => {}
                    Err(RecvTimeoutError::Disconnected) => return line.finish_and_clear(),
                }
                if started.elapsed() >= QUIET_START {
                    line.set_message(format!(
                        "{state}, {:.1} s (Ctrl-C keeps the best)",
                        started.elapsed().as_secs_f64()
                    ));
                    line.tick();
                }
            }
        });
        solve(&mut move |progress| _ = sender.send(progress.clone()))
    })
}

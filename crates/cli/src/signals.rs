//! Ctrl-C and SIGTERM: the first asks for the best result so far, and a second exits at once.
//!
//! SIGHUP ends the program as it would any other, but leaves no draft. A signal that the parent has set to be ignored
//! stays ignored, so that `nohup` and background jobs work.

use std::io;
use std::sync::OnceLock;
use std::thread;
use std::time::{Duration, Instant};

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
use signal_hook::iterator::Signals;

use crate::output::Destination;
use crate::status::Status;
use crate::terminal::say;

/// `timeout` sends its one signal twice, to the process and to its group. So a repeat this soon is no second signal.
const ECHO: Duration = Duration::from_millis(100);

static FIRST_SIGNAL: OnceLock<Status> = OnceLock::new();

/// The status to end with, if a signal has come.
pub(crate) fn caught() -> Option<Status> {
    FIRST_SIGNAL.get().copied()
}

/// Call it once the input is read: until then there is nothing to save.
pub(crate) fn catch(destinations: Vec<Destination>) {
    if let Err(error) = start_watching(destinations) {
        say("warning", format_args!("a signal will not save the result: {error}"));
    }
}

fn start_watching(destinations: Vec<Destination>) -> io::Result<()> {
    let mut signals = Signals::new::<_, i32>([])?;
    let handle = signals.handle();
    thread::Builder::new().spawn(move || {
        let abandon = || destinations.iter().for_each(Destination::abandon);
        let mut first = None;
        for signal in signals.forever() {
            if signal == SIGHUP {
                abandon();
                _ = signal_hook::low_level::emulate_default_handler(signal);
            }
            let status = if signal == SIGINT { Status::Interrupted } else { Status::Terminated };
            let first_status = *FIRST_SIGNAL.get_or_init(|| status);
            if first.get_or_insert_with(Instant::now).elapsed() > ECHO || status != first_status {
                abandon();
                signal_hook::low_level::exit(status as i32);
            }
        }
    })?;
    // Only now, since a handler without its thread would make the program deaf.
    let ignored = ignored_signals();
    let is_ignored = |signal: i32| ignored >> (signal - 1) & 1 == 1;
    [SIGHUP, SIGINT, SIGTERM].into_iter().filter(|&it| !is_ignored(it)).try_for_each(|signal| handle.add_signal(signal))
}

/// A bit for each signal that is ignored, from signal 1 on. Where the system does not list them, SIGHUP is taken to be
/// one, since catching it would defeat `nohup`.
fn ignored_signals() -> u64 {
    let listed = || {
        let status = std::fs::read_to_string("/proc/self/status").ok()?;
        u64::from_str_radix(status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?.trim(), 16).ok()
    };
    listed().unwrap_or(1 << (SIGHUP - 1))
}

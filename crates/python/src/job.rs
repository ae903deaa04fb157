//! A solve on other threads, which Python looks in on. So Ctrl-C and callbacks are handled where Python expects them.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::Duration;

use pyo3::prelude::*;
use splitpack::internal::side_by_side;
use splitpack::{Error, Progress};

use crate::answers::{Answers, Row};
use crate::failure::guarded;
use crate::numbers::Exact;
use crate::pool::Pool;
use crate::request::Request;

enum Event {
    /// In this row.
    Progress(usize, Progress),
    Done(PyResult<Answers>),
}

/// What [`Job::next`] returns.
#[derive(IntoPyObject)]
enum News {
    Progress(usize, Exact, Exact),
    Done(Py<Answers>),
}

#[pyclass(frozen, module = "splitpack._native")]
pub(crate) struct Job {
    events: Mutex<Receiver<Event>>,
    is_halted: Arc<AtomicBool>,
    pool: Mutex<Option<Pool>>,
    /// Kept, since Ctrl-C may come just as it is handed over.
    outcome: OnceLock<PyResult<Py<Answers>>>,
}

#[pymethods]
impl Job {
    #[new]
    fn start(py: Python<'_>, request: Py<Request>, reports_progress: bool) -> PyResult<Self> {
        let pool = Pool::borrow(py, request.get().threads)?;
        let ((sender, events), is_halted) = (mpsc::channel(), Arc::default());
        let halt = Arc::clone(&is_halted);
        pool.threads().spawn(move || {
            let listener = Some(&sender).filter(|_| reports_progress);
            let answers =
                guarded(|| solve(request.get(), halt, listener).map_err(|error| request.get().exception(&error)));
            drop(request);
            _ = sender.send(Event::Done(answers));
        });
        Ok(Self { events: Mutex::new(events), is_halted, pool: Mutex::new(Some(pool)), outcome: OnceLock::new() })
    }

    /// Waits without the GIL for progress or the answers, which come last. `None` if the time passes first.
    fn next(&self, py: Python<'_>, milliseconds: u64) -> PyResult<Option<News>> {
        let events = || self.events.lock().unwrap_or_else(PoisonError::into_inner);
        match py.detach(|| events().recv_timeout(Duration::from_millis(milliseconds))) {
            Ok(Event::Progress(row, Progress { best, lower_bound, .. })) => {
                return Ok(Some(News::Progress(row, best.into(), lower_bound.into())));
            }
            Ok(Event::Done(answers)) => {
                if let Some(pool) = self.pool.lock().unwrap_or_else(PoisonError::into_inner).take() {
                    pool.give_back(py);
                }
                _ = self.outcome.set(answers.and_then(|answers| Py::new(py, answers)));
            }
            Err(_) => {}
        }
        match self.outcome.get() {
            None => Ok(None),
            Some(Ok(answers)) => Ok(Some(News::Done(answers.clone_ref(py)))),
            Some(Err(error)) => Err(error.clone_ref(py)),
        }
    }

    /// Ends the search as its time limit would.
    fn halt(&self) {
        self.is_halted.store(true, Ordering::Relaxed);
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        self.halt();
    }
}

fn solve(request: &Request, is_halted: Arc<AtomicBool>, listener: Option<&Sender<Event>>) -> Result<Answers, Error> {
    let (voice, query) = (&|remark| request.remark(&remark), &request.query);
    let solver = query.solver(voice).stop_when(move || is_halted.load(Ordering::Relaxed));
    request.answer(voice, |problems| {
        side_by_side(problems.into_iter().enumerate().collect(), |(row, problem)| {
            let outcome = solver.solve_with_progress(&problem, query.question(&problem), |progress| {
                if let Some(sender) = listener {
                    _ = sender.send(Event::Progress(row, progress.clone()));
                }
            })?;
            outcome.remarks().iter().for_each(|remark| request.remark(remark));
            Ok(Row::from(outcome))
        })
    })
}

//! Threads for a call. Rayon's global pool would have none after a `fork`, and would let one call delay another.

use std::num::NonZeroUsize;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::{mem, process, thread};

use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use splitpack::Error;

use crate::failure::{exception, guarded};

const MAX_IDLE: usize = 4;

/// Asking takes longer than a small solve.
static NUM_CORES: LazyLock<usize> = LazyLock::new(|| thread::available_parallelism().map_or(1, NonZeroUsize::get));

pub(crate) struct Pool {
    threads: Option<ThreadPool>,
    process: u32,
}

/// Locked only by a thread that holds the GIL, so never during Python's `fork`.
fn idle(_gil: Python<'_>) -> MutexGuard<'static, Vec<Pool>> {
    static IDLE: Mutex<Vec<Pool>> = Mutex::new(Vec::new());
    IDLE.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Pool {
    pub(crate) fn borrow(py: Python<'_>, num_threads: Option<u16>) -> PyResult<Self> {
        let (wanted, process) = (num_threads.map_or(*NUM_CORES, usize::from), process::id());
        let mut idle = idle(py);
        idle.retain(|pool| pool.process == process);
        if let Some(index) = idle.iter().position(|pool| pool.threads().current_num_threads() == wanted) {
            return Ok(idle.remove(index));
        }
        let threads = ThreadPoolBuilder::new().num_threads(wanted).build();
        let threads = threads.map_err(|cause| exception(Error::Threads(cause.to_string())))?;
        Ok(Self { threads: Some(threads), process })
    }

    /// For a pool whose work is done.
    pub(crate) fn give_back(self, py: Python<'_>) {
        let mut idle = idle(py);
        if idle.len() == MAX_IDLE {
            idle.remove(0);
        }
        idle.push(self);
    }

    pub(crate) fn threads(&self) -> &ThreadPool {
        self.threads.as_ref().expect("only `drop` takes the threads")
    }
}

impl Drop for Pool {
    /// The threads of a parent process cannot be told to end.
    fn drop(&mut self) {
        if self.process != process::id() {
            mem::forget(self.threads.take());
        }
    }
}

/// Runs `work` to its end, without the GIL.
pub(crate) fn run<T: Send>(
    py: Python<'_>,
    num_threads: Option<u16>,
    work: impl FnOnce() -> PyResult<T> + Send,
) -> PyResult<T> {
    let pool = Pool::borrow(py, num_threads)?;
    let result = py.detach(|| pool.threads().install(|| guarded(work)));
    pool.give_back(py);
    result
}

//! Many solves at once.

use std::sync::Mutex;

use crate::Error;

/// Each thread takes one job after another, in a pool of its own. In a shared pool, a thread that waits within one job
/// would start another, and the first would overrun its time limit.
///
/// # Errors
/// The first of a job, or if threads cannot be started.
pub fn side_by_side<J: Send, T: Send>(
    jobs: Vec<J>,
    work: impl Fn(J) -> Result<T, Error> + Sync,
) -> Result<Vec<T>, Error> {
    let num_threads = rayon::current_num_threads();
    let num_pools = num_threads.min(jobs.len());
    if num_pools <= 1 {
        return jobs.into_iter().map(work).collect();
    }
    let queue = Mutex::new(jobs.into_iter().enumerate());
    let next_job = || queue.lock().ok()?.next();
    let done = rayon::broadcast(|thread| -> Result<Vec<_>, Error> {
        if thread.index() >= num_pools {
            return Ok(Vec::new());
        }
        let pool = rayon::ThreadPoolBuilder::new().num_threads(num_threads / num_pools).build();
        let pool = pool.map_err(|cause| Error::Threads(cause.to_string()))?;
        pool.install(|| std::iter::from_fn(next_job).map(|(index, job)| Ok((index, work(job)?))).collect())
    });
    let mut results: Vec<_> = done.into_iter().collect::<Result<Vec<_>, Error>>()?.into_iter().flatten().collect();
    results.sort_unstable_by_key(|(index, _)| *index);
    Ok(results.into_iter().map(|(_, result)| result).collect())
}

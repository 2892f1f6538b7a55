//! Working through files on several threads.

use std::num::NonZeroUsize;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use super::{Cause, Entry, Problem};
use crate::Result;

/// As much as a main thread has, so that a document which converts alone converts here.
const STACK_SIZE: usize = 8 << 20;

/// Does some work for each entry by its position, and stops at the first error. The largest go first, so that no
/// thread is left with a long job when the others have finished. A thread pool's splitting would not keep that order.
pub(crate) fn for_each(
    entries: &[Entry],
    jobs: Option<NonZeroUsize>,
    work: impl Fn(usize) -> Result<()> + Sync,
) -> Result<()> {
    let mut order: Vec<usize> = (0..entries.len()).collect();
    order.sort_by_key(|index| std::cmp::Reverse(entries[*index].size()));
    let next = AtomicUsize::new(0);
    let worker = || {
        while let Some(index) = order.get(next.fetch_add(1, Ordering::Relaxed)) {
            work(*index).inspect_err(|_| next.store(order.len(), Ordering::Relaxed))?;
        }
        Ok(())
    };
    let jobs = jobs.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get).min(order.len());
    thread::scope(|scope| {
        // If the system refuses a thread, those that it allowed share the work.
        let spawn = |_| thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, worker).ok();
        let others: Vec<_> = (1..jobs).map_while(spawn).collect();
        let own = worker();
        others
            .into_iter()
            .try_for_each(|other| other.join().unwrap_or_else(|panic| panic::resume_unwind(panic)))
            .and(own)
    })
}

/// Turns a panic into a problem of the one file that caused it.
pub(crate) fn isolated<T>(work: impl FnOnce() -> Result<T, Problem>) -> Result<T, Problem> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str).or_else(|| panic.downcast_ref().copied());
        Err(Problem::new(Cause::Internal, format_args!("a fault in hwpbridge: {}", text.unwrap_or("a panic"))))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_is_a_problem_with_its_message() {
        let problem = isolated::<()>(|| panic!("index {} is out of range", std::hint::black_box(7))).unwrap_err();
        assert_eq!(problem.cause, Cause::Internal);
        assert_eq!(problem.message, "a fault in hwpbridge: index 7 is out of range");
    }
}

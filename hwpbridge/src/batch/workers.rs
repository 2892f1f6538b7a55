//! Working through files on several threads.

use std::num::NonZeroUsize;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::thread;

use hwpbridge_codec::{memory, threads};

use super::{Cause, Entry, Problem};
use crate::{Limits, Result};

/// The least memory for which a thread is started. Its stack and its allocator reserve a good part of that.
const MEMORY_OF_A_THREAD: usize = 256 << 20;

/// One attempt at a file, with the conditions that it runs under.
#[derive(Clone, Copy)]
pub(crate) struct Turn {
    /// The limits, lowered to this thread's share of the memory.
    pub limits: Limits,
    /// No other file is being worked on: the rest are finished, or are waiting for their own turn alone.
    #[cfg_attr(not(feature = "migrate"), expect(dead_code))]
    pub is_alone: bool,
    is_lowered: bool,
}

impl Turn {
    /// Whether a file that has failed may succeed once it has all the memory.
    pub fn is_too_tight(&self, cause: Option<Cause>) -> bool {
        self.is_lowered && cause == Some(Cause::Limit)
    }
}

/// The outcome of a turn.
#[derive(PartialEq)]
pub(crate) enum Step {
    Done,
    /// The file is to have another turn, alone.
    NeedsRoom,
}

/// Does some work for each entry by its position, and stops at the first error.
///
/// The threads share the memory. An entry that needs more than its share is done at the end, alone, so that what becomes
/// of a file does not depend on the number of threads.
pub(crate) fn for_each(
    entries: &[Entry],
    jobs: Option<NonZeroUsize>,
    limits: Limits,
    work: impl Fn(usize, Turn) -> Result<Step> + Sync,
) -> Result<()> {
    let jobs = jobs.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
    // A document may use a second core only if there are too few to keep the cores that were asked for busy.
    let has_spare_cores = jobs >= 2 * entries.len();
    let work =
        |index, turn| if has_spare_cores { work(index, turn) } else { threads::without_helper(|| work(index, turn)) };
    let jobs = jobs.min(entries.len()).min(memory::available() / MEMORY_OF_A_THREAD).max(1);
    let share = limits.within(memory::available() / jobs);
    let waiting = Vec::from_iter(entries.iter().map(|_| AtomicBool::new(false)));
    in_parallel(entries, jobs, |index| {
        let step = work(index, Turn { limits: share, is_alone: false, is_lowered: share != limits })?;
        waiting[index].store(step == Step::NeedsRoom, Ordering::Relaxed);
        Ok(())
    })?;
    let mut waiting = (0..entries.len()).filter(|index| waiting[*index].load(Ordering::Relaxed));
    waiting.try_for_each(|index| work(index, Turn { limits, is_alone: true, is_lowered: false }).map(drop))
}

/// The largest entries go first, so that no thread is left with a long job when the others have finished. A thread
/// pool's splitting would not keep that order.
fn in_parallel(entries: &[Entry], jobs: usize, work: impl Fn(usize) -> Result<()> + Sync) -> Result<()> {
    let mut order: Vec<usize> = (0..entries.len()).collect();
    order.sort_by_key(|index| std::cmp::Reverse(entries[*index].size()));
    let next = AtomicUsize::new(0);
    let worker = || {
        while let Some(index) = order.get(next.fetch_add(1, Ordering::Relaxed)) {
            work(*index).inspect_err(|_| next.store(order.len(), Ordering::Relaxed))?;
        }
        Ok(())
    };
    thread::scope(|scope| {
        // If the system refuses a thread, those that it allowed share the work.
        let spawn = |_| thread::Builder::new().stack_size(threads::STACK_SIZE).spawn_scoped(scope, worker).ok();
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

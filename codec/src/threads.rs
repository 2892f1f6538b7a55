//! Using a second core for one large document.
//!
//! A reader or writer hands its compression, or one of its checks, to one more thread and goes on with the rest. The
//! result is the same as without. A job that works on many files keeps its cores busy already, and turns this off for
//! its workers.

use std::cell::Cell;
use std::sync::OnceLock;
use std::thread;

use hwpbridge_model::Document;

use crate::memory;

/// The stack size of a main thread, so that whatever document it can walk, another thread can walk too.
pub const STACK_SIZE: usize = 8 << 20;

/// A thread's stack and allocator reserve memory, which a process with less than this had better keep for the document.
const LEAST_MEMORY: usize = 1 << 30;

thread_local! {
    static IS_FORBIDDEN: Cell<bool> = const { Cell::new(false) };
}

/// Whether the work of this thread may start another.
pub fn may_start_helper() -> bool {
    static HAS_ROOM: OnceLock<bool> = OnceLock::new();
    let has_room =
        || thread::available_parallelism().is_ok_and(|cores| cores.get() > 1) && memory::available() >= LEAST_MEMORY;
    !IS_FORBIDDEN.get() && *HAS_ROOM.get_or_init(has_room)
}

/// Does some work on this thread alone.
pub fn without_helper<T>(work: impl FnOnce() -> T) -> T {
    let before = IS_FORBIDDEN.replace(true);
    let result = work();
    IS_FORBIDDEN.set(before);
    result
}

/// Does `own` here and `beside` on another thread. The second result is `None` if the system refuses a thread.
pub fn with_helper<A, B: Send>(own: impl FnOnce() -> A, beside: impl FnOnce() -> B + Send) -> (A, Option<B>) {
    thread::scope(|scope| {
        let helper = thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, beside).ok();
        (own(), helper.map(|helper| helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))))
    })
}

/// Makes two walks through a document, at the same time if it came from a large file.
pub fn both<A, B: Send>(document: &Document, first: impl FnOnce() -> A, second: impl Fn() -> B + Sync) -> (A, B) {
    /// The document of a smaller file is walked in about the time that a thread takes to start.
    const LARGE: usize = 256 << 10;
    let is_large = document.origin.source.bytes().is_some_and(|bytes| bytes.len() >= LARGE);
    let (own, other) = if is_large && may_start_helper() { with_helper(first, &second) } else { (first(), None) };
    (own, other.unwrap_or_else(second))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_document_of_a_large_file_is_walked_by_two_threads() {
        let uses_two = |size| {
            let mut document = Document::default();
            document.origin.source.set_bytes(vec![0; size]);
            let (first, second) = both(&document, || thread::current().id(), || thread::current().id());
            first != second
        };
        assert!(!uses_two(1000) && !without_helper(|| uses_two(1 << 20)));
        assert_eq!(uses_two(1 << 20), may_start_helper());
    }
}

//! Converting a tree of folders.

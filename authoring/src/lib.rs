//! Builds, edits and fills documents.

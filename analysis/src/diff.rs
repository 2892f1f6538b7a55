//! Differences in meaning between two documents.

//! Validating a file as it is stored.

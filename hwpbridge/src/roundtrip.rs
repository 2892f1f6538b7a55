//! Checking that documents survive being written and read again.

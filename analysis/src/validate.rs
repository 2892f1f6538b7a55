//! What would make Hancom Office refuse a document or show it wrong.

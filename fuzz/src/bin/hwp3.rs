#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| hwpbridge_fuzz::exercise(input, input.len()));

//! Any bytes as a spec file.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| esc_verify_fuzz::check_spec(bytes));

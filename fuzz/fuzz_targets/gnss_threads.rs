#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| gnss_fuzz::mixed::threads::check(input));

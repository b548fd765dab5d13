#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    mmbc_fuzz::runtime::gps(input);
});

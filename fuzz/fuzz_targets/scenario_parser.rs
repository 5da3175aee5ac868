#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| clextol_fuzz::scenario_parser(text));

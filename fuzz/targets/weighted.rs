#![no_main]

use forestlab::internals::parsers;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| parsers::feed(parsers::weighted, bytes));

//! Fuzzes the parser that PARSER names. docs/traces.md gives the command.

#![no_main]

use std::sync::LazyLock;

use driftcache::fuzzing;

static CHECK: LazyLock<fn(&[u8])> = LazyLock::new(|| match std::env::var("PARSER").as_deref() {
    Ok("trace") => fuzzing::trace,
    Ok("movement") => fuzzing::movement,
    Ok("link") => fuzzing::link,
    Ok("scenario") => fuzzing::scenario,
    _ => panic!("set PARSER to trace, movement, link or scenario"),
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| CHECK(bytes));
